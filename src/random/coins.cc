#include "src/random/coins.h"

#include <bit>

#include "src/base/error.h"

namespace birkhoff {

// Enciphering (seed, sample) is one to one, and leaves neighbouring samples with unrelated keys.
Coins::Coins(uint64_t seed, Purpose purpose, uint64_t sample, uint64_t attempt)
    : key_(Ars7({sample, seed}, {0, 0})), purpose_(purpose), attempt_(attempt) {
  if (attempt >= kAttempts) throw LimitError("a sample needs more than 2^32 attempts");
}

Coins Coins::For(Purpose purpose) const {
  Coins other = *this;
  other.purpose_ = purpose;
  return other;
}

Block Coins::Counter(Time time, uint64_t block, int depth) const {
  if (time >= kTimes || block >= kBlocks || depth < 0 || depth >= kDepths) {
    throw LimitError("a coin's time, site or depth is beyond what the generator can address");
  }
  return {block | attempt_ << 32,
          time | static_cast<uint64_t>(depth) << 48 | static_cast<uint64_t>(purpose_) << 60};
}

uint64_t WordStream::Below(uint64_t bound) {
  if (bound == 1) return 0;
  const int spare_bits = std::countl_zero(bound - 1);
  while (true) {
    const uint64_t candidate = Next() >> spare_bits;
    if (candidate < bound) return candidate;
  }
}

}  // namespace birkhoff
