// Orders in which to decide the sites. None is good for every lattice, and each is cheap to find.
#pragma once

#include <vector>

#include "src/lattice/height_lattice.h"
#include "src/methods/recursive/meter.h"

namespace birkhoff::recursive {

using Order = std::vector<Site>;

// The reverse of elimination by least degree, so that small separators come first. It halves paths
// and trees, which keeps most counts short. For forests and graphs of small treewidth.
Order DissectionOrder(const HeightLattice& lattice, Meter& meter);

// By distance from a far end of each component. For regions, strips and paths.
Order BreadthFirstOrder(const HeightLattice& lattice, Meter& meter);

// The model's own order, which is row by row on a grid.
Order GivenOrder(const HeightLattice& lattice, Meter& meter);

// Upwards along the links without slack, taking first the site that became available last. On a
// product of chains it is nearly lexicographic, however the elements are numbered.
Order DepthFirstOrder(const HeightLattice& lattice, Meter& meter);

// Whether a few hundred sites of small degree, near the middle, already form a wide mesh. Takes one
// pass over the spans and otherwise constant time.
bool HasWideMesh(const HeightLattice& lattice, Meter& meter);

}  // namespace birkhoff::recursive
