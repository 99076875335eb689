#pragma once

#include "src/base/budget.h"
#include "src/methods/kasteleyn/dissection.h"
#include "src/methods/kasteleyn/matrix.h"

namespace birkhoff::kasteleyn {

// Throws InputError unless the graph has a perfect matching. The answer is exact, and a yes
// nearly always costs one elimination modulo a prime.
void RequireMatching(const Matrix& matrix, const Dissection& dissection, const Budget& budget);

}  // namespace birkhoff::kasteleyn
