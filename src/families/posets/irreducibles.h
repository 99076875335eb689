// Birkhoff's theorem, computed: a finite distributive lattice is the lattice of ideals of its
// join-irreducibles, the elements that cover exactly one other.
#pragma once

#include <cstdint>
#include <vector>

#include "src/graph/graph.h"
#include "src/lattice/poset.h"
#include "src/model/groups.h"

namespace birkhoff {

// A Hasse diagram in which each cover is marked with the join-irreducible that it adds.
struct MarkedDiagram {
  std::vector<int32_t> ranks;  // by element
  Vertex bottom;
  std::vector<Edge> covers;
  Groups up, down;                   // the covers at each element
  std::vector<Vertex> irreducibles;  // in order of rank
  std::vector<int32_t> adds;         // by cover, a place in `irreducibles`
};

// The relations need not be covers. Throws InputError, with a witness, unless they generate a
// distributive lattice. An element of such a lattice has at most log2(size) covers, and the time is
// the size times the square of that.
//
// A graded diagram with a least element is distributive exactly if any two covers with a common
// foot or a common head lie in one diamond, and no sequence of diamonds makes those two parallel
// (Felsner and Knauer, "ULD-lattices and Delta-bonds").
MarkedDiagram MarkCovers(const Graph& relations);

// On the places in `irreducibles`.
Poset OrderOfIrreducibles(const MarkedDiagram& diagram);

}  // namespace birkhoff
