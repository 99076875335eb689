#pragma once

#include <gmpxx.h>

#include <cmath>
#include <cstdint>
#include <utility>

#include "src/methods/kasteleyn/front.h"

namespace birkhoff::kasteleyn {

// Exact arithmetic modulo a prime p just above 2^49. A residue is an integer of absolute value
// under 0.6 p, kept in a double because vectors of doubles multiply fastest.
class Residues {
 public:
  using Number = double;
  static constexpr int kPrimeBits = 49;
  static constexpr size_t kLanes = kVectorLanes;
  static constexpr bool kExact = true;

  explicit Residues(uint64_t prime) : prime_(static_cast<double>(prime)), inverse_(1 / prime_) {}

  Number FromInteger(const mpz_class& x) const {
    return Reduced(static_cast<double>(mpz_fdiv_ui(x.get_mpz_t(), static_cast<uint64_t>(prime_))));
  }

  static Number Zero() { return 0; }
  static Size SizeOf(Number x) { return x == 0 ? kSizeOfZero : 0; }
  static void Jitter(Number& /*exact*/) {}
  static Number Negative(Number x) { return -x; }
  void Add(Number& x, Number y) const { x = Reduced(x + y); }

  Number Product(Number x, Number y) const {
    Number product = 0;
    AddProduct(product, x, y);
    return product;
  }

  // Only the quotient is rounded, and it is within 0.6 of the true one. The fused operations and
  // the sums after them have integer results below 2^53, so they are exact.
  [[gnu::always_inline]] void AddProduct(Number& sum, Number x, Number y) const {
    const double high = x * y;
    const double low = std::fma(x, y, -high);
    sum = std::fma(-Quotient(high + sum), prime_, high) + low + sum;
  }

  // By Euclid's algorithm. Requires x != 0.
  Number Reciprocal(Number x) const {
    double factor = 1;
    double last_factor = 0;
    for (double last = prime_; std::abs(x) > 1;) {
      const double quotient = Nearest(last / x);
      last_factor = std::exchange(factor, last_factor - quotient * factor);
      last = std::exchange(x, last - quotient * x);
    }
    return Reduced(factor * x);
  }

  void AddOuter(const Outer<Number>& outer) const;

 private:
  // Requires |x| < 2^51.
  [[gnu::always_inline]] static double Nearest(double x) { return x + 0x1.8p52 - 0x1.8p52; }
  [[gnu::always_inline]] double Quotient(double x) const { return Nearest(x * inverse_); }
  Number Reduced(double x) const { return x - Quotient(x) * prime_; }

  double prime_, inverse_;
};

}  // namespace birkhoff::kasteleyn
