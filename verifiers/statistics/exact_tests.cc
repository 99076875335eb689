#include "verifiers/statistics/exact_tests.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace birkhoff {
namespace {

double LogFactorial(int64_t n) {
  int sign = 0;
  return lgamma_r(n + 1.0, &sign);  // std::lgamma writes to a global
}

double LogChoose(int64_t n, int64_t k) {
  if (k < 0 || k > n) return -std::numeric_limits<double>::infinity();
  return LogFactorial(n) - LogFactorial(k) - LogFactorial(n - k);
}

// Twice the smaller tail at x of a law that falls away on both sides of `centre`.
template <typename Mass>
double TwiceTheTail(int64_t x, double centre, Mass mass) {
  const int step = x < centre ? -1 : 1;
  const double first = mass(x);
  double outer = first;
  for (int64_t y = x + step;; y += 2 * step) {
    const double terms = mass(y) + mass(y + step);
    outer += terms;
    if (terms <= outer * 1e-16) break;
  }
  return std::min({1.0, 2 * outer, 2 * std::max(first, 1 - outer + first)});
}

}  // namespace

double FisherTest(int64_t a, int64_t m, int64_t b, int64_t n) {
  const double all = LogChoose(m + n, a + b);
  return TwiceTheTail(a, static_cast<double>(a + b) * m / (m + n), [&](int64_t x) {
    return std::exp(LogChoose(m, x) + LogChoose(n, a + b - x) - all);
  });
}

double RunsTest(int64_t zeros, int64_t ones, int64_t runs) {
  if (zeros == 0 || ones == 0) return 1;
  const double all = LogChoose(zeros + ones, ones);
  const auto cut_into = [&](int64_t zero_runs, int64_t one_runs) {
    return std::exp(LogChoose(zeros - 1, zero_runs - 1) + LogChoose(ones - 1, one_runs - 1) - all);
  };
  return TwiceTheTail(runs, 1 + 2.0 * zeros * ones / (zeros + ones), [&](int64_t r) {
    return cut_into(r / 2, r - r / 2) + cut_into(r - r / 2, r / 2);
  });
}

double MeanTest(double mean, int64_t n, const std::function<double(double)>& cumulant) {
  // Every t gives a bound, and the exponent is convex in t.
  const auto exponent = [&](double t) { return cumulant(t) - t * mean; };
  double low = -64, high = 64;
  for (int round = 0; round < 70; ++round) {
    const double left = low + 0.4 * (high - low), right = low + 0.6 * (high - low);
    if (exponent(left) < exponent(right)) {
      high = right;
    } else {
      low = left;
    }
  }
  return std::min(1.0, 2 * std::exp(n * exponent(low)));
}

void ChanceTest::Add(bool success, double chance) {
  chance = std::min(chance, 1.0);
  if (chance != chance_) {
    for (size_t bet = 0; bet < kFactors.size(); ++bet) earlier_[bet] = LogNormaliser(bet);
    chance_ = chance;
    latest_ = 0;
  }
  ++latest_;
  successes_ += success ? 1 : 0;
  expected_ += chance;
  variance_ += chance * (1 - chance);
}

double ChanceTest::LogNormaliser(size_t bet) const {
  return earlier_[bet] + latest_ * std::log1p((kFactors[bet] - 1) * chance_);
}

double ChanceTest::PValue() const {
  double ratios = 0;
  for (size_t bet = 0; bet < kFactors.size(); ++bet) {
    if (only_excess_ && kFactors[bet] < 1) continue;
    ratios += std::exp(successes_ * std::log(kFactors[bet]) - LogNormaliser(bet));
  }
  return ratios > kFactors.size() ? kFactors.size() / ratios : 1;
}

}  // namespace birkhoff
