#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <span>
#include <vector>

#include "src/lattice/site_weights.h"
#include "src/methods/recursive/diagram.h"
#include "src/methods/recursive/meter.h"

namespace birkhoff::recursive {

// Rational weights with their denominators cleared. At a site of weight a/b, height k has the
// factor a^k b^(span - k). A weight on a difference joins the factors of the site that is decided
// last. A state's weight is the product of its factors over denominator().
class Factors {
 public:
  // The diagram must have been built with the partners of these weights.
  Factors(const Diagram& diagram, const SiteWeights& weights, Meter& meter);

  // By height; empty if they are all 1.
  std::span<const mpz_class> Of(StepIndex t, uint32_t context) const {
    return rows_[row_of_.empty() ? 0 : row_of_[t] + context];
  }

  bool uniform() const { return rows_.size() == 1; }
  const mpz_class& denominator() const { return denominator_; }

 private:
  void AddDifferences(const Diagram& diagram, const SiteWeights& weights,
                      std::vector<mpz_class>& denominators, Meter& meter);

  // One for each weight and span, or for each context of a step. Row 0 is empty.
  std::vector<std::vector<mpz_class>> rows_;
  std::vector<int32_t> row_of_;
  mpz_class denominator_ = 1;
};

}  // namespace birkhoff::recursive
