// Dense Gaussian elimination, in any arithmetic.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "src/graph/graph.h"

namespace birkhoff::kasteleyn {

// Roughly kBit times log2 |x|, plus a constant; kSizeOfZero for 0. Pivoting only compares sizes.
using Size = int64_t;
inline constexpr Size kBit = Size{1} << 20;
inline constexpr Size kSizeOfZero = std::numeric_limits<Size>::min() / 2;

inline constexpr size_t kVectorLanes = 8;

// The update target[i * stride + j] += column[i] * row[j], for i < height and j < width. The width
// and the stride are multiples of the arithmetic's kLanes.
template <typename Number>
struct Outer {
  Number* target;
  size_t stride;
  const Number* column;
  size_t height;
  const Number* row;
  size_t width;
};

template <typename A>
concept Arithmetic = requires(A a, typename A::Number x, Outer<typename A::Number> outer) {
  { A::kLanes } -> std::convertible_to<size_t>;
  { A::kExact } -> std::convertible_to<bool>;
  { a.Zero() } -> std::same_as<typename A::Number>;
  { a.Negative(x) } -> std::same_as<typename A::Number>;
  { a.Reciprocal(x) } -> std::same_as<typename A::Number>;
  { a.SizeOf(x) } -> std::same_as<Size>;
  a.Add(x, x);
  a.AddOuter(outer);
  // Floating-point arithmetics disturb a multiplier that is not truly zero; see words.h.
  a.Jitter(x);
};

// One that makes many updates of a target faster together than one by one.
template <typename A>
concept Blocked = requires(A a, Outer<typename A::Number> first) {
  a.AddOuters(first, size_t{});
};

template <Arithmetic A>
constexpr size_t Padded(size_t width) {
  return (width + A::kLanes - 1) / A::kLanes * A::kLanes;
}

template <Arithmetic A>
void JitterUnlessZero(A& arithmetic, typename A::Number& x) {
  if (arithmetic.SizeOf(x) != kSizeOfZero) arithmetic.Jitter(x);
}

// Sets `scaled` to factor * row[0..width), padded with zeros.
template <Arithmetic A>
void Scale(A& arithmetic, const typename A::Number& factor, const typename A::Number* row,
           size_t width, std::vector<typename A::Number>& scaled) {
  scaled.assign(Padded<A>(width), arithmetic.Zero());
  arithmetic.AddOuter({scaled.data(), 0, &factor, 1, row, scaled.size()});
  std::fill(scaled.begin() + width, scaled.end(), arithmetic.Zero());
  for (size_t j = 0; j < width; ++j) {
    if (arithmetic.SizeOf(row[j]) != kSizeOfZero) arithmetic.Jitter(scaled[j]);
  }
}

// A dense matrix whose rows and columns are named by vertices. Elimination shrinks its active part,
// the top left height() x width() corner, and leaves the pivots' rows and columns outside that.
template <Arithmetic A>
class Front {
 public:
  using Number = typename A::Number;

  Front(const A& arithmetic, std::vector<Vertex> rows, std::vector<Vertex> columns)
      : rows_(std::move(rows)),
        columns_(std::move(columns)),
        height_(rows_.size()),
        width_(columns_.size()),
        stride_(Padded<A>(width_)),
        numbers_(height_ * stride_, arithmetic.Zero()) {}

  size_t height() const { return height_; }
  size_t width() const { return width_; }
  const std::vector<Vertex>& rows() const { return rows_; }
  const std::vector<Vertex>& columns() const { return columns_; }
  Number* operator[](size_t i) { return numbers_.data() + i * stride_; }
  const Number* operator[](size_t i) const { return numbers_.data() + i * stride_; }

