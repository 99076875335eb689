#pragma once

#include <cstdint>
#include <vector>

#include "src/lattice/height_lattice.h"
#include "src/lattice/poset.h"

namespace birkhoff {

// A site to move, and the `site` part of the address of the coin that moves it.
struct Move {
  Site site;
  uint64_t coin;
};

// Which moves one step of the chain makes. It never depends on the coins that move the sites.
struct Schedule {
  std::vector<Move> moves;
  // A step makes one move, chosen uniformly, instead of all of them in order.
  bool random = false;
  // By site, the next site up its filament, or kFrozen at the top; empty if each site stands alone.
  // A move then raises the filament's lowest site that is not full, or lowers its highest that is
  // not empty.
  std::vector<Site> above;
};

// The three schedules of Propp's paper.
enum class Order {
  kRandomSite,
  kFixedCycle,
  // Classes with no link inside them, one after the other. If two suffice, two are used: on the
  // covers of a graded poset they are the ranks of each parity.
  kColourClasses,
};

// Moves of single sites: the paper's element moves on an IdealLattice, and its filament moves on a
// lattice whose sites are filaments already, as those of a box are.
Schedule MakeSchedule(const HeightLattice& lattice, Order order);

// Filament moves on the IdealLattice of the poset that `filaments` partitions.
Schedule MakeSchedule(const HeightLattice& lattice, Order order, const Filaments& filaments);

}  // namespace birkhoff
