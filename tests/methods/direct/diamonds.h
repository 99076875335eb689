// Weighted diamonds, and their odds in rationals.
#pragma once

#include <gmpxx.h>

#include <vector>

#include "src/methods/direct/renewal.h"

namespace birkhoff::direct {

// Weights with no pattern.
inline PeriodicWeights Table(int rows, int cols) {
  PeriodicWeights table = {rows, cols};
  for (int i = 0; i < rows * cols; ++i) {
    table.horizontal.push_back(mpq_class(1 + i * i % 7) / (1 + i % 3));
    table.vertical.push_back(mpq_class(2 + i * i % 11 * i % 11) / 5);
  }
  return table;
}

struct Rational {
  mpq_class value;

  friend Rational operator+(const Rational& a, const Rational& b) { return {a.value + b.value}; }
  friend Rational operator*(const Rational& a, const Rational& b) { return {a.value * b.value}; }
  friend Rational Inverse(const Rational& a) { return {1 / a.value}; }
};

// By order, the probability of top and bottom in each cell of one period.
inline std::vector<std::vector<mpq_class>> ExactChances(const Diamond& diamond) {
  Renewal<Rational> renewal(diamond, 0, 0, diamond.order,
                            [](const mpq_class& x) { return Rational{x}; });
  std::vector<std::vector<mpq_class>> chances(diamond.order + 1);
  for (int order = diamond.order; order > 0; --order) {
    renewal.Reduce([&](const Rational& p) { chances[order].push_back(p.value); });
  }
  return chances;
}

}  // namespace birkhoff::direct
