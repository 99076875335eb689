#pragma once

#include <span>
#include <vector>

#include "src/lattice/height_lattice.h"
#include "src/lattice/site_weights.h"

namespace birkhoff::recursive {

// Two sites are partners if their difference has a weight. A plan treats them as it does the ends
// of a link, and the keys remember the height of the one that is decided first until the other is.
class Partners {
 public:
  Partners() = default;
  Partners(const HeightLattice& lattice, const SiteWeights& weights) {
    if (!weights.differences.empty()) of_.resize(lattice.sites());
    for (const DifferenceWeight& weight : weights.differences) {
      if (weight.v == kFrozen) continue;
      of_[weight.u].push_back({weight.v, lattice.span(weight.u)});
      of_[weight.v].push_back({weight.u, lattice.span(weight.v)});
    }
  }

  // Whether there is no weight on a difference.
  bool empty() const { return of_.empty(); }
  // As links that never bind. A site may be listed twice.
  std::span<const Neighbour> Of(Site v) const {
    return empty() ? std::span<const Neighbour>() : of_[v];
  }

 private:
  std::vector<std::vector<Neighbour>> of_;
};

}  // namespace birkhoff::recursive
