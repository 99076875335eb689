#include "src/methods/direct/tableaux.h"

#include <algorithm>
#include <vector>

namespace birkhoff::direct {
namespace {

// Stands outside the shape. No entry passes it.
constexpr int32_t kWall = INT32_MAX - 1;

// Moves `entry` right and down from `at` until it is in order. An entry that it displaces to the
// left gains 1, and one that it displaces upwards loses 1. `strides[k]` is the distance from the
// k-th row after that of `at` to the next. Either way is as likely, so there is no branch on it.
void Slide(int32_t entry, int32_t* at, const int64_t* strides) {
  int32_t* below = at + *strides;
  while (true) {
    const int32_t from_right = at[1] + 1, from_below = *below - 1;
    if (entry < from_right && entry <= from_below) break;
    *at = std::min(from_right, from_below);
    const int64_t down = -int64_t{from_right > from_below};  // all ones or none
    at += 1 + (down & (below - at - 1));
    below += 1 + (down & (strides[1] - 1));
    strides -= down;
  }
  *at = entry;
}

}  // namespace

Object DrawTableau(std::span<const int32_t> shape, int32_t largest, const QLaw& law, Dice& dice) {
  const auto rows = static_cast<int32_t>(shape.size());
  if (rows == 0) return {};
  // Each row is padded with walls to one more than the length of the row above.
  std::vector<int64_t> strides(rows + 1), starts(rows + 2);
  for (int32_t row = 0; row <= rows; ++row) {
    strides[row] = shape[std::max(row - 1, 0)] + 1;
    starts[row + 1] = starts[row] + strides[row];
  }
  std::vector<int32_t> cells(starts.back(), kWall);

  int32_t height = 0;  // of the column
  for (int32_t col = shape[0] - 1; col >= 0; --col) {
    while (height < rows && shape[height] > col) ++height;
    for (int32_t row = height - 1; row >= 0; --row) {
      const int32_t least = 1 + row - col;
      const auto entry = static_cast<int32_t>(least + law.Draw(largest - least + 1, dice));
      Slide(entry, &cells[starts[row] + col], &strides[row]);
    }
  }

  auto end = cells.begin() + shape[0];
  for (int32_t row = 1; row < rows; ++row) {
    end = std::copy_n(cells.begin() + starts[row], shape[row], end);
  }
  cells.erase(end, cells.end());
  return cells;
}

}  // namespace birkhoff::direct
