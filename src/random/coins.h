// Counter-based random bits: each is a pure function of its address, so nothing is stored, and
// the reuse that coupling from the past depends on is right by construction.
#pragma once

#include <array>
#include <cstdint>

namespace birkhoff {

// Names the map from seeds to samples. The law of the samples is the same in every version.
inline constexpr int kStreamVersion = 2;

// Keeps the coins of the methods, and of their pilot runs, apart.
enum class Purpose : uint8_t {
  kCftp,
  kCftpLanes,
  kSchedule,
  kRecursive,
  kKasteleyn,
  kPilot,
  kPilotLanes,
  kVerifier,
  kDirect,
};

// Counts into the past: the step at time t ends t steps before the sample is taken.
using Time = uint64_t;

// 128 bits; bit i is bit i % 64 of word i / 64.
using Block = std::array<uint64_t, 2>;

// The block cipher ARS-7 (Salmon, Moraes, Dror and Shaw, 2011).
Block Ars7(Block counter, Block key);

// The coins of one attempt at one sample, addressed by (time, site, depth).
//
//   const Coins coins(seed, Purpose::kCftp, index);
//   const bool up = coins.Bit(time, site);
//
// Distinct addresses are distinct (key, counter) pairs of ARS-7. An address that does not fit
// throws LimitError.
class Coins {
 public:
  static constexpr Time kTimes = Time{1} << 48;
  static constexpr uint64_t kBlocks = uint64_t{1} << 32;
  static constexpr uint64_t kAttempts = uint64_t{1} << 32;
  static constexpr int kDepths = 1 << 12;

  Coins(uint64_t seed, Purpose purpose, uint64_t sample, uint64_t attempt = 0);

  // The coins of the sites 128 * block to 128 * block + 127.
  Block Bits(Time time, uint64_t block, int depth = 0) const {
    return Ars7(Counter(time, block, depth), key_);
  }

  bool Bit(Time time, uint64_t site, int depth = 0) const {
    return (Bits(time, site / 128, depth)[site / 64 % 2] >> site % 64 & 1) != 0;
  }

  // The same address with another purpose.
  Coins For(Purpose purpose) const;

  // The inputs of the cipher, for vector code. The first word of a counter is block + 2^32 attempt;
  // the second is time + 2^48 depth + 2^60 purpose.
  Block Counter(Time time, uint64_t block, int depth) const;
  const Block& key() const { return key_; }

 private:
  Block key_;
  Purpose purpose_;
  uint64_t attempt_;
};

// The coins of one time, read in order as an endless string of words. With time = the number of a
// decision, it is the binary expansion of that decision's uniform number, as long as need be.
class WordStream {
 public:
  explicit WordStream(const Coins& coins, Time time = 0) : coins_(coins), time_(time) {}

  uint64_t Next() {
    if (position_ % 2 == 0) block_ = coins_.Bits(time_, position_ / 2);
    return block_[position_++ % 2];
  }

  // Exactly uniform on [0, bound), by rejection. Requires bound > 0.
  uint64_t Below(uint64_t bound);

 private:
  Coins coins_;
  Time time_;
  uint64_t position_ = 0;
  Block block_{};
};

}  // namespace birkhoff
