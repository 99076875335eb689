#include "verifiers/statistics/exact_tests.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <numeric>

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

// Each item is chosen on its own, with odds exp(s + t score).
struct Tilt {
  Tilt(std::span<const float> scores, double s, double t) : s(s), t(t) {
    for (const double score : scores) {
      const double x = s + t * score, small = std::exp(-std::abs(x));
      const double chance = (x > 0 ? 1 : small) / (1 + small), spread = chance * (1 - chance);
      log_total += std::max(x, 0.0) + std::log1p(small);
      count += chance;
      sum += chance * score;
      count_variance += spread;
      covariance += spread * score;
      sum_variance += spread * score * score;
    }
  }

  double s, t, log_total = 0;
  double count = 0, sum = 0, count_variance = 0, covariance = 0, sum_variance = 0;
};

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

// The subsets of m items with a sum as far out number at most exp(log_total - s m - t sum) times
// the tilted chance of choosing m items, for any s, and any t of the sum's side. That chance is at
// most sqrt(pi / (8 count_variance)), by Fourier inversion. Newton's method finds a good tilt.
double SubsetSumTest(std::span<const float> scores, size_t m) {
  const size_t n = scores.size();
  if (m == 0 || m == n) return 1;
  const double sum = std::accumulate(scores.begin(), scores.begin() + m, 0.0);
  const auto exponent = [&](const Tilt& x) { return x.log_total - x.s * m - x.t * sum; };
  Tilt best(scores, std::log(1.0 * m / (n - m)), 0);
  const double side = sum - best.sum;
  double step = 1;
  for (int round = 0; round < 60; ++round) {
    const double a = best.count_variance, b = best.covariance, c = best.sum_variance;
    const double more = m - best.count, higher = sum - best.sum, determinant = a * c - b * b;
    if (!(determinant > 1e-9 * a * c)) break;
    const double ds = (c * more - b * higher) / determinant;
    const double dt = (a * higher - b * more) / determinant;
    if (ds * more + dt * higher < 1e-2) break;
    const Tilt next(scores, best.s + step * ds, best.t + step * dt);
    const bool better = exponent(next) < exponent(best) && next.t * side > 0;
    if (better) best = next;
    step = better ? std::min(1.0, 2 * step) : step / 4;
  }
  const double peak = std::min(1.0, std::sqrt(std::numbers::pi / (8 * best.count_variance)));
  return std::min(1.0, 2 * peak * std::exp(exponent(best) - LogChoose(n, m)));
}

double FairGameTest(double sum, double squares, double usual) {
  const double precision = usual / 40;  // of t; the best for a sum that is 6 deviations out
  return std::min(
      1.0, std::sqrt(1 + squares / precision) * std::exp(-sum * sum / (2 * (squares + precision))));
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
