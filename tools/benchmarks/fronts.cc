// The updates of the double-precision fronts of one elimination: by our kernel, one pivot at a
// time, and by one of Eigen's blocked products for all the pivots of a front. Eigen is given its
// panels ready made, and only the block that goes to the parent is timed, which is its best case.
#include <benchmark/benchmark.h>

#include <eigen3/Eigen/Core>
#include <vector>

#include "src/methods/kasteleyn/solver.h"
#include "src/methods/kasteleyn/words.h"

namespace birkhoff::kasteleyn {
namespace {

struct Block {
  size_t height, width, pivots;
};

PlaneGraph Grid(int side, bool diagonals) {
  std::vector<Point> points;
  std::vector<Edge> edges;
  for (Vertex v = 0; v < side * side; ++v) {
    const int row = v / side, col = v % side;
    points.push_back({1.0 * col, 1.0 * row});
    if (col > 0) edges.push_back({v - 1, v});
    if (row > 0) edges.push_back({v - side, v});
    if (diagonals && row > 0 && col > 0) edges.push_back({v - side - 1, v});
  }
  return PlaneGraph::FromDrawing(points, edges);
}

std::vector<Block> BlocksOf(const benchmark::State& state) {
  const Budget budget;
  const System system(Grid(static_cast<int>(state.range(0)), state.range(1) != 0), {}, budget);
  std::vector<Expansion<1>> entries;
  for (Dart d = 0; d < system.matrix.darts(); ++d) entries.push_back({1.0 * system.matrix.sign(d)});
  Words<1> doubles(Words<1>::kBits);
  Workspace workspace(system.matrix.vertices());
  std::vector<Block> blocks;
  Elimination(system.matrix, system.dissection, entries, doubles, workspace, budget)
      .Run(0, [&](int32_t, const Front<Words<1>>& front) {
        blocks.push_back({front.height(), front.width(), front.rows().size() - front.height()});
      });
  return blocks;
}

size_t RoomFor(const std::vector<Block>& blocks) {
  size_t side = 0;
  for (const Block& block : blocks)
    side = std::max({side, block.height, block.width, block.pivots});
  return side * Padded<Words<1>>(side);
}

void FrontsByOurKernel(benchmark::State& state) {
  const std::vector<Block> blocks = BlocksOf(state);
  std::vector<Expansion<1>> target(RoomFor(blocks), {1}), columns = target, rows = target;
  const Words<1> doubles(Words<1>::kBits);
  for (auto _ : state) {
    for (const auto& [height, width, pivots] : blocks) {
      const size_t stride = Padded<Words<1>>(width);
      for (size_t k = 0; k < pivots; ++k) {
        doubles.AddOuter(
            {target.data(), stride, &columns[k * height], height, &rows[k * stride], stride});
      }
    }
    benchmark::ClobberMemory();
  }
}

void FrontsByEigen(benchmark::State& state) {
  using Map = Eigen::Map<Eigen::MatrixXd>;
  const std::vector<Block> blocks = BlocksOf(state);
  std::vector<double> target(RoomFor(blocks), 1), columns = target, rows = target;
  for (auto _ : state) {
    for (const auto& [height, width, pivots] : blocks) {
      Map(target.data(), height, width).noalias() +=
          Map(columns.data(), height, pivots) * Map(rows.data(), pivots, width);
    }
    benchmark::ClobberMemory();
  }
}

void Grids(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgNames({"side", "diagonals"})->ArgsProduct({{100, 300}, {0, 1}});
  benchmark->Unit(benchmark::kMillisecond);
}

BENCHMARK(FrontsByOurKernel)->Apply(Grids);
BENCHMARK(FrontsByEigen)->Apply(Grids);

}  // namespace
}  // namespace birkhoff::kasteleyn
