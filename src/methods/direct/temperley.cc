#include "src/methods/direct/temperley.h"

#include <algorithm>
#include <array>
#include <vector>

namespace birkhoff::direct {
namespace {

// A cell that is paired holds the direction of its partner; direction ^ 2 is the opposite one.
enum Cell : uint8_t { kRight, kDown, kLeft, kUp, kFree, kOutside };

// The rectangle with a margin of two cells.
class Board {
 public:
  Board(int32_t rows, int32_t cols)
      : rows_(rows),
        cols_(cols),
        width_(cols + 4),
        steps_{1, width_, -1, -width_},
        cells_((rows + 4) * width_, kOutside) {
    for (int32_t row = 0; row < rows; ++row) std::fill_n(&cells_[At(row, 0)], cols, kFree);
  }

  // Each vertex remembers only its last exit, which erases the loops. A step across a side with no
  // root stays where it is, and is erased like any loop.
  void GrowTree(Dice& dice) {
    std::vector<uint8_t> exits(cells_.size());
    for (int32_t row = 1; row < rows_; row += 2) {
      for (int32_t col = 1; col < cols_; col += 2) {
        for (int64_t at = At(row, col); cells_[at] == kFree;) {
          const int64_t direction = dice.Uniform(4), step = steps_[direction];
          exits[at] = static_cast<uint8_t>(direction);
          if (cells_[at + step] != kOutside) at += 2 * step;
        }
        for (int64_t at = At(row, col); cells_[at] == kFree; at += 2 * steps_[exits[at]]) {
          Pair(at, exits[at]);
        }
      }
    }
  }

  // The dual root lies beyond the last row if their number is even, and likewise the last column.
  void PairDualTree() {
    std::vector<int64_t> reached;
    for (int32_t col = 0; col < cols_ && rows_ % 2 == 0; col += 2)
      reached.push_back(At(rows_, col));
    for (int32_t row = 0; row < rows_ && cols_ % 2 == 0; row += 2)
      reached.push_back(At(row, cols_));
    while (!reached.empty()) {
      const int64_t parent = reached.back();
      reached.pop_back();
      for (int direction = 0; direction < 4; ++direction) {
        if (cells_[parent + steps_[direction]] != kFree) continue;
        reached.push_back(parent + 2 * steps_[direction]);
        Pair(reached.back(), direction ^ 2);
      }
    }
  }

  // Every cell is written, but only the first of a domino is kept, which saves a branch.
  Object Dominoes() const {
    Object dominoes(int64_t{2} * rows_ * cols_ + 4);
    int32_t* next = dominoes.data();
    for (int32_t row = 0; row < rows_; ++row) {
      for (int32_t col = 0; col < cols_; ++col) {
        const uint8_t partner = cells_[At(row, col)];
        next[0] = row;
        next[1] = col;
        next[2] = row + (partner == kDown);
        next[3] = col + (partner == kRight);
        next += 4 * (partner <= kDown);
      }
    }
    dominoes.resize(dominoes.size() - 4);
    return dominoes;
  }

 private:
  int64_t At(int32_t row, int32_t col) const { return (row + 2) * width_ + col + 2; }

  void Pair(int64_t at, int direction) {
    cells_[at] = static_cast<uint8_t>(direction);
    cells_[at + steps_[direction]] = static_cast<uint8_t>(direction ^ 2);
  }

  int32_t rows_, cols_;
  int64_t width_;
  std::array<int64_t, 4> steps_;
  std::vector<uint8_t> cells_;
};

}  // namespace

Object DrawRectangle(int32_t rows, int32_t cols, Dice& dice) {
  if (rows == 0 || cols == 0) return {};
  Board board(rows, cols);
  board.GrowTree(dice);
  board.PairDualTree();
  return board.Dominoes();
}

}  // namespace birkhoff::direct
