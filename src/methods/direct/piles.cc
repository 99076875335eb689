#include "src/methods/direct/piles.h"

#include <algorithm>
#include <bit>
#include <vector>

#include "src/methods/direct/tableaux.h"

namespace birkhoff::direct {
namespace {

bool IsUpright(Box box) { return box.height >= std::max(box.rows, box.cols); }

}  // namespace

Box Upright(Box box) {
  if (IsUpright(box)) return box;
  return box.cols >= box.rows ? Box{box.rows, box.height, box.cols}
                              : Box{box.cols, box.height, box.rows};
}

// Each row of the upright pile is a partition, whose conjugate is a row or a column of the result.
Object LayBack(Object pile, Box box) {
  if (IsUpright(box)) return pile;
  const Box upright = Upright(box);
  const bool as_rows = box.cols >= box.rows;
  const int64_t across = as_rows ? box.cols : 1, along = as_rows ? 1 : box.cols;
  Object parts(box.area());
  for (int64_t row = 0; row < upright.rows; ++row) {
    int64_t filled = 0;
    for (int32_t length = upright.cols; length > 0; --length) {
      for (; filled < pile[row * upright.cols + length - 1]; ++filled) {
        parts[row * across + filled * along] = length;
      }
    }
  }
  return parts;
}

// Less its row's number, an entry is from 0 to the height; half a turn makes the parts decrease.
Object DrawPile(Box box, const QLaw& law, Dice& dice) {
  const std::vector<int32_t> shape(box.rows, box.cols);
  Object pile = DrawTableau(shape, box.rows + box.height, law, dice);
  auto part = pile.begin();
  for (int32_t row = 1; row <= box.rows; ++row) {
    for (int32_t col = 0; col < box.cols; ++col) *part++ -= row;
  }
  std::ranges::reverse(pile);
  return pile;
}

int64_t PileWork(Box box, bool uniform) {
  const int coins = std::bit_width(static_cast<uint32_t>(box.height + box.cols));
  return 100 + box.area() * (15 + (uniform ? 0 : 3 * coins) + (box.rows + box.cols) * 2 / 3);
}

}  // namespace birkhoff::direct
