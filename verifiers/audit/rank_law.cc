#include "verifiers/audit/rank_law.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace birkhoff::audit {
namespace {

// The logarithm of the sum of exp(log_weights[k] + t k).
double LogTiltedSum(const std::vector<double>& log_weights, double t) {
  double largest = -std::numeric_limits<double>::infinity(), sum = 0;
  for (size_t k = 0; k < log_weights.size(); ++k)
    largest = std::max(largest, log_weights[k] + t * k);
  for (size_t k = 0; k < log_weights.size(); ++k) {
    const double term = log_weights[k] + t * k - largest;
    if (term > -50) sum += std::exp(term);
  }
  return largest + std::log(sum);
}

// The exponents add up to 0, so each factor 1 - e^(ms) may be divided by -s, which keeps it finite.
double LogProduct(const std::vector<int64_t>& exponents, double s) {
  double sum = 0;
  for (size_t m = 1; m < exponents.size(); ++m) {
    const double ratio = s == 0 ? m : -std::expm1(-std::abs(s) * m) / std::abs(s);
    sum += exponents[m] * (std::max(s, 0.0) * m + std::log(ratio));
  }
  return sum;
}

}  // namespace

double Log(const mpq_class& x) {
  long above = 0, below = 0;  // GMP's type
  const double ratio =
      mpz_get_d_2exp(&above, x.get_num_mpz_t()) / mpz_get_d_2exp(&below, x.get_den_mpz_t());
  return std::log(ratio) + (above - below) * std::numbers::ln2;
}

RankLaw RankLawFromWeights(std::string source, std::vector<double> log_weights) {
  RankLaw law{std::move(source)};
  const double log_total = LogTiltedSum(log_weights, 0);
  for (size_t k = 0; k < log_weights.size(); ++k) {
    log_weights[k] -= log_total;
    law.probabilities.push_back(std::exp(log_weights[k]));
    law.mean += k * law.probabilities[k];
  }
  for (size_t k = 0; k < log_weights.size(); ++k) {
    law.variance += (k - law.mean) * (k - law.mean) * law.probabilities[k];
  }
  law.cumulant = [logs = std::move(log_weights)](double t) { return LogTiltedSum(logs, t); };
  return law;
}

RankLaw RankLawFromProduct(std::string source, std::vector<int64_t> exponents, double log_q) {
  RankLaw law{std::move(source)};
  // The derivatives of LogProduct, with the poles at q = 1 taken out.
  for (size_t m = 1; m < exponents.size(); ++m) {
    const double x = log_q * m / 2;
    const bool near = std::abs(x) < 1e-3;
    const double slope = near ? x / 3 : 1 / std::tanh(x) - 1 / x;
    const double bend = near ? 1.0 / 3 : 1 / (x * x) - 1 / (std::sinh(x) * std::sinh(x));
    law.mean += exponents[m] * (1 + slope) * m / 2;
    law.variance += exponents[m] * bend * m * m / 4;
  }
  law.cumulant = [exponents = std::move(exponents), log_q](double t) {
    return LogProduct(exponents, log_q + t) - LogProduct(exponents, log_q);
  };
  return law;
}

}  // namespace birkhoff::audit
