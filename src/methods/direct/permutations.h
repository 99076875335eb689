#pragma once

#include <cstdint>

#include "src/methods/direct/dice.h"
#include "src/spec/object.h"

namespace birkhoff::direct {

// A permutation of 1 to n, with probability proportional to q^inversions, in time n log n.
Object DrawPermutation(int32_t n, const QLaw& law, Dice& dice);

}  // namespace birkhoff::direct
