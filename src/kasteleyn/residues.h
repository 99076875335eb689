#pragma once

#include <cstdint>
#include <utility>

#include "src/kasteleyn/front.h"

namespace birkhoff::kasteleyn {

// Arithmetic modulo a prime below 2^62.
class Residues {
 public:
  using Number = uint64_t;
  static constexpr size_t kLanes = 1;

  explicit Residues(uint64_t prime) : prime_(prime) {}

  static Number Zero() { return 0; }
  static Size SizeOf(Number x) { return x == 0 ? kSizeOfZero : 0; }
  static void Jitter(Number& /*exact*/) {}
  Number Negative(Number x) const { return x == 0 ? 0 : prime_ - x; }
  void Add(Number& x, Number y) const { x = Reduced(x + y); }
  Number Product(Number x, Number y) const { return static_cast<Number>(Wide{x} * y % prime_); }

  // By Euclid's algorithm. Requires x != 0.
  Number Reciprocal(Number x) const {
    int64_t factor = 1;
    int64_t last_factor = 0;
    for (Number last = prime_; x > 1;) {
      const auto quotient = static_cast<int64_t>(last / x);
      last_factor = std::exchange(factor, last_factor - quotient * factor);
      last = std::exchange(x, last % x);
    }
    return factor < 0 ? prime_ + factor : factor;
  }

  // Shoup's multiplication: one division a row gives each quotient to within 1.
  void AddOuter(const Outer<Number> outer) const {
    const Residues local = *this;  // which the stores below cannot alias
    for (size_t i = 0; i < outer.height; ++i) {
      const Number factor = outer.column[i];
      if (factor == 0) continue;
      const auto ratio = static_cast<uint64_t>((Wide{factor} << 64) / prime_);
      Number* const target = outer.target + i * outer.stride;
      for (size_t j = 0; j < outer.width; ++j) {
        const auto quotient = static_cast<uint64_t>(Wide{ratio} * outer.row[j] >> 64);
        local.Add(target[j], local.Reduced(factor * outer.row[j] - quotient * local.prime_));
      }
    }
  }

 private:
  using Wide = unsigned __int128;

  // Requires x < 2 * prime.
  Number Reduced(Number x) const { return std::min(x, x - prime_); }

  uint64_t prime_;
};

}  // namespace birkhoff::kasteleyn
