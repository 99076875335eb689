// Lattice paths, in linear time. A letter is its place in the alphabet, "EN" or "DFU".
#pragma once

#include <cstdint>
#include <optional>

#include "src/methods/direct/dice.h"
#include "src/spec/object.h"

namespace birkhoff::direct {

// A path of `east` and `north` steps, with probability proportional to q^area.
Object DrawPath(int64_t east, int64_t north, const QLaw& law, Dice& dice);

// The path of `north` north steps that has the parts of a partition below its east steps.
Object PathAbove(const Object& parts, int64_t north);

// A uniform Dyck path of 2n steps.
Object DrawDyck(int64_t n, Dice& dice);

// One attempt at a uniform path of n steps down, flat or up that ends at height `end`. About one in
// sqrt(n) succeeds, and a failure costs about log n. Requires |end| <= n.
std::optional<Object> TryTrinomial(int64_t n, int64_t end, Dice& dice);

// The same for a Motzkin path of n steps.
std::optional<Object> TryMotzkin(int64_t n, Dice& dice);

}  // namespace birkhoff::direct
