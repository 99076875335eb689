// Tails of the standard distributions.
#pragma once

#include <cstdint>

namespace birkhoff {

// P(X >= x) for a chi-square variable. Requires degrees > 0.
double ChiSquareTail(double x, double degrees);

// The z >= 0 at which P(|Z| >= z) = p, for a standard normal Z.
double NormalThreshold(double p);

// P(X >= k) and P(X <= k) for the number of successes in n trials.
double BinomialAtLeast(int64_t k, int64_t n, double p);
double BinomialAtMost(int64_t k, int64_t n, double p);

// Twice the smaller exact tail, at most 1: a valid p-value however rare a success is.
double BinomialTest(int64_t k, int64_t n, double p);

// The non-centrality at which a chi-square test of level `alpha` rejects with chance `power`.
double DetectableNoncentrality(double degrees, double alpha, double power);

}  // namespace birkhoff
