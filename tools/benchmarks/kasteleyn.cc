// Kasteleyn's method on one thread. The complexity fits are in the number of vertices.
#include "src/methods/kasteleyn/kasteleyn.h"

#include <benchmark/benchmark.h>

#include <cmath>
#include <string>
#include <vector>

#include "src/families/family.h"
#include "src/methods/kasteleyn/solver.h"
#include "src/methods/kasteleyn/words.h"

namespace birkhoff {
namespace {

PlaneGraph GraphOf(const std::string& family, const std::vector<int64_t>& sizes) {
  return BuildModel({.family = family, .sizes = sizes})->dimers()->view().graph;
}

PlaneGraph Aztec(int n) { return GraphOf("aztec", {n}); }
PlaneGraph Box(int n) { return GraphOf("box", {n, n, n}); }
PlaneGraph Rectangle(int n) { return GraphOf("rectangle", {n, n}); }

PlaneGraph Triangular(int n) {
  std::vector<Point> points;
  std::vector<Edge> edges;
  for (Vertex v = 0; v < n * n; ++v) {
    const int row = v / n;
    const int col = v % n;
    points.push_back({col - row / 2.0, 1.0 * row});
    if (col > 0) edges.push_back({v - 1, v});
    if (row > 0) edges.push_back({v - n, v});
    if (row > 0 && col > 0) edges.push_back({v - n - 1, v});
  }
  return PlaneGraph::FromDrawing(points, edges);
}

using Builder = PlaneGraph (*)(int);
const Budget kBudget = {.threads = 1};

// Set-up included.
void KasteleynFirstSample(benchmark::State& state, Builder build) {
  const PlaneGraph graph = build(static_cast<int>(state.range(0)));
  uint64_t sample = 0;
  for (auto _ : state) {
    const KasteleynSampler sampler(graph, {}, {}, kBudget);
    benchmark::DoNotOptimize(sampler.Draw(Coins(1, Purpose::kKasteleyn, sample++), kBudget));
  }
  state.SetComplexityN(graph.vertices());
}

void KasteleynNextSample(benchmark::State& state, Builder build) {
  const KasteleynSampler sampler(build(static_cast<int>(state.range(0))), {}, {}, kBudget);
  uint64_t sample = 0;
  sampler.Draw(Coins(1, Purpose::kKasteleyn, sample++), kBudget);
  for (auto _ : state) {
    benchmark::DoNotOptimize(sampler.Draw(Coins(1, Purpose::kKasteleyn, sample++), kBudget));
  }
}

void KasteleynCount(benchmark::State& state, Builder build) {
  const PlaneGraph graph = build(static_cast<int>(state.range(0)));
  for (auto _ : state) benchmark::DoNotOptimize(CountMatchings(graph, {}, kBudget));
}

void KasteleynEdgeProbabilities(benchmark::State& state, Builder build) {
  const PlaneGraph graph = build(static_cast<int>(state.range(0)));
  for (auto _ : state) benchmark::DoNotOptimize(EdgeProbabilities(graph, {}, kBudget));
}

void Growth(benchmark::internal::Benchmark* benchmark) {
  benchmark->Arg(50)->Arg(100)->Arg(200)->Unit(benchmark::kMillisecond);
  benchmark->Complexity([](benchmark::IterationCount n) { return std::pow(n, 1.5); });
}

BENCHMARK_CAPTURE(KasteleynFirstSample, aztec, Aztec)
    ->Arg(40)
    ->Arg(80)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(KasteleynFirstSample, box, Box)->Arg(64)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(KasteleynFirstSample, rectangle, Rectangle)->Apply(Growth);
BENCHMARK_CAPTURE(KasteleynFirstSample, triangular, Triangular)->Apply(Growth);
BENCHMARK_CAPTURE(KasteleynNextSample, aztec, Aztec)
    ->Arg(4)
    ->Arg(40)
    ->Unit(benchmark::kMicrosecond);
BENCHMARK_CAPTURE(KasteleynCount, rectangle, Rectangle)->Arg(100)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(KasteleynCount, box, Box)->Arg(32)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(KasteleynEdgeProbabilities, rectangle, Rectangle)
    ->Arg(200)
    ->Unit(benchmark::kMillisecond);

using WithEigen = kasteleyn::Words<1>;
struct OwnKernelOnly : WithEigen {
  using WithEigen::WithEigen;
  static void AddOuters() = delete;
};

// One elimination in doubles, with Eigen's blocked products on the large fronts or without.
template <class Doubles, Builder kBuild>
void FrontsInDoubles(benchmark::State& state) {
  const kasteleyn::System system(kBuild(static_cast<int>(state.range(0))), {}, kBudget);
  const kasteleyn::Matrix& matrix = system.matrix;
  std::vector<typename Doubles::Number> entries;
  for (Dart d = 0; d < matrix.darts(); ++d) entries.push_back({1.0 * matrix.sign(d)});
  Doubles doubles(Doubles::kBits);
  kasteleyn::Workspace workspace(matrix.vertices());
  kasteleyn::Elimination elimination(matrix, system.dissection, entries, doubles, workspace,
                                     kBudget);
  for (auto _ : state) benchmark::DoNotOptimize(elimination.Run(0, [](int32_t, const auto&) {}));
}

BENCHMARK(FrontsInDoubles<WithEigen, Rectangle>)->Arg(100)->Arg(400);
BENCHMARK(FrontsInDoubles<OwnKernelOnly, Rectangle>)->Arg(100)->Arg(400);
BENCHMARK(FrontsInDoubles<WithEigen, Triangular>)->Arg(100)->Arg(400);
BENCHMARK(FrontsInDoubles<OwnKernelOnly, Triangular>)->Arg(100)->Arg(400);

}  // namespace
}  // namespace birkhoff
