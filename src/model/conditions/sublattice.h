// Conditions on heights. The states that obey some further difference constraints are closed under
// maximum and minimum, so they are a height lattice again, and every method on heights serves them.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "src/model/parts.h"

namespace birkhoff {

// The states with low <= x[u] - x[v] <= high, where x[kFrozen] stands for 0.
struct Window {
  Site u = kFrozen, v = kFrozen;
  Height low = -kUnbounded, high = kUnbounded;
};

// A model whose tiles have no linear forms can be conditioned if it also derives from this.
struct TilesAsWindows {
  // The states that have the tile. Requires that there is a lattice.
  virtual Window WindowOf(int32_t tile) const = 0;
};

// The states that have the tile, or that lack it; nothing if they are no window.
std::optional<Window> WindowFor(const HeightLattice& lattice, const Tiles& tiles, int32_t tile,
                                bool present);

// The states that lie in all the windows; nothing if there is none. Node v of the result is site v
// of `whole`.
std::optional<HeightLattice> Restrict(const HeightLattice& whole, std::span<const Window> windows);

// A result of Restrict, in which each state has the weight, the rank and the place on the grid that
// it has in the whole.
struct Sublattice {
  Sublattice(const LatticeView& whole, HeightLattice part);

  // The same function of the object, given a form in the states of the whole.
  LinearForm Restricted(const LinearForm& form) const;

  LatticeView view;
};

}  // namespace birkhoff
