// Exact arithmetic on many weights.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <functional>
#include <vector>

#include "src/base/budget.h"
#include "src/lattice/site_weights.h"

namespace birkhoff {

// About the number of bits in a fraction; 0 for the fraction 1.
double Bits(const mpq_class& x);

// mpq_class::get_d truncates, and would print 1/10 as 0.09999999999999999.
double Nearest(const mpq_class& number);

// Throws LimitError if a model's exact weights would take more than 512 MiB.
void CheckWeightBits(double bits);

// Requires base > 0. Throws LimitError if the result is too large, as CheckWeightBits does.
mpq_class Power(const mpq_class& base, int64_t exponent);

// q^exponent for each exponent. Throws LimitError likewise.
std::vector<mpq_class> Powers(const mpq_class& q, const std::vector<int64_t>& exponents);

// By a balanced tree, so that the time is nearly linear in the size of the result.
template <class Number>
Number Product(std::vector<Number> factors, const Budget* budget = nullptr) {
  for (size_t step = 1; step < factors.size(); step *= 2) {
    for (size_t i = 0; i + step < factors.size(); i += 2 * step) {
      if (budget != nullptr) budget->Check();
      factors[i] *= factors[i + step];
      factors[i + step] = Number();
    }
  }
  return factors.empty() ? Number(1) : std::move(factors[0]);
}

// The law in which site v has the weight weight_of(v). Equal weights share one value.
SiteWeights WeighSites(Site sites, const std::function<mpq_class(Site)>& weight_of);

}  // namespace birkhoff
