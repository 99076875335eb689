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
  // That of q^power alone, for a power up to the degree. Quick near either end.
  mpz_class Coefficient(int64_t power, const Budget& budget) const;
};

// Plane partitions in a box, by volume (MacMahon). With c = 1 it is the Gaussian binomial.
QProduct MacMahon(int64_t a, int64_t b, int64_t c);

// The product of m^exponents[m], which must be an integer.
mpz_class ProductOfPowers(std::vector<int64_t> exponents, const Budget& budget);

// Throws LimitError unless there is room to work with a count of so many bits.
void RequireNumber(double bits, const Budget& budget);

}  // namespace birkhoff
