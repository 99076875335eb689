// Biased coins and big integers from fair bits, with no rounding.
#pragma once

#include <gmpxx.h>

#include <cstdint>

#include "src/random/coins.h"

namespace birkhoff {

// Exactly uniform on [0, bound), by rejection. Requires bound > 0.
mpz_class UniformBelow(const mpz_class& bound, WordStream& words);

// A coin that comes up true with probability exactly p = odds / (1 + odds).
//
// The fair coins at depths 0, 1, ... of one address are compared with the binary digits of p. The
// first coin that equals its digit decides, and is the result. So the outcome is true with
// probability sum(digit[d] / 2^(d+1)) = p, after two coins on average. For even odds the outcome
// is the coin at depth 0.
class Bias {
 public:
  // Throws InputError unless odds > 0.
  explicit Bias(const mpq_class& odds);

  bool Toss(const Coins& coins, Time time, uint64_t site) const;

  bool fair() const { return fair_; }

  // Digit `depth` after the binary point of p.
  bool Digit(int depth) const {
    return depth < 64 ? (first_digits_ >> (63 - depth) & 1) != 0 : LateDigit(depth);
  }

 private:
  bool LateDigit(int depth) const;

  mpq_class probability_;
  uint64_t first_digits_;  // digit 0 is the highest bit
  bool fair_;
};

// Bias::Toss for the coins of one time, enciphering a block of fair coins only once in a row.
class Tosser {
 public:
  Tosser(const Coins& coins, Time time) : coins_(coins), time_(time) {}

  bool operator()(const Bias& bias, uint64_t coin) {
    if (!bias.fair()) return bias.Toss(coins_, time_, coin);
    if (coin / 128 != block_) bits_ = coins_.Bits(time_, block_ = coin / 128);
    return (bits_[coin / 64 % 2] >> coin % 64 & 1) != 0;
  }

 private:
  const Coins& coins_;
  Time time_;
  uint64_t block_ = UINT64_MAX;
  Block bits_{};
};

}  // namespace birkhoff
