#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "src/lattice/height_lattice.h"

namespace birkhoff {

// A finite partial order on the elements 0..size-1.
class Poset {
 public:
  using Element = int32_t;
  using Relation = std::pair<Element, Element>;  // first < second

  // The order that `relations` generate; they need not be covers. Throws InputError if they have a
  // cycle, and names it by `labels` if there are any. Linear time.
  Poset(Element size, std::vector<Relation> relations, const std::vector<std::string>& labels = {});

  Element size() const { return static_cast<Element>(levels_.size()); }
  const std::vector<Relation>& relations() const { return relations_; }

  // By element, the length of the longest chain below it: its rank, if the poset is graded.
  const std::vector<int32_t>& levels() const { return levels_; }

 private:
  std::vector<Relation> relations_;
  std::vector<int32_t> levels_;
};

// The ideals of the poset. Site e is element e, and its height is 1 if e is in the ideal.
HeightLattice IdealLattice(const Poset& poset);

// A partition of a poset into chains, each listed upwards.
using Filaments = std::vector<std::vector<Poset::Element>>;

// Long chains, found greedily along the relations.
Filaments GreedyFilaments(const Poset& poset);

}  // namespace birkhoff
