// A second way to count, for posets that are small but too wide for any fixed order of the sites.
//
// An ideal of a poset P either lacks the element x, and so all above it, or has x and all below it:
//
//   Z(P) = Z(P - above(x)) + weight(below(x)) Z(P - below(x)).
//
// What remains falls into components, whose counts multiply. Each component is counted once, and
// chooses its own x, as the model counters of propositional logic do. That gives no ordinals.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "src/base/budget.h"
#include "src/lattice/grading.h"
#include "src/lattice/height_lattice.h"
#include "src/lattice/site_weights.h"

namespace birkhoff::recursive {

// Attempts to count the ideals of a lattice's poset. Its arguments must outlive it.
class Splitting {
 public:
  static constexpr int64_t kMostRank = 1024;

  // With a grading it counts by rank.
  Splitting(const HeightLattice& lattice, const SiteWeights& weights,
            const Grading* grading = nullptr);

  // Whether it has counted. It gives up once it forecasts more `work`, in units of about one branch
  // of a diagram, or more `bytes`; and at once on a top rank beyond kMostRank or on weights of
  // differences. An attempt keeps no memory, and is not made unless `work` is well above what was
  // too little.
  bool Try(double work, size_t bytes, const Budget& budget);

  // After a success: the total weight of each rank above the bottom, or else the one total.
  const std::vector<mpq_class>& counts() const { return counts_; }

 private:
  const HeightLattice& lattice_;
  const SiteWeights& weights_;
  const Grading* grading_;
  double least_work_ = 0;
  std::vector<mpq_class> counts_;
};

}  // namespace birkhoff::recursive
