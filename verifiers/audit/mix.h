#pragma once

#include <cstdint>

namespace birkhoff::audit {

// A hash of two words, good enough to break ties and to choose subsets.
constexpr uint64_t Mix(uint64_t a, uint64_t b = 0) {
  uint64_t hash = (a + 1) * 0x9E3779B97F4A7C15;
  hash = ((hash ^ hash >> 32) + b) * 0xBB67AE8584CAA73B;
  hash = (hash ^ hash >> 29) * 0x3C6EF372FE94F82B;
  return hash ^ hash >> 32;
}

}  // namespace birkhoff::audit
