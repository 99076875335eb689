// The entries of the inverse that face the matrix's own, at the cost of one elimination (Takahashi,
// Fagan and Chen, 1973): undo the pivots in reverse order, growing the inverse of each front.
#pragma once

#include <utility>
#include <vector>

#include "src/methods/kasteleyn/elimination.h"

namespace birkhoff::kasteleyn {

// What is needed to undo the elimination of one front.
template <Arithmetic A>
struct Factors {
  using Number = typename A::Number;

  // A pivot's reciprocal, and its row and column divided by minus the pivot.
  struct Step {
    Number reciprocal;
    std::vector<Number> row, column;
  };

  Factors() = default;

  Factors(A& arithmetic, const Front<A>& front) : rows(front.rows()), columns(front.columns()) {
    std::vector<Number> column;
    for (size_t i = front.height(), j = front.width(); i < rows.size(); ++i, ++j) {
      Step step = {arithmetic.Reciprocal(front[i][j]), {}, {}};
      const Number factor = arithmetic.Negative(step.reciprocal);
      column.assign(Padded<A>(i), arithmetic.Zero());
      for (size_t k = 0; k < i; ++k) column[k] = front[k][j];
      Scale(arithmetic, factor, front[i], j, step.row);
      Scale(arithmetic, factor, column.data(), i, step.column);
      steps.push_back(std::move(step));
    }
  }

  std::vector<Vertex> rows, columns;
  std::vector<Step> steps;  // the last pivot first
};

// Completes `inverse`, which is known so far on the rows and columns that the front passed on.
template <Arithmetic A>
void UndoPivots(A& arithmetic, const Factors<A>& factors, Front<A>& inverse, const Budget& budget) {
  size_t i = factors.rows.size() - factors.steps.size();
  size_t j = factors.columns.size() - factors.steps.size();
  Front<A> transpose(arithmetic, factors.rows, factors.columns);
  for (size_t y = 0; y < j; ++y) {
    for (size_t x = 0; x < i; ++x) transpose[x][y] = inverse[y][x];
  }
  for (const auto& step : factors.steps) {
    budget.Check();
    for (size_t y = 0; y < j; ++y) {
      arithmetic.AddOuter({inverse[j], 0, &step.row[y], 1, inverse[y], Padded<A>(i)});
    }
    inverse[j][i] = step.reciprocal;
    for (size_t x = 0; x < i; ++x) {
      JitterUnlessZero(arithmetic, inverse[j][x]);
      arithmetic.Add(inverse[j][i], arithmetic.Product(inverse[j][x], step.column[x]));
      arithmetic.AddOuter({transpose[i], 0, &step.column[x], 1, transpose[x], Padded<A>(j)});
    }
    for (size_t x = 0; x <= i; ++x) transpose[x][j] = inverse[j][x];
    for (size_t y = 0; y < j; ++y) {
      JitterUnlessZero(arithmetic, transpose[i][y]);
      inverse[y][i] = transpose[i][y];
    }
    ++i;
    ++j;
  }
}

// Calls `visit(d, x)` for each entry d, where x is the entry of the inverse that faces it.
// `factors` is by region, from a complete elimination.
template <Arithmetic A>
void SelectInverse(const Matrix& matrix, const Dissection& dissection, A& arithmetic,
                   const std::vector<Factors<A>>& factors, const Budget& budget,
                   const auto& visit) {
  std::vector<int32_t> row_slot(matrix.vertices());
  std::vector<int32_t> column_slot(matrix.vertices());
  std::vector<std::pair<int32_t, Front<A>>> ancestors;
  for (int32_t index = 0; index < std::ssize(factors); ++index) {
    const Region& region = dissection.regions[index];
    const Factors<A>& own = factors[index];
    while (!ancestors.empty() && ancestors.back().first != region.parent) ancestors.pop_back();
    Front<A> inverse(arithmetic, own.columns, own.rows);
    if (region.parent >= 0) {
      SetSlots(factors[region.parent].rows, row_slot);
      SetSlots(factors[region.parent].columns, column_slot);
      for (size_t j = 0; j + own.steps.size() < own.columns.size(); ++j) {
        const auto* const known = ancestors.back().second[column_slot[own.columns[j]]];
        for (size_t i = 0; i + own.steps.size() < own.rows.size(); ++i) {
          inverse[j][i] = known[row_slot[own.rows[i]]];
        }
      }
    }
    UndoPivots(arithmetic, own, inverse, budget);
    SetSlots(own.rows, row_slot);
    SetSlots(own.columns, column_slot);
    ForEachEntry(matrix, dissection, region, [&](Dart d) {
      visit(d, inverse[column_slot[matrix.head(d)]][row_slot[matrix.tail(d)]]);
    });
    ancestors.emplace_back(index, std::move(inverse));
  }
}

}  // namespace birkhoff::kasteleyn
