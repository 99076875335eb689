// The parts of ARS-7 that the vector sweeps share with the scalar generator.
#pragma once

#include "src/random/coins.h"

namespace birkhoff {

inline constexpr int kArsRounds = 7;

// Added to the key, word by word, before each round.
inline constexpr Block kArsKeyStep = {0x9E3779B97F4A7C15, 0xBB67AE8584CAA73B};

// Ars7 without AES instructions.
Block PortableArs7(Block counter, Block key);

}  // namespace birkhoff
