#include "src/model/formulas.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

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

// Throws LimitError unless the coefficients up to q^last fit. None is negative, so none exceeds
// P(x) / x^last, whatever x = exp(-t) below 1 is taken.
void RequireCoefficients(const QProduct& product, int64_t last, const Budget& budget) {
  double least = std::numeric_limits<double>::infinity();
  for (int halvings = 0; halvings < 64; ++halvings) {
    const double t = std::ldexp(1, -halvings);
    double log_bound = t * static_cast<double>(last);
    for (int64_t m = 1; m < std::ssize(product.exponents); ++m) {
      const auto exponent = static_cast<double>(product.exponents[m]);
      if (exponent != 0) log_bound += exponent * std::log(-std::expm1(-t * static_cast<double>(m)));
    }
    if (log_bound > 0.99 * least) break;
    least = log_bound;
  }
  const double bytes_each = 48 + least / std::numbers::ln2 / 6;
  budget.Require(static_cast<double>(last + 1) * bytes_each, "the counts by rank");
}

// Multiplies or divides by one factor 1 - q^m at a time.
void ExpandByFactors(const QProduct& product, std::vector<mpz_class>& series,
                     const Budget& budget) {
  const int64_t last = std::ssize(series) - 1;
  for (int64_t m = 1; m < std::ssize(product.exponents) && m <= last; ++m) {
    for (int64_t pass = 0; pass < std::abs(product.exponents[m]); ++pass) {
      budget.Check();
      if (product.exponents[m] > 0) {
        for (int64_t k = last; k >= m; --k) series[k] -= series[k - m];
      } else {
        for (int64_t k = m; k <= last; ++k) series[k] += series[k - m];
      }
    }
  }
}

// Compares coefficients in q P' = S P. Here S = q P' / P has at q^j minus the sum of
// m * exponents[m] over the divisors m of j.
void ExpandByDerivative(const QProduct& product, std::vector<mpz_class>& series,
                        const Budget& budget) {
  const int64_t last = std::ssize(series) - 1;
  std::vector<mpz_class> s(last + 1);
  for (int64_t m = 1; m < std::ssize(product.exponents); ++m) {
    for (int64_t j = m; j <= last; j += m) s[j] -= m * product.exponents[m];
  }
  for (int64_t k = 1; k <= last; ++k) {
    budget.Check();
    for (int64_t j = 1; j <= k; ++j) {
      mpz_addmul(series[k].get_mpz_t(), s[j].get_mpz_t(), series[k - j].get_mpz_t());
    }
    series[k] /= k;
  }
}

// The coefficients up to q^last, by whichever way makes fewer passes over them.
std::vector<mpz_class> Series(const QProduct& product, int64_t last, const Budget& budget) {
  int64_t factors = 0;
  for (int64_t m = 1; m < std::ssize(product.exponents) && m <= last; ++m) {
    factors += std::abs(product.exponents[m]);
  }
  std::vector<mpz_class> series(last + 1);
  series[0] = 1;
  (factors <= last ? ExpandByFactors : ExpandByDerivative)(product, series, budget);
  return series;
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

// The polynomial is a palindrome, so half of its power series is enough.
std::vector<mpz_class> QProduct::Coefficients(const Budget& budget) const {
  const int64_t degree = Degree(*this);
  RequireCoefficients(*this, degree, budget);
  std::vector<mpz_class> series = Series(*this, degree / 2, budget);
  series.resize(degree + 1);
  for (int64_t k = degree / 2 + 1; k <= degree; ++k) series[k] = series[degree - k];
  return series;
}

mpz_class QProduct::Coefficient(int64_t power, const Budget& budget) const {
  const int64_t last = std::min(power, Degree(*this) - power);
  RequireCoefficients(*this, last, budget);
  return Series(*this, last, budget).back();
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
