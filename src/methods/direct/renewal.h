// Urban renewal (Propp, 2003): the odds of every coin of domino shuffling, from the weights.
//
// The Aztec diamond of order n has n x n cells. Cell (i, j) is the 2 x 2 block whose top left
// square is [i + j, n - 1 + j - i], and each domino is the top, bottom, left or right of one cell.
// A cell's coin chooses top and bottom, against left and right, with the odds of their weights.
// Dividing its four weights by top * bottom + left * right gives those of order n - 1, where cell
// (i, j) takes the top of (i, j), the right of (i, j + 1), the left of (i + 1, j) and the bottom of
// (i + 1, j + 1).
#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "src/spec/spec.h"

namespace birkhoff::direct {

// A cell of the diamond of some order.
struct Cell {
  int32_t order, i, j;
};

struct Diamond {
  int32_t order;
  mpq_class q = 1;
  const PeriodicWeights* table = nullptr;  // not owned

  // The odds repeat after this many cells, in i and in j.
  int32_t period() const {
    const int64_t repeat = table ? std::lcm<int64_t>(table->rows, table->cols) : 1;
    return static_cast<int32_t>(std::min<int64_t>(repeat, order));
  }
};

// One period of the weights, as Numbers, which have +, * and Inverse.
//
// The factor q^rank gives each cell the odds t, which is q or 1 / q, and each block between cells
// the odds 1 / t. So the top of (i, j) weighs t^-(i + j) and the bottom t^(i + j + 1). The powers
// of i + j cancel in every cell and are left out; each order then brings the bottoms t^2 more.
template <class Number>
class Renewal {
 public:
  // The part of the diamond that has `size` x `size` cells from (i, j) on. It alone decides the
  // odds of the cell (i, j), size - 1 orders lower. `convert` makes a Number of a rational.
  template <class Convert>
  Renewal(const Diamond& diamond, int32_t i, int32_t j, int32_t size, Convert convert)
      : size_(size),
        period_(std::min(diamond.period(), size)),
        tilted_(diamond.q != 1),
        t_squared_(convert(mpq_class(Tilt(diamond) * Tilt(diamond)))) {
    const PeriodicWeights ones = {1, 1, {1}, {1}};
    const PeriodicWeights& table = diamond.table ? *diamond.table : ones;
    const auto entry = [&](int64_t row, int64_t col) {
      return row % table.rows * table.cols + col % table.cols;
    };
    const Number t = convert(Tilt(diamond));
    for (int32_t a = i; a < i + period_; ++a) {
      for (int32_t b = j; b < j + period_; ++b) {
        const int32_t row = a + b, col = diamond.order - 1 + b - a;
        top_.push_back(convert(table.horizontal[entry(row, col)]));
        bottom_.push_back(convert(table.horizontal[entry(row + 1, col)]) * t);
        left_.push_back(convert(table.vertical[entry(row, col)]));
        right_.push_back(convert(table.vertical[entry(row, col + 1)]));
      }
    }
  }

  int32_t size() const { return size_; }
  // The cells of one period are side() x side().
  int32_t side() const { return std::min(period_, size_); }

  // Calls `visit` with the probability of top and bottom in each of those cells, row by row, and
  // goes down one order. The weights stay in place, and the cells move over them.
  template <class Visit>
  void Reduce(Visit visit) {
    const int32_t side = this->side();
    for (int64_t i = 0; i < side; ++i) {
      const int64_t row = i * period_, moved_row = Wrap(i + moved_) * period_;
      for (int64_t j = 0; j < side; ++j) {
        const int64_t moved_j = Wrap(j + moved_);
        Number &top = top_[row + j], &bottom = bottom_[moved_row + moved_j];
        Number &left = left_[moved_row + j], &right = right_[row + moved_j];
        const Number horizontal = top * bottom;
        const Number scale = Inverse(Number(horizontal + left * right));
        visit(Number(horizontal * scale));
        top = top * scale;
        left = left * scale;
        right = right * scale;
        bottom = bottom * scale;
        if (tilted_) bottom = bottom * t_squared_;
      }
    }
    moved_ = Wrap(moved_ + 1);
    --size_;
  }

 private:
  // In a cell of a diamond of odd order, the vertical dominoes are the higher.
  static mpq_class Tilt(const Diamond& diamond) {
    return diamond.order % 2 == 0 ? diamond.q : mpq_class(1 / diamond.q);
  }

  int64_t Wrap(int64_t index) const { return index < period_ ? index : index - period_; }

  int32_t size_, period_;
  int64_t moved_ = 0;
  bool tilted_;
  Number t_squared_;
  std::vector<Number> top_, bottom_, left_, right_;
};

}  // namespace birkhoff::direct
