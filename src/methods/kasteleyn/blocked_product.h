#pragma once

#include "src/methods/kasteleyn/front.h"

namespace birkhoff::kasteleyn {

// Makes `count` updates of one target at once, by Eigen's blocked product. The column and the row
// of each lie just after those of the one before.
void AddBlockedProduct(const Outer<double>& first, size_t count);

}  // namespace birkhoff::kasteleyn
