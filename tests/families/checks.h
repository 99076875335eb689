#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "src/lattice/height_lattice.h"
#include "src/spec/spec.h"

namespace birkhoff {

// Every state that single moves reach from the bottom.
std::vector<State> AllStates(const HeightLattice& lattice);

// Compares all that a small model says with brute force over the family's definition: the objects,
// their ranks and weights in both views, the formulas, the grid, the tiles and the heights. Returns
// the first difference, or "".
std::string FirstFault(const Spec& spec);

}  // namespace birkhoff
