#pragma once

#include "src/methods/kasteleyn/ladder.h"
#include "src/random/coins.h"

namespace birkhoff::kasteleyn {

// One sample, from the inverses that `ladder` supplies. Throws LimitError if the probabilities of
// its choices do not multiply to its weight in `system` over the total weight.
Matching Draw(const System& system, const Ladder& ladder, const Coins& coins, const Budget& budget);

}  // namespace birkhoff::kasteleyn
