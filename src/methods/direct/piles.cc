#include "src/methods/direct/piles.h"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>
#include <vector>

#include "src/methods/direct/tableaux.h"

namespace birkhoff::direct {
namespace {

bool IsUpright(Box box) { return box.height >= std::max(box.rows, box.cols); }

using Rows = std::vector<std::vector<int32_t>>;

Rows DrawRectangularTableau(int32_t rows, int32_t cols, int32_t largest, Dice& dice) {
  const Box box = {rows, cols, largest - rows};
  const Object pile = LayBack(DrawPile(Upright(box), QLaw(1, cols + largest), dice), box);
  Rows tableau(rows);
  auto part = pile.begin();
  for (int32_t row = 0; row < rows; ++row) {
    for (int32_t col = 0; col < cols; ++col) tableau[row].push_back(box.height - *part++ + row + 1);
  }
  return tableau;
}

// The entry takes the place of the first greater one in a row, which goes on to the next row.
void Insert(int32_t entry, Rows& tableau) {
  for (std::vector<int32_t>& row : tableau) {
    const auto greater = std::ranges::upper_bound(row, entry);
    if (greater == row.end()) return row.push_back(entry);
    std::swap(entry, *greater);
  }
}

// The pile in `box` whose axes axes[0], axes[1] and axes[2] are the rows, the columns and the
// height of `pile`. Its parts are read off the cubes that have no neighbour in the new direction
// "up".
Object Turned(const Object& pile, const std::array<int, 3>& axes, Box box) {
  const std::array<int32_t, 3> sides = {box.rows, box.cols, box.height};
  const int32_t rows = sides[axes[0]], cols = sides[axes[1]];
  const auto part = [&](int32_t i, int32_t j) {
    return i < rows && j < cols ? pile[int64_t{i} * cols + j] : 0;
  };
  Object parts(box.area());
  for (int32_t i = 0; i < rows; ++i) {
    for (int32_t j = 0; j < cols; ++j) {
      const int32_t covered =
          axes[2] == 2 ? std::max(part(i, j) - 1, 0) : part(i + (axes[0] == 2), j + (axes[1] == 2));
      for (int32_t k = covered; k < part(i, j); ++k) {
        std::array<int32_t, 3> cube{};
        cube[axes[0]] = i;
        cube[axes[1]] = j;
        cube[axes[2]] = k;
        parts[int64_t{cube[0]} * box.cols + cube[1]] = cube[2] + 1;
      }
    }
  }
  return parts;
}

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

Object DrawSelfComplementaryPile(Box box, Dice& dice, const Budget& budget) {
  // The rows and the height must have one parity, and few rows are quickest.
  const std::array<int32_t, 3> sides = {box.rows, box.cols, box.height};
  std::array<int, 3> axes = {0, 1, 2};
  while (sides[axes[0]] % 2 != sides[axes[2]] % 2) axes = {axes[1], axes[2], axes[0]};
  if (sides[axes[0]] > sides[axes[2]]) std::swap(axes[0], axes[2]);
  const int32_t rows = sides[axes[0]], cols = sides[axes[1]], height = sides[axes[2]];

  const int32_t half = (rows + height) / 2;
  Rows tableau = DrawRectangularTableau(rows - rows / 2, cols - cols / 2, half, dice);
  const Rows other = DrawRectangularTableau(rows / 2, cols / 2, half, dice);
  tableau.resize(rows);
  for (auto row = other.rbegin(); row != other.rend(); ++row) {
    budget.Check();
    for (const int32_t entry : *row) Insert(entry, tableau);
  }

  Object pile(int64_t{rows} * cols);
  for (int32_t row = 0; row < rows; ++row) {
    for (int32_t col = 0; col < std::ssize(tableau[row]); ++col) {
      const int64_t place = int64_t{row} * cols + col;
      pile[place] = height - (tableau[row][col] - row - 1);
      pile[pile.size() - 1 - place] = height - pile[place];
    }
  }
  return Turned(pile, axes, box);
}

int64_t PileWork(Box box, bool uniform) {
  const int coins = std::bit_width(static_cast<uint32_t>(box.height + box.cols));
  return 100 + box.area() * (15 + (uniform ? 0 : 3 * coins) + (box.rows + box.cols) * 2 / 3);
}

}  // namespace birkhoff::direct
