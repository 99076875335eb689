#include "src/model/formulas.h"

#include <algorithm>
#include <cmath>

#include "src/base/error.h"
#include "src/model/weights.h"

namespace birkhoff {
namespace {

mpz_class IntegerPower(const mpz_class& base, int64_t exponent) {
  mpz_class power;
  mpz_pow_ui(power.get_mpz_t(), base.get_mpz_t(), exponent);
  return power;
}

int64_t Degree(const QProduct& product) {
  int64_t degree = 0;
  for (int64_t m = 1; m < std::ssize(product.exponents); ++m) degree += m * product.exponents[m];
  return degree;
}

}  // namespace

// GMP's products and quotients take several times the room of their result, and it aborts on a
// number of 2^37 bits.
void RequireNumber(double bits, const Budget& budget) {
  budget.Require(bits, "the exact count");
  if (bits > 0x1p36) throw LimitError("the exact count is too large for one integer");
}

// Nothing is divided: the exponents move to the primes, where none is negative.
mpz_class ProductOfPowers(std::vector<int64_t> exponents, const Budget& budget) {
  const int64_t end = std::ssize(exponents);
  std::vector<int32_t> factor(end);
  for (int64_t p = 2; p * p < end; ++p) {
    if (factor[p] != 0) continue;
    for (int64_t m = p * p; m < end; m += p) factor[m] = static_cast<int32_t>(p);
  }
  double bits = 0;
  std::vector<int64_t> primes;
  for (int64_t m = end - 1; m >= 2; --m) {
    if (factor[m] != 0) {
      exponents[factor[m]] += exponents[m];
      exponents[m / factor[m]] += exponents[m];
    } else if (exponents[m] != 0) {
      primes.push_back(m);
      bits += static_cast<double>(exponents[m]) * std::log2(m);
    }
  }
  RequireNumber(bits, budget);
  std::vector<mpz_class> powers;
  for (const int64_t p : primes) powers.push_back(IntegerPower(p, exponents[p]));
  return Product(std::move(powers), &budget);
}

mpq_class QProduct::At(const mpq_class& q, const Budget& budget) const {
  if (q == 1) return ProductOfPowers(exponents, budget);
  const mpz_class &a = q.get_num(), &b = q.get_den();
  double size = 0;
  for (int64_t m = 1; m < std::ssize(exponents); ++m) {
    size += static_cast<double>(m * std::abs(exponents[m]));
  }
  RequireNumber(size * Bits(std::max(a, b)), budget);
  std::vector<mpz_class> above, below;
  for (int64_t m = 1; m < std::ssize(exponents); ++m) {
    if (exponents[m] == 0) continue;
    budget.Check();
    (exponents[m] > 0 ? above : below)
        .push_back(IntegerPower(IntegerPower(b, m) - IntegerPower(a, m), std::abs(exponents[m])));
  }
  // The polynomial is monic, so this fraction is in lowest terms.
  mpq_class value;
  mpz_divexact(value.get_num_mpz_t(), Product(std::move(above), &budget).get_mpz_t(),
               Product(std::move(below), &budget).get_mpz_t());
  value.get_den() = IntegerPower(b, Degree(*this));
  return value;
}

std::vector<mpz_class> QProduct::Coefficients(const Budget& budget) const {
  const int64_t degree = Degree(*this);
  const double bytes_each = 48 + Bits(At(1, budget)) / 6;
  budget.Require(static_cast<double>(degree + 1) * bytes_each, "the counts by rank");
  // The polynomial is a palindrome, so half of its power series is enough.
  const int64_t half = degree / 2;
  std::vector<mpz_class> series(degree + 1);
  series[0] = 1;
  for (int64_t m = 1; m < std::ssize(exponents) && m <= half; ++m) {
    for (int64_t pass = 0; pass < std::abs(exponents[m]); ++pass) {
      budget.Check();
      if (exponents[m] > 0) {
        for (int64_t k = half; k >= m; --k) series[k] -= series[k - m];
      } else {
        for (int64_t k = m; k <= half; ++k) series[k] += series[k - m];
      }
    }
  }
  for (int64_t k = half + 1; k <= degree; ++k) series[k] = series[degree - k];
  return series;
}

QProduct MacMahon(int64_t a, int64_t b, int64_t c) {
  QProduct product{std::vector<int64_t>(a + b + c)};
  for (int64_t hook = 1; hook < a + b; ++hook) {
    const int64_t cells = std::min({hook, a, b, a + b - hook});
    product.exponents[hook + c] += cells;
    product.exponents[hook] -= cells;
  }
  return product;
}

}  // namespace birkhoff
