// Eigen's SparseLU on a Kasteleyn matrix, at one precision, judged by its residuals.
#pragma once

#include <algorithm>
#include <limits>
#include <optional>

#include "src/base/budget.h"
#include "verifiers/witness/skew_matrix.h"
#include "verifiers/witness/witness.h"

namespace birkhoff::witness {

// Up to this many bits the numbers are `long double`.
inline constexpr int kHardwareBits = std::min(64, std::numeric_limits<long double>::digits);

// Bounds on a factorisation, whichever pivots it takes.
struct Fill {
  double rows = 0;
  double entries = 0;   // of each of L and U
  double products = 0;  // multiplications
};
Fill PredictFill(const SkewMatrix& matrix, const Budget& budget);

// Of Solve, roughly.
struct Cost {
  double seconds, bytes;
};
Cost CostOf(const Fill& fill, int bits);

struct Solution {
  // Of the larger of the two errors. Nothing if the residuals are too large to estimate it.
  std::optional<double> log2_error;
  // Nothing if that error is above `largest_error`.
  std::optional<Testimony> testimony;
};
Solution Solve(const SkewMatrix& matrix, int bits, double largest_error, const Budget& budget);

}  // namespace birkhoff::witness
