// Products of factorials and determinants, which count the matrices of several families.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <vector>

#include "src/base/budget.h"

namespace birkhoff {

// A product of factorials and their reciprocals. It starts as 1.
class Factorials {
 public:
  // Multiplies by the factorials of `above`, and divides by those of `below`.
  Factorials& Times(std::initializer_list<int64_t> above, std::initializer_list<int64_t> below);
  Factorials& Times(const Factorials& other);

  // Requires that it is an integer.
  mpz_class Value(const Budget& budget) const;

 private:
  void Raise(int64_t m, int64_t exponent);

  std::vector<int64_t> exponents_;  // of m!, by m
};

// Alternating sign matrices of order n (Zeilberger; Kuperberg).
Factorials AsmNumber(int64_t n);
// Cyclically symmetric plane partitions in a cube of side n (Andrews).
Factorials CsppNumber(int64_t n);
// Those in a cube of side 2n that are their own transposed complement (Mills, Robbins and Rumsey).
Factorials CstcppNumber(int64_t n);

// It is 0 unless 0 <= k <= n.
mpz_class Binomial(int64_t n, int64_t k);

// Of the n x n matrix with these entries, counted from 0. Zeros at the bottom left save time.
mpz_class Determinant(int64_t n, const std::function<mpz_class(int64_t, int64_t)>& entry,
                      const Budget& budget);

}  // namespace birkhoff
