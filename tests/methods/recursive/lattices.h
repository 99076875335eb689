// Lattices for the recursion's tests, and their states by brute force.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <vector>

#include "src/lattice/differences.h"
#include "src/lattice/height_lattice.h"
#include "src/lattice/poset.h"
#include "src/lattice/site_weights.h"

namespace birkhoff {

// Tries every vector below the top state. Sorted.
std::vector<State> AllStates(const HeightLattice& lattice);

// The same ideals, with the elements renumbered at random.
HeightLattice ShuffledIdeals(int size, std::vector<Poset::Relation> relations);

// A plane partition as a matrix of parts, and as the heights of a lozenge tiling.
HeightLattice PartsLattice(int rows, int cols, Height largest);
HeightLattice HexagonLattice(int side);

// Two antichains of `size` elements, each element of one below all of the other.
HeightLattice TwoLevels(int size);

HeightLattice BooleanLattice(int n);

}  // namespace birkhoff
