// Positive floating-point numbers made of integers. They cannot overflow or underflow, and depend
// on no rounding mode or library. With b bits, every operation rounds down, by a factor that is
// at least 1 - 2^(1-b).
#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <cstdint>
#include <utility>

namespace birkhoff::direct {

// mantissa 2^exponent, with a mantissa of any fixed number of bits.
class BigFloat {
 public:
  BigFloat(const mpq_class& value, int bits)
      : BigFloat(Quotient(value.get_num(), value.get_den(), 0, bits)) {}

  const mpz_class& mantissa() const { return mantissa_; }
  int64_t exponent() const { return exponent_; }

  // The integer part of this times 2^bits.
  mpz_class Fixed() const { return Shifted(mantissa_, exponent_ + bits_); }

  friend BigFloat operator*(const BigFloat& a, const BigFloat& b) {
    return {a.mantissa_ * b.mantissa_, a.exponent_ + b.exponent_, a.bits_};
  }
  friend BigFloat operator+(const BigFloat& a, const BigFloat& b) {
    if (a.exponent_ < b.exponent_) return b + a;
    return {a.mantissa_ + Shifted(b.mantissa_, b.exponent_ - a.exponent_), a.exponent_, a.bits_};
  }
  friend BigFloat Inverse(const BigFloat& a) {
    return Quotient(1, a.mantissa_, -a.exponent_, a.bits_);
  }

 private:
  BigFloat(const mpz_class& mantissa, int64_t exponent, int bits)
      : mantissa_(Shifted(mantissa, bits - Length(mantissa))),
        exponent_(exponent + Length(mantissa) - bits),
        bits_(bits) {}

  static int64_t Length(const mpz_class& n) {
    return static_cast<int64_t>(mpz_sizeinbase(n.get_mpz_t(), 2));
  }
  static mpz_class Shifted(const mpz_class& n, int64_t by) {
    return by >= 0 ? mpz_class(n << by) : mpz_class(n >> -by);
  }
  static BigFloat Quotient(const mpz_class& above, const mpz_class& below, int64_t exponent,
                           int bits) {
    const int64_t by = bits + 1 + Length(below) - Length(above);
    return {Shifted(above, by) / below, exponent - by, bits};
  }

  mpz_class mantissa_;
  int64_t exponent_;
  int bits_;
};

// The same with 64 bits, and a hundred times as fast.
class WordFloat {
 public:
  explicit WordFloat(const mpq_class& value) : WordFloat(BigFloat(value, 64)) {}

  // The integer part of this times 2^64, but below 2^64.
  uint64_t Fixed() const {
    const int64_t by = -64 - exponent_;
    return by < 0 ? UINT64_MAX : by < 64 ? mantissa_ >> by : 0;
  }

  friend WordFloat operator*(WordFloat a, WordFloat b) {
    const __uint128_t product = __uint128_t{a.mantissa_} * b.mantissa_;
    const auto high = static_cast<uint64_t>(product >> 64), low = static_cast<uint64_t>(product);
    const int spare = static_cast<int>(~high >> 63);
    return {high << spare | (low >> 63 & spare), a.exponent_ + b.exponent_ + 64 - spare};
  }
  friend WordFloat operator+(WordFloat a, WordFloat b) {
    const int64_t exponent = std::max(a.exponent_, b.exponent_);
    const uint64_t first = a.At(exponent), sum = first + b.At(exponent);
    const int carry = sum < first;
    return {sum >> carry | uint64_t{1} << 63, exponent + carry};
  }
  friend WordFloat Inverse(WordFloat a) {
    constexpr __uint128_t kAbove = (__uint128_t{1} << 127) - 1;
    return {static_cast<uint64_t>(kAbove / a.mantissa_), -127 - a.exponent_};
  }

 private:
  WordFloat(uint64_t mantissa, int64_t exponent) : mantissa_(mantissa), exponent_(exponent) {}
  explicit WordFloat(const BigFloat& x) : WordFloat(x.mantissa().get_ui(), x.exponent()) {}

  // The mantissa for an exponent that is at least its own.
  uint64_t At(int64_t exponent) const {
    return exponent - exponent_ < 64 ? mantissa_ >> (exponent - exponent_) : 0;
  }

  uint64_t mantissa_;  // its top bit is set
  int64_t exponent_;
};

}  // namespace birkhoff::direct
