// Why a system of inequalities has no solution, or infinitely many.
#pragma once

#include <optional>
#include <string>

#include "src/spec/spec.h"

namespace birkhoff {

// "'b' has no upper bound": neither its own, nor one that the differences pass on to it.
std::optional<std::string> WhyUnbounded(const Spec& spec);

// Inequalities that add up to 0 <= -1, as "a <= b - 1, b <= a". Without the bounds they are a
// cycle of differences.
std::optional<std::string> Contradiction(const Spec& spec, bool with_bounds);

}  // namespace birkhoff
