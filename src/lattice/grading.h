#pragma once

#include <cstdint>
#include <vector>

#include "src/lattice/height_lattice.h"

namespace birkhoff {

// The rank of a lattice's states. A sublattice keeps the ranks of the lattice that it lies in, so
// its bottom need not have rank 0, and a site that joins several sites adds as many to the rank
// when it rises. Some ranks between the bottom's and the top's may then have no state.
struct Grading {
  int64_t bottom = 0;
  std::vector<int32_t> rises;  // by site, and positive; empty if all are 1

  int32_t RiseOf(Site v) const { return rises.empty() ? 1 : rises[v]; }

  int64_t RankOf(const State& state) const {
    if (rises.empty()) return bottom + Rank(state);
    int64_t rank = bottom;
    for (size_t v = 0; v < state.size(); ++v) rank += int64_t{rises[v]} * state[v];
    return rank;
  }
};

}  // namespace birkhoff
