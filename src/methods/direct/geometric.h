// Geometric variables, P(k) proportional to r^k, with no logarithm and no rounding.
//
// The binary digits of such a variable are independent: digit j is 1 with odds r^(2^j). So it is
// its m low digits, plus 2^m for each success in a row of a coin of probability r^(2^m). With
// r^(2^m) about 1/2, that takes about m + 2 coins.
#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "src/methods/direct/bounds.h"

namespace birkhoff::direct {

// base^power, or 1 minus that. Requires 0 < base < 1 and power > 0.
struct Ratio {
  mpq_class base;
  int64_t power = 1;
  bool complement = false;
};

class Geometric {
 public:
  // The bits that decide nearly every coin.
  static constexpr int kFirstBits = 16;

  // Bounds and caps beyond `longest` are served too, but slowly if the ratio is near 1.
  Geometric(Ratio ratio, int64_t longest);

  const Ratio& ratio() const { return ratio_; }
  // The m above.
  int digits() const { return static_cast<int>(first_.size()) - 1; }

  // The variable, given that it is below `bound`. Requires bound > 0. `toss(coin)` must be true
  // with the probability that Chance gives.
  template <class Toss>
  int64_t Truncated(int64_t bound, Toss toss) const {
    const int needed = std::bit_width(static_cast<uint64_t>(bound - 1));
    // The variable has no memory, so its remainder has the law that is asked for.
    if (needed > digits()) return Capped(INT64_MAX, toss) % bound;
    while (true) {  // at least half are accepted
      const int64_t value = LowDigits(needed, toss);
      if (value < bound) return value;
    }
  }

  // The smaller of the variable and `cap`.
  template <class Toss>
  int64_t Capped(int64_t cap, Toss toss) const {
    int64_t value = 0;
    while (value < cap && toss(digits())) value += int64_t{1} << digits();
    return value < cap ? std::min(cap, value + LowDigits(digits(), toss)) : cap;
  }

  // The probability of a coin: coins 0 to m - 1 are the digits, and coin m adds 2^m.
  Bounds Chance(int coin, int bits) const;

  // Tosses a coin with the fair bits that `take(count)` gives.
  template <class Take>
  bool TossWith(int coin, Take take) const {
    const uint64_t start = take(kFirstBits);
    const auto [low, width] = first_[coin];
    if (start - low >= width) [[likely]] {
      return start < low;
    }
    const auto word = [&] {
      const uint64_t high = take(32);
      return high << 32 | take(32);
    };
    return IsBelow(start, kFirstBits, word, [&](int bits) { return Chance(coin, bits); });
  }

 private:
  // Chance(coin, kFirstBits), as low and high - low.
  struct FirstBounds {
    uint32_t low, width;
  };

  template <class Toss>
  static int64_t LowDigits(int count, Toss toss) {
    int64_t value = 0;
    for (int digit = 0; digit < count; ++digit) value |= int64_t{toss(digit)} << digit;
    return value;
  }

  Ratio ratio_;
  std::vector<FirstBounds> first_;  // by coin
};

}  // namespace birkhoff::direct
