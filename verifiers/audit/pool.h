// Two sets of profiles as one table. Nothing here looks at which set a row is from, so if both have
// one law, the rows of the first are a random subset, whatever the table holds. That is all that
// the battery's tests assume.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "verifiers/audit/battery.h"

namespace birkhoff::audit {

using Scores = std::vector<float>;

// Deviations from the mean in standard units, cut off at 4, so that a few wild values hide nothing.
Scores Standardise(std::span<const double> values);

// The shift of one set, in its own deviations, that shows as this one once it has widened the pool.
inline double PooledShift(double shift) { return shift * (1 + shift * shift / 8); }

Scores Product(const Scores& x, const Scores& y);
double Dot(const float* x, const float* y, size_t size);

struct Column {
  Statistic statistic;
  bool whole = true;  // whether the values are integers
  std::vector<double> values;
  Scores scores;
};

struct Pool {
  Pool(const std::vector<Statistic>& statistics, const std::vector<Profile>& a,
       const std::vector<Profile>& b);

  // The two sets see a difference as well as one of this size would see a known law.
  double EffectiveSize() const { return 1.0 * first * (rows - first) / rows; }

  size_t first, rows;  // the first set's rows come first
  // The statistics that vary; then, for each group of several, its mean square score; then the
  // slow modes, and the mean squares of the first 2, 4, 8, ... of them.
  std::vector<Column> columns;
};

}  // namespace birkhoff::audit
