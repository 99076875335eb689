#pragma once

#include <gmpxx.h>

#include <cmath>
#include <compare>
#include <utility>

#include "src/base/budget.h"

namespace birkhoff::witness {

// One of GMP's floats, as Eigen wants a scalar. Eigen makes its own numbers, so they take their
// precision from the thread's Context: GMP's default precision belongs to the whole process.
class Wide {
 public:
  class Context {
   public:
    Context(int bits, const Budget& budget) : bits_(bits), budget_(budget) { context_ = this; }
    Context(const Context&) = delete;
    ~Context() { context_ = nullptr; }

   private:
    friend Wide;
    int bits_;
    const Budget& budget_;
  };

  // Zero, which takes no memory: most of the numbers that SparseLU makes are never used.
  Wide() = default;
  Wide(double x) {  // NOLINT(google-explicit-constructor): Eigen converts its constants
    if (x != 0) mpf_set_d(Digits(), x);
  }
  explicit Wide(const mpq_class& x) { mpf_set_q(Digits(), x.get_mpq_t()); }
  Wide(const Wide& other) { *this += other; }
  Wide(Wide&& other) noexcept { *this = std::move(other); }
  ~Wide() {
    if (made_) mpf_clear(&digits_);
  }

  Wide& operator=(const Wide& other) { return *this = Wide(other); }
  Wide& operator=(Wide&& other) noexcept {
    std::swap(made_, other.made_);
    std::swap(digits_, other.digits_);
    return *this;
  }

  Wide& operator+=(const Wide& y) { return y.sign() == 0 ? *this : Set(mpf_add, *this, y); }
  Wide& operator-=(const Wide& y) { return y.sign() == 0 ? *this : Set(mpf_sub, *this, y); }
  Wide& operator*=(const Wide& y) { return *this = *this * y; }
  Wide& operator/=(const Wide& y) { return *this = *this / y; }

  friend Wide operator+(const Wide& x, const Wide& y) { return Of(mpf_add, x, y); }
  friend Wide operator-(const Wide& x, const Wide& y) { return Of(mpf_sub, x, y); }
  friend Wide operator-(const Wide& x) { return Wide() - x; }
  friend Wide operator*(const Wide& x, const Wide& y) {
    return x.sign() * y.sign() == 0 ? Wide() : Of(mpf_mul, x, y);
  }
  // An elimination divides once for each pivot, which is the only chance to stop Eigen.
  friend Wide operator/(const Wide& x, const Wide& y) {
    CheckBudget();
    return Of(mpf_div, x, y);
  }

  friend std::strong_ordering operator<=>(const Wide& x, const Wide& y) {
    return mpf_cmp(x.get(), y.get()) <=> 0;
  }
  friend bool operator==(const Wide& x, const Wide& y) { return x <=> y == 0; }
  friend Wide abs(const Wide& x) { return x.sign() < 0 ? -x : x; }

  friend long double Log2(const Wide& x) {
    long exponent = 0;
    const long double mantissa = mpf_get_d_2exp(&exponent, x.get());
    return exponent + std::log2(std::abs(mantissa));
  }
  // GMP may trap on a number that is too large for a double.
  explicit operator double() const { return Log2(*this) > 1000 ? HUGE_VAL : mpf_get_d(get()); }

 private:
  using Operation = void (*)(mpf_ptr, mpf_srcptr, mpf_srcptr);

  static void CheckBudget() { context_->budget_.Check(); }

  static Wide Of(Operation operation, const Wide& x, const Wide& y) {
    Wide result;
    if (x.made_ || y.made_) result.Set(operation, x, y);
    return result;
  }

  Wide& Set(Operation operation, const Wide& x, const Wide& y) {
    mpf_ptr result = Digits();
    operation(result, x.get(), y.get());
    return *this;
  }

  mpf_ptr Digits() {
    if (!std::exchange(made_, true)) mpf_init2(&digits_, context_->bits_);
    return &digits_;
  }

  mpf_srcptr get() const {
    static const mpf_class zero;
    return made_ ? &digits_ : zero.get_mpf_t();
  }

  int sign() const { return made_ ? mpf_sgn(&digits_) : 0; }

  static inline thread_local const Context* context_ = nullptr;

  bool made_ = false;
  __mpf_struct digits_{};
};

}  // namespace birkhoff::witness
