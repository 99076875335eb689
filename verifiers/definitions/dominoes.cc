// A domino tiling: the cells in pairs that share a side, where both cells allow that direction.
#include <array>
#include <cstdlib>

#include "verifiers/definitions/definition.h"
#include "verifiers/definitions/factors.h"

namespace birkhoff::definitions {
namespace {

// `cell_at(row, col)` gives the bits of Region::Cell.
template <typename CellAt>
std::unique_ptr<Definition> Dominoes(int64_t rows, int64_t cols, const Law& law, CellAt cell_at) {
  std::vector<std::array<int32_t, 2>> places;
  std::vector<int32_t> tuples;
  for (int32_t r = 0; r < rows && cols > 0; ++r) {
    for (int32_t c = 0; c < cols; ++c) {
      if (cell_at(r, c) == 0) continue;
      places.push_back({r, c});
      tuples.insert(tuples.end(), {r, c});
    }
  }
  Items cells(2, std::move(tuples));

  std::vector<Edge> dominoes;
  std::vector<mpq_class> weights;
  for (Vertex u = 0; u < cells.size(); ++u) {
    const int32_t r = places[u][0], c = places[u][1];
    for (const bool across : {true, false}) {
      const std::array<int32_t, 2> other = {across ? r : r + 1, across ? c + 1 : c};
      const Vertex v = cells.Find(other);
      if (v < 0 || (cell_at(r, c) & (across ? Region::kRight : Region::kDown)) == 0 ||
          (cell_at(other[0], other[1]) & (across ? Region::kLeft : Region::kUp)) == 0) {
        continue;
      }
      dominoes.push_back({u, v});
      if (const auto& table = law.periodic) {
        const int entry = r % table->rows * table->cols + c % table->cols;
        weights.push_back(across ? table->horizontal[entry] : table->vertical[entry]);
      }
    }
  }
  return std::make_unique<Factors>(std::move(cells), std::move(dominoes), std::vector<int32_t>(),
                                   std::move(weights));
}

}  // namespace

// The cells whose centres are within N of the picture's centre, in the taxicab metric.
std::unique_ptr<Definition> Aztec(const Spec& spec) {
  const int64_t side = 2 * spec.sizes.at(0);
  return Dominoes(side, side, spec.law, [=](int64_t r, int64_t c) {
    return std::abs(2 * r + 1 - side) + std::abs(2 * c + 1 - side) <= side ? Region::kFree : 0;
  });
}

std::unique_ptr<Definition> Rectangle(const Spec& spec) {
  return Dominoes(spec.sizes.at(0), spec.sizes.at(1), spec.law,
                  [](int64_t, int64_t) { return Region::kFree; });
}

std::unique_ptr<Definition> RegionTilings(const Spec& spec) {
  const Region& region = spec.region;
  return Dominoes(region.rows, region.cols, spec.law,
                  [&](int64_t r, int64_t c) { return region.cells[r * region.cols + c]; });
}

}  // namespace birkhoff::definitions
