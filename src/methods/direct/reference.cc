#include "src/methods/direct/reference.h"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "src/methods/direct/kernels.h"

namespace birkhoff::direct {
namespace {

struct Sides {
  bool top = false, bottom = false, left = false, right = false;
};
using Tiling = std::vector<std::vector<Sides>>;

// Every domino slides one step outwards. Two that would cross vanish, and a cell that gets none is
// filled.
Tiling Grow(const Tiling& old, const std::function<bool(Cell)>& heads) {
  const auto order = static_cast<int32_t>(old.size()) + 1;
  const auto at = [&](int32_t i, int32_t j) {
    return std::min(i, j) >= 0 && std::max(i, j) < order - 1 ? old[i][j] : Sides();
  };
  Tiling grown(order, std::vector<Sides>(order));
  for (int32_t i = 0; i < order; ++i) {
    for (int32_t j = 0; j < order; ++j) {
      const Sides in = {at(i, j).top, at(i - 1, j - 1).bottom, at(i - 1, j).left,
                        at(i, j - 1).right};
      const int arrivals = in.top + in.bottom + in.left + in.right;
      if (arrivals == 1) grown[i][j] = in;
      if (arrivals > 0) continue;
      const bool horizontal = heads({order, i, j});
      grown[i][j] = {horizontal, horizontal, !horizontal, !horizontal};
    }
  }
  return grown;
}

}  // namespace

Object ReferenceShuffle(int32_t n, const std::function<bool(Cell)>& heads) {
  Tiling tiling;
  while (std::ssize(tiling) < n) tiling = Grow(tiling, heads);
  std::vector<std::array<int32_t, 4>> dominoes;
  for (int32_t i = 0; i < n; ++i) {
    for (int32_t j = 0; j < n; ++j) {
      const int32_t row = i + j, col = n - 1 + j - i;
      if (tiling[i][j].top) dominoes.push_back({row, col, row, col + 1});
      if (tiling[i][j].bottom) dominoes.push_back({row + 1, col, row + 1, col + 1});
      if (tiling[i][j].left) dominoes.push_back({row, col, row + 1, col});
      if (tiling[i][j].right) dominoes.push_back({row, col + 1, row + 1, col + 1});
    }
  }
  std::ranges::sort(dominoes);
  Object object;
  for (const auto& domino : dominoes) object.insert(object.end(), domino.begin(), domino.end());
  return object;
}

bool FairCoin(const Coins& coins, Cell cell) {
  return coins.Bit(cell.order, 128 * FirstBlockOf(cell.i) + cell.j);
}

// After its first 16 bits, the uniform number goes on at a time that is the cell's own.
bool BiasedCoin(const Coins& coins, const Diamond& diamond, const Chances& chances, Cell cell,
                const Budget& budget) {
  const auto [order, i, j] = cell;
  const uint64_t first = StartOf(coins.Bits(order, FirstBlockOf(i) + j / 16), j);
  WordStream rest(coins, static_cast<Time>(order) << 32 | static_cast<Time>(i) << 16 | j);
  const uint64_t start = first << 48 | rest.Next() >> 16;
  return Decide(
      diamond, chances, cell, start, [&] { return rest.Next(); }, budget);
}

}  // namespace birkhoff::direct
