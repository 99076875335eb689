#pragma once

#include <cstdint>

#include "src/methods/method.h"

namespace birkhoff {

// Coupling from the past; for a fixed rank, with rejection. The model must outlive the source.
Source ChainSource(const Model& model, uint64_t seed, const Budget& budget);

}  // namespace birkhoff
