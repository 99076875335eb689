#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <span>
#include <vector>

#include "src/lattice/site_weights.h"
#include "src/methods/recursive/meter.h"
#include "src/methods/recursive/plan.h"

namespace birkhoff::recursive {

// Rational weights with their denominators cleared. At a site of weight a/b, height k has the
// factor a^k b^(span - k). A state's weight is the product of its factors over denominator().
class Factors {
 public:
  Factors(const std::vector<Step>& steps, const SiteWeights& weights, Meter& meter);

  // By height; empty if they are all 1.
  std::span<const mpz_class> Of(StepIndex t) const {
    return rows_[row_of_.empty() ? 0 : row_of_[t]];
  }

  bool uniform() const { return rows_.size() == 1; }
  const mpz_class& denominator() const { return denominator_; }

 private:
  std::vector<std::vector<mpz_class>> rows_;  // one for each weight and span; row 0 is empty
  std::vector<int32_t> row_of_;
  mpz_class denominator_ = 1;
};

}  // namespace birkhoff::recursive
