// Floating-point numbers of one to four doubles, each the rounding error of those before it.
#pragma once

#include <gmpxx.h>

#include <array>
#include <bit>
#include <cfenv>
#include <cmath>
#include <cstdint>

#include "src/methods/kasteleyn/blocked_product.h"
#include "src/methods/kasteleyn/front.h"

namespace birkhoff::kasteleyn {

// A fixed sequence of numbers spread over [-1, 1).
//
// With extreme weights, (1 + 1e-40) - 1 comes out as 0 in two precisions alike, and their agreement
// would prove nothing. So every multiplier of an elimination is disturbed by this noise, at the
// nominal precision. A cancellation that matters then leaves different rubbish in each precision.
class Noise {
 public:
  double Next() {
    state_ = state_ * 6364136223846793005 + 1442695040888963407;  // Knuth's generator
    return static_cast<double>(static_cast<int64_t>(state_)) * 0x1p-63;
  }

 private:
  uint64_t state_ = 0;
};

template <int N>
using Expansion = std::array<double, N>;

// These are inlined into a loop for each instruction set, and vectorised there.
namespace expansion {

// Leaves a + b the same, with a the double nearest to it (Knuth's two-sum).
[[gnu::always_inline]] inline void Balance(double& a, double& b) {
  const double sum = a + b;
  const double from_b = sum - a;
  b = (a - (sum - from_b)) + (b - from_b);
  a = sum;
}

// Adds a term that is about as large as word `level`.
template <int N>
[[gnu::always_inline]] inline void Absorb(double (&x)[N], int level, double term) {
#pragma GCC unroll 4
  for (int k = 0; k < N - 1; ++k) {
    if (k >= level) Balance(x[k], term);
  }
  x[N - 1] += term;
}

// Brings the leading digits back to the first word, even after a cancellation.
template <int N>
[[gnu::always_inline]] inline void Store(double (&x)[N], double* target) {
#pragma GCC unroll 4
  for (int pass = 1; pass < N; ++pass) {
#pragma GCC unroll 4
    for (int k = N - 1; k > 0; --k) Balance(x[k - 1], x[k]);
  }
#pragma GCC unroll 4
  for (int k = 0; k < N; ++k) target[k] = x[k];
}

// target += a * b, with an error of about 2^(-53 N) (|target| + |a b|).
template <int N>
[[gnu::always_inline]] inline void AddProduct(double* target, const double* a, const double* b) {
  double x[N];
#pragma GCC unroll 4
  for (int k = 0; k < N; ++k) x[k] = target[k];
#pragma GCC unroll 4
  for (int i = 0; i < N; ++i) {
#pragma GCC unroll 4
    for (int j = 0; j < N; ++j) {
      if (i + j >= N) continue;
      const double product = a[i] * b[j];
      Absorb(x, i + j, product);
      if (i + j < N - 1) Absorb(x, i + j + 1, std::fma(a[i], b[j], -product));
    }
  }
  Store(x, target);
}

}  // namespace expansion

template <int N>
class Words {
 public:
  using Number = Expansion<N>;
  static constexpr size_t kLanes = kVectorLanes;
  static constexpr bool kExact = false;
  // The nominal precision leaves the noise 12 bits to vary in. The finer of two precisions is never
  // one word, and its noise is enough.
  static constexpr int kBits = N == 1 ? 53 : 53 * N - 12;

  // Requires bits <= kBits.
  explicit Words(int bits) : unit_(std::ldexp(1.0, -bits)), floor_(unit_ * 0x1p-200) {}

  static double bytes() { return sizeof(Number); }
  static Number Zero() { return {}; }

  // Requires 0 < |x| < 2^600.
  Number FromRational(mpq_class x) const {
    if (std::abs(x.get_d()) < floor_) return {floor_};
    Number words{};
    for (int k = 0; k < N && x != 0; ++k) x -= words[k] = x.get_d();
    return words;
  }

  // Requires a finite number.
  static mpq_class ToRational(const Number& x) {
    mpq_class sum = 0;
    for (const double word : x) sum += word;
    return sum;
  }

  static double ToDouble(const Number& x) { return x[0]; }
  static double Log2(const Number& x) { return std::log2(std::abs(x[0])); }

  [[gnu::always_inline]] static Size SizeOf(const Number& x) {
    return x[0] == 0 ? kSizeOfZero : std::bit_cast<int64_t>(std::abs(x[0])) >> 32;
  }

  static Number Negative(Number x) {
    for (double& word : x) word = -word;
    return x;
  }

  static void Add(Number& x, const Number& y) {
    double sum[N];
    std::copy_n(x.begin(), N, sum);
#pragma GCC unroll 4
    for (int k = 0; k < N; ++k) expansion::Absorb(sum, k, y[k]);
    expansion::Store(sum, x.data());
  }

  [[gnu::always_inline]] static void AddProduct(Number& sum, const Number& x, const Number& y) {
    expansion::AddProduct<N>(sum.data(), x.data(), y.data());
  }

  static Number Product(const Number& x, const Number& y) { return PlusProduct({}, x, y); }

  // Newton's method, which doubles the number of right words.
  static Number Reciprocal(const Number& x) {
    if (std::abs(x[0]) > 0x1p600)
      std::feraiseexcept(FE_OVERFLOW);  // or its last words would underflow
    Number y = {1 / x[0]};
    for (int right = 1; right < N; right *= 2) {
      y = PlusProduct(y, y, PlusProduct({1}, Negative(x), y));
    }
    return y;
  }

  void AddOuter(const Outer<Number>& outer) const;

  static void AddOuters(const Outer<Number>& first, size_t count) requires(N == 1) {
    AddBlockedProduct({reinterpret_cast<double*>(first.target), first.stride,
                       reinterpret_cast<const double*>(first.column), first.height,
                       reinterpret_cast<const double*>(first.row), first.width},
                      count);
  }

  // Underflow would lose a tiny multiplier in two precisions alike. Raising it to a floor that
  // depends on the precision keeps products in range, and shows if the multiplier matters.
  void Jitter(Number& x) {
    if (std::abs(x[0]) < floor_) x = {floor_ * (2 + noise_.Next())};
    x[N - 1] += x[0] * (unit_ * noise_.Next());
  }

  // Whether this thread's doubles have overflowed since the last call.
  static bool LeftRange() {
    constexpr int kFlags = FE_OVERFLOW | FE_INVALID | FE_DIVBYZERO;
    if (std::fetestexcept(kFlags) == 0) return false;
    std::feclearexcept(kFlags);
    return true;
  }

 private:
  static Number PlusProduct(Number sum, const Number& x, const Number& y) {
    AddProduct(sum, x, y);
    return sum;
  }

  double unit_, floor_;
  Noise noise_;
};

}  // namespace birkhoff::kasteleyn
