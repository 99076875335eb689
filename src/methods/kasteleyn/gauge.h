#pragma once

#include <cstdint>
#include <vector>

#include "src/base/budget.h"
#include "src/methods/kasteleyn/matrix.h"

namespace birkhoff::kasteleyn {

// Multiplies each row and column by a power of two, which changes no probability. Then no entry is
// much above 1 and some transversal is near 1 (Olschowka and Neumaier, 1996), so that sizes are a
// guide to pivoting and stay within the range of doubles. It affects only the precision needed.
class Gauge {
 public:
  Gauge() = default;

  // Requires a balanced matrix.
  Gauge(const Matrix& matrix, const Budget& budget);

  // The scaled entry of a dart, and log2 of its absolute value.
  mpq_class Entry(const Matrix& matrix, Dart d) const;
  double LogEntry(Dart d) const { return logs_.empty() ? 0 : logs_[d]; }

  // log2 of the factor by which the scaling multiplies the determinant.
  int64_t total_shift() const { return total_shift_; }

 private:
  int64_t total_shift_ = 0;
  // By dart; empty if there are no weights.
  std::vector<int64_t> shifts_;
  std::vector<double> logs_;
};

}  // namespace birkhoff::kasteleyn
