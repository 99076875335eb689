#include "src/lattice/height_lattice.h"

#include <numeric>

namespace birkhoff {

bool HeightLattice::Contains(const State& state) const {
  if (state.size() != spans_.size()) return false;
  for (Site v = 0; v < sites(); ++v) {
    if (state[v] < 0 || state[v] > spans_[v]) return false;
    for (const Neighbour& n : ceilings(v)) {
      if (state[v] - n.slack > state[n.site]) return false;
    }
  }
  return true;
}

Heights HeightLattice::Expand(const State& state) const {
  Heights heights(bottom_.size());
  for (Node node = 0; node < nodes(); ++node) heights[node] = HeightOf(state, node);
  return heights;
}

State HeightLattice::Reduce(const Heights& heights) const {
  State state(spans_.size());
  for (Node node = 0; node < nodes(); ++node) {
    if (site_of_[node] != kFrozen) state[site_of_[node]] = heights[node] - bottom_[node];
  }
  return state;
}

int64_t Rank(const State& state) { return std::accumulate(state.begin(), state.end(), int64_t{0}); }

}  // namespace birkhoff
