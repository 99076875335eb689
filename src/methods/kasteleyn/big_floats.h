#pragma once

#include <gmpxx.h>

#include <cmath>

#include "src/methods/kasteleyn/front.h"
#include "src/methods/kasteleyn/words.h"

namespace birkhoff::kasteleyn {

// GMP's floating-point numbers: any precision, and no limit on the exponent.
class BigFloats {
 public:
  using Number = mpf_class;
  static constexpr size_t kLanes = 1;
  static constexpr bool kExact = false;

  explicit BigFloats(int bits) : bits_(bits), scratch_(Zero()) {}

  double bytes() const { return 64 + bits_ / 8.0; }
  Number Zero() const { return {0, Precision()}; }
  Number FromRational(const mpq_class& x) const { return {x, Precision()}; }
  static mpq_class ToRational(const Number& x) { return mpq_class(x); }

  // GMP may trap on a number that is too large for a double.
  static double ToDouble(const Number& x) { return Log2(x) > 1000 ? HUGE_VAL : x.get_d(); }

  static double Log2(const Number& x) {
    long exponent = 0;
    const double mantissa = mpf_get_d_2exp(&exponent, x.get_mpf_t());
    return static_cast<double>(exponent) + std::log2(std::abs(mantissa));
  }

  static Size SizeOf(const Number& x) {
    long exponent = 0;
    const double mantissa = std::abs(mpf_get_d_2exp(&exponent, x.get_mpf_t()));
    return mantissa == 0 ? kSizeOfZero : kBit * exponent + static_cast<Size>(2 * kBit * mantissa);
  }

  Number Negative(const Number& x) const { return {-x, Precision()}; }
  Number Product(const Number& x, const Number& y) const { return {x * y, Precision()}; }
  Number Reciprocal(const Number& x) const { return {1 / x, Precision()}; }
  static void Add(Number& x, const Number& y) { x += y; }

  void AddOuter(const Outer<Number>& outer) const {
    Number product = Zero();
    for (size_t i = 0; i < outer.height; ++i) {
      if (outer.column[i] == 0) continue;
      for (size_t j = 0; j < outer.width; ++j) {
        product = outer.column[i] * outer.row[j];
        outer.target[i * outer.stride + j] += product;
      }
    }
  }

  void Jitter(Number& x) {
    scratch_ = noise_.Next();
    scratch_ *= x;
    scratch_ >>= bits_;
    x += scratch_;
  }

  static bool LeftRange() { return false; }

 private:
  // With room for the noise to vary in.
  mp_bitcnt_t Precision() const { return bits_ + 16; }

  int bits_;
  Number scratch_;
  Noise noise_;
};

}  // namespace birkhoff::kasteleyn
