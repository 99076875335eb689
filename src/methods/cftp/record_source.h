#pragma once

#include <cstdint>

#include "src/methods/method.h"

namespace birkhoff {

// Whether a short search finds a state of this rank in the model's lattice. Conditions can leave
// ranks without one, and rejection would then never end.
bool FindsRank(const Model& model, int64_t rank);

// Coupling from the past; for a fixed rank, with rejection. The model must outlive the source.
Source ChainSource(const Model& model, uint64_t seed, const Budget& budget);

}  // namespace birkhoff
