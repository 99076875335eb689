// Sparse Gaussian elimination along a dissection, by the multifrontal method (Duff and Reid, 1983).
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "src/base/budget.h"
#include "src/methods/kasteleyn/dissection.h"
#include "src/methods/kasteleyn/front.h"
#include "src/methods/kasteleyn/matrix.h"

namespace birkhoff::kasteleyn {

enum class Role : uint8_t {
  kFree,     // to be eliminated
  kKept,     // to stay in the Schur complement
  kMatched,  // no longer in the matrix
};

// The part of the matrix that one thread is working on. All by vertex.
struct Workspace {
  explicit Workspace(Vertex vertices)
      : role(vertices, Role::kFree), row_slot(vertices, -1), column_slot(vertices, -1) {}

  std::vector<Role> role;
  std::vector<int32_t> row_slot, column_slot;  // places in the front being assembled, or -1
};

inline void SetSlots(const std::vector<Vertex>& names, std::vector<int32_t>& slot) {
  for (int32_t i = 0; i < std::ssize(names); ++i) slot[names[i]] = i;
}

inline size_t PlaceOf(Vertex v, const std::vector<Vertex>& names) {
  return std::ranges::find(names, v) - names.begin();
}

inline void ClearSlots(const std::vector<Vertex>& names, std::vector<int32_t>& slot) {
  for (const Vertex v : names) slot[v] = -1;
}

// Calls `visit` with each entry that joins the separator of a region to itself or to the outside.
// Every entry of the matrix belongs to one region in this way.
void ForEachEntry(const Matrix& matrix, const Dissection& dissection, const Region& region,
                  const auto& visit) {
  for (const Vertex v : dissection.separator(region)) {
    for (const Dart d : matrix.out(v)) {
      if (dissection.position[matrix.head(d)] > dissection.position[v]) continue;
      if (matrix.has_entry(d)) visit(d);
      if (matrix.has_entry(d ^ 1)) visit(d ^ 1);
    }
  }
}

template <Arithmetic A>
class Elimination {
 public:
  using Number = typename A::Number;

  // `entries` is by dart.
  Elimination(const Matrix& matrix, const Dissection& dissection,
              const std::vector<Number>& entries, A& arithmetic, Workspace& workspace,
              const Budget& budget)
      : matrix_(matrix),
        dissection_(dissection),
        entries_(entries),
        arithmetic_(arithmetic),
        workspace_(workspace),
        budget_(budget) {}

  // The Schur complement of a region on its kept vertices, and on any others that found no pivot.
  // Requires that the neighbours of the region are matched. Shows `on_front` the number and the
  // eliminated front of each region within. Returns nothing if the region proves singular.
  std::optional<Front<A>> Run(int32_t top, const auto& on_front) {
    std::vector<Front<A>> fronts;  // those whose parents are still to come
    std::vector<int32_t> parents;
    for (int32_t index = dissection_.regions[top].last_descendant; index >= top; --index) {
      const Region& region = dissection_.regions[index];
      size_t others = fronts.size();
      while (others > 0 && parents[others - 1] == index) --others;
      Front<A> front = Assemble(region, std::span(fronts).subspan(others));
      fronts.erase(fronts.begin() + others, fronts.end());
      parents.resize(others);
      if (!Reduce(front)) return std::nullopt;
      on_front(index, front);
      fronts.push_back(std::move(front));
      parents.push_back(region.parent);
    }
    return std::move(fronts.back());
  }

 private:
  // A pivot may be this much smaller than the largest entry of its row.
  static constexpr Size kSlack = 2 * kBit;
  // Below these, a blocked product does not repay its set-up.
  static constexpr size_t kLeastBlock = 48, kLeastPivots = 12;