  // Replaces the active part by its Schur complement at (i, j), after swapping that row and column
  // with the last ones. The pivot is then at (height(), width()).
  void Eliminate(A& arithmetic, size_t i, size_t j) {
    --height_;
    --width_;
    std::swap(rows_[i], rows_[height_]);
    std::swap(columns_[j], columns_[width_]);
    if (i != height_) std::swap_ranges((*this)[i], (*this)[i + 1], (*this)[height_]);
    for (size_t k = 0; k < rows_.size(); ++k) std::swap((*this)[k][j], (*this)[k][width_]);
    const Number factor = arithmetic.Negative(arithmetic.Reciprocal((*this)[height_][width_]));
    Scale(arithmetic, factor, (*this)[height_], width_, row_);
    column_.resize(height_, arithmetic.Zero());
    for (size_t k = 0; k < height_; ++k) column_[k] = (*this)[k][width_];
    Update(arithmetic);
  }

  // Lets the top left corner of this size fall behind the eliminations, which must take no pivot
  // from its rows or columns, until CatchUp.
  void Postpone(size_t height, size_t width) {
    late_height_ = height;
    late_width_ = width / A::kLanes * A::kLanes;
  }

  void CatchUp(const A& arithmetic) requires Blocked<A> {
    if (late_height_ == 0) return;
    arithmetic.AddOuters({numbers_.data(), stride_, late_columns_.data(), late_height_,
                          late_rows_.data(), late_width_},
                         late_columns_.size() / late_height_);
    late_height_ = late_width_ = 0;
    late_columns_ = std::vector<Number>();
    late_rows_ = std::vector<Number>();
  }

  // Inverts the active part in place (Gauss and Jordan), so that columns name its rows and rows its
  // columns. Tells `on_pivot` each pivot. False if it is singular.
  bool Invert(A& arithmetic, const auto& on_pivot) {
    if (height_ != width_) return false;
    std::vector<bool> done(width_);
    for (size_t i = 0; i < height_; ++i) {
      Number* const row = (*this)[i];
      size_t j = 0;
      Size largest = kSizeOfZero;
      for (size_t k = 0; k < width_; ++k) {
        if (done[k] || arithmetic.SizeOf(row[k]) <= largest) continue;
        largest = arithmetic.SizeOf(row[k]);
        j = k;
      }
      if (largest == kSizeOfZero) return false;
      on_pivot(row[j]);
      done[j] = true;
      std::swap(rows_[i], columns_[j]);

      // Solves equation i for unknown j, and substitutes that in the other equations.
      const Number reciprocal = arithmetic.Reciprocal(row[j]);
      Scale(arithmetic, arithmetic.Negative(reciprocal), row, width_, row_);
      row_[j] = reciprocal;
      column_.assign(height_, arithmetic.Zero());
      for (size_t k = 0; k < height_; ++k) std::swap(column_[k], (*this)[k][j]);
      Update(arithmetic);
      std::copy_n(row_.begin(), width_, row);
    }
    return true;
  }

 private:
  void Update(A& arithmetic) {
    for (Number& multiplier : column_) JitterUnlessZero(arithmetic, multiplier);
    arithmetic.AddOuter({(*this)[late_height_], stride_, column_.data() + late_height_,
                         height_ - late_height_, row_.data(), row_.size()});
    if (late_height_ == 0) return;
    arithmetic.AddOuter({numbers_.data() + late_width_, stride_, column_.data(), late_height_,
                         row_.data() + late_width_, row_.size() - late_width_});
    late_columns_.insert(late_columns_.end(), column_.begin(), column_.begin() + late_height_);
    late_rows_.insert(late_rows_.end(), row_.begin(), row_.begin() + late_width_);
  }

  std::vector<Vertex> rows_, columns_;
  size_t height_, width_, stride_;
  std::vector<Number> numbers_;
  std::vector<Number> row_, column_;  // of the latest update
  // The corner that is behind, and the updates that it has missed.
  size_t late_height_ = 0, late_width_ = 0;
  std::vector<Number> late_columns_, late_rows_;
};

}  // namespace birkhoff::kasteleyn
