#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace birkhoff::audit {

struct RankLaw {
  std::string source;
  std::vector<double> probabilities;  // by rank; empty if only the cumulants are known
  double mean = 0;
  double variance = 0;
  std::function<double(double)> cumulant;  // t -> log E exp(t rank)
};

// The law in which rank k has weight exp(log_weights[k]).
RankLaw RankLawFromWeights(std::string source, std::vector<double> log_weights);

// The law whose generating function is the product of (1 - q^m)^exponents[m] over m >= 1.
RankLaw RankLawFromProduct(std::string source, std::vector<int64_t> exponents, double log_q);

// The natural logarithm of a number that may be beyond the range of doubles; -infinity for 0.
double Log(const mpq_class& x);

}  // namespace birkhoff::audit