  // Adds the region's own entries to what its children left. The rows and columns that cannot be
  // eliminated yet come first.
  Front<A> Assemble(const Region& region, std::span<const Front<A>> children) {
    std::vector<int32_t>& row_slot = workspace_.row_slot;
    std::vector<int32_t>& column_slot = workspace_.column_slot;
    rows_.clear();
    columns_.clear();
    darts_.clear();
    const auto add = [](Vertex v, std::vector<Vertex>& names, std::vector<int32_t>& slot) {
      if (std::exchange(slot[v], 0) < 0) names.push_back(v);
    };
    for (const Front<A>& child : children) {
      for (size_t i = 0; i < child.height(); ++i) add(child.rows()[i], rows_, row_slot);
      for (size_t j = 0; j < child.width(); ++j) add(child.columns()[j], columns_, column_slot);
    }
    ForEachEntry(matrix_, dissection_, region, [&](Dart d) {
      if (workspace_.role[matrix_.tail(d)] == Role::kMatched) return;
      if (workspace_.role[matrix_.head(d)] == Role::kMatched) return;
      add(matrix_.tail(d), rows_, row_slot);
      add(matrix_.head(d), columns_, column_slot);
      darts_.push_back(d);
    });
    const auto waits = [&](Vertex v) {
      return dissection_.position[v] < region.begin || workspace_.role[v] == Role::kKept;
    };
    waiting_rows_ = std::partition(rows_.begin(), rows_.end(), waits) - rows_.begin();
    waiting_columns_ = std::partition(columns_.begin(), columns_.end(), waits) - columns_.begin();
    SetSlots(rows_, row_slot);
    SetSlots(columns_, column_slot);

    Front<A> front(arithmetic_, rows_, columns_);
    for (const Dart d : darts_) {
      front[row_slot[matrix_.tail(d)]][column_slot[matrix_.head(d)]] = entries_[d];
    }
    for (const Front<A>& child : children) {
      for (size_t i = 0; i < child.height(); ++i) {
        Number* const row = front[row_slot[child.rows()[i]]];
        for (size_t j = 0; j < child.width(); ++j) {
          arithmetic_.Add(row[column_slot[child.columns()[j]]], child[i][j]);
        }
      }
    }
    ClearSlots(rows_, row_slot);
    ClearSlots(columns_, column_slot);
    return front;
  }

  // The size and place of the largest of row[begin..end).
  std::pair<Size, size_t> Largest(const Number* row, size_t begin, size_t end) const {
    std::pair<Size, size_t> best = {kSizeOfZero, begin};
    for (size_t j = begin; j < end; ++j) {
      if (const Size size = arithmetic_.SizeOf(row[j]); size > best.first) best = {size, j};
    }
    return best;
  }

  void Pivot(Front<A>& front, size_t i, size_t j) {
    work_ += front.height() * front.width();
    if (work_ > 100'000) {
      work_ = 0;
      budget_.Check();
    }
    const Vertex row = front.rows()[i];
    const Vertex column = front.columns()[j];
    front.Eliminate(arithmetic_, i, j);
    // The mirror image next makes the matrix skew again, and the pair gives a factor of the
    // Pfaffian.
    if (A::kExact && !matrix_.bipartite()) {
      front.Eliminate(arithmetic_, PlaceOf(column, front.rows()), PlaceOf(row, front.columns()));
    }
  }

  // A region may have no matching of its own, or very few, so a row with no good pivot is left to
  // the parent. False if the matrix is singular.
  bool Reduce(Front<A>& front) {
    if constexpr (Blocked<A>) {
      if (std::min(waiting_rows_, waiting_columns_) >= kLeastBlock &&
          front.height() >= waiting_rows_ + kLeastPivots) {
        front.Postpone(waiting_rows_, waiting_columns_);
      }
    }
    for (size_t i = front.height(); i-- > waiting_rows_; i = std::min(i, front.height())) {
      const auto [size, j] = Largest(front[i], waiting_columns_, front.width());
      const Size rival = Largest(front[i], 0, waiting_columns_).first;
      if (size != kSizeOfZero && size + kSlack >= rival) Pivot(front, i, j);
    }
    // More rows left than columns waiting, or the reverse, cannot be independent unless there is a
    // pivot among them. Taking it bounds the fronts, however badly the matrix is scaled.
    while (std::max(front.height(), front.width()) > waiting_rows_ + waiting_columns_) {
      std::pair<Size, size_t> best = {kSizeOfZero, 0};
      size_t best_row = 0;
      for (size_t i = waiting_rows_; i < front.height(); ++i) {
        const auto largest = Largest(front[i], waiting_columns_, front.width());
        if (largest.first <= best.first) continue;
        best = largest;
        best_row = i;
      }
      if (best.first == kSizeOfZero) return false;
      Pivot(front, best_row, best.second);
    }
    if constexpr (Blocked<A>) front.CatchUp(arithmetic_);
    return true;
  }

  const Matrix& matrix_;
  const Dissection& dissection_;
  const std::vector<Number>& entries_;
  A& arithmetic_;
  Workspace& workspace_;
  const Budget& budget_;
  size_t work_ = 0;  // since the budget was checked

  // Of the latest front.
  std::vector<Vertex> rows_, columns_;
  std::vector<Dart> darts_;
  size_t waiting_rows_ = 0;
  size_t waiting_columns_ = 0;
};

// Calls `visit(row, column, pivot)` for each pivot of an eliminated front.
template <Arithmetic A>
void ForEachPivot(const Front<A>& front, const auto& visit) {
  for (size_t i = front.height(), j = front.width(); i < front.rows().size(); ++i, ++j) {
    visit(front.rows()[i], front.columns()[j], front[i][j]);
  }
}

}  // namespace birkhoff::kasteleyn
