#include "verifiers/statistics/distributions.h"

#include <algorithm>
#include <boost/math/distributions/non_central_chi_squared.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/erf.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <numbers>

namespace birkhoff {
namespace {

namespace policies = boost::math::policies;

// Long doubles would be five times slower, and an intermediate overflow only means a tail of 0.
using Policy = policies::policy<policies::promote_double<false>,
                                policies::overflow_error<policies::ignore_error>>;

}  // namespace

double ChiSquareTail(double x, double degrees) {
  if (x <= 0) return 1;
  return std::isfinite(x) ? boost::math::gamma_q(degrees / 2, x / 2, Policy()) : 0;
}

double NormalThreshold(double p) {
  return std::numbers::sqrt2 * boost::math::erfc_inv(p, Policy());
}

double BinomialAtLeast(int64_t k, int64_t n, double p) {
  if (k <= 0) return 1;
  if (k > n) return 0;
  return boost::math::ibeta(static_cast<double>(k), static_cast<double>(n - k + 1), p, Policy());
}

double BinomialAtMost(int64_t k, int64_t n, double p) {
  if (k < 0) return 0;
  if (k >= n) return 1;
  return boost::math::ibetac(static_cast<double>(k + 1), static_cast<double>(n - k), p, Policy());
}

double BinomialTest(int64_t k, int64_t n, double p) {
  return std::min({1.0, 2 * BinomialAtLeast(k, n, p), 2 * BinomialAtMost(k, n, p)});
}

double DetectableNoncentrality(double degrees, double alpha, double power) {
  const double threshold = 2 * boost::math::gamma_q_inv(degrees / 2, alpha, Policy());
  using Noncentral = boost::math::non_central_chi_squared_distribution<double, Policy>;
  return Noncentral::find_non_centrality(degrees, threshold, 1 - power);
}

}  // namespace birkhoff
