// Closed forms. They use no lattice and no graph, so they are a check on both.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <vector>

#include "src/base/budget.h"

namespace birkhoff {

// A polynomial in q with no negative coefficient, given as the product over m >= 1 of
// (1 - q^m)^exponents[m]. The exponents add up to 0.
struct QProduct {
  std::vector<int64_t> exponents;

  mpq_class At(const mpq_class& q, const Budget& budget) const;
  std::vector<mpz_class> Coefficients(const Budget& budget) const;
};

// Plane partitions in a box, by volume (MacMahon). With c = 1 it is the Gaussian binomial.
QProduct MacMahon(int64_t a, int64_t b, int64_t c);

// Tilings of the Aztec diamond, by rank (Elkies, Kuperberg, Larsen and Propp).
QProduct AztecProduct(int64_t n);

// The product of (3k + 1)! / (n + k)! over k < n (Zeilberger; Kuperberg).
mpz_class AsmNumber(int64_t n, const Budget& budget);

mpz_class Catalan(int64_t n);
mpz_class Motzkin(int64_t n, const Budget& budget);

// The coefficient of x^k in (1/x + 1 + x)^n.
mpz_class Trinomial(int64_t n, int64_t k, const Budget& budget);

}  // namespace birkhoff
