#pragma once

#include <vector>

#include "src/api/problem.h"
#include "src/base/budget.h"
#include "src/spec/object.h"

namespace birkhoff {

// What was read, the lattice, which methods apply and which one `auto` samples by. The first fact
// is the model.
std::vector<Fact> Describe(const Problem& problem, const Budget& budget = {});

}  // namespace birkhoff
