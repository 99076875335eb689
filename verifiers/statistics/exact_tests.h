// Tests whose p-values are exact or err on the large side, at every sample size.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <span>

namespace birkhoff {

// Fisher's test that `a` successes in m trials and `b` in n have one rate: twice the smaller tail.
double FisherTest(int64_t a, int64_t m, int64_t b, int64_t n);

// Wald and Wolfowitz's test that a string of zeros and ones, which falls into `runs` runs, is in
// random order: twice the smaller tail.
double RunsTest(int64_t zeros, int64_t ones, int64_t runs);

// Chernoff's bound, doubled, on the chance that the mean of n independent copies of X is as far out
// as `mean`. `cumulant(t)` is log E exp(tX), for X with integer values.
double MeanTest(double mean, int64_t n, const std::function<double(double)>& cumulant);

// Tests that the first m scores are m of them drawn at random, by their sum: twice a bound of
// Chernoff's kind, which holds for any scores. For a sum that is about normal and z deviations out,
// it is about kSubsetSumFactor exp(-z^2 / 2).
double SubsetSumTest(std::span<const float> scores, size_t m);
inline constexpr double kSubsetSumFactor = 3.2;

// Tests that the gains of a game are fair. Given the earlier gains, each must be symmetric about 0,
// or uniform on such an interval; `squares` is at least the sum of their squares, or of their
// variances. `usual` is about what `squares` should be, and must be fixed in advance.
//
// For each t, exp(t sum - t^2 squares / 2) then has a mean of at most 1 (de la Pena, 1999). The
// p-value is the reciprocal of its mixture over a normal t: about kFairGameFactor exp(-z^2 / 2).
double FairGameTest(double sum, double squares, double usual);
inline constexpr double kFairGameFactor = 11;

// Tests a string of trials, of which each has a stated chance given those before it.
//
// Bets that the odds are wrong by each of several factors. The mean of the likelihood ratios has
// expectation 1, so by Markov's inequality its reciprocal is a p-value.
class ChanceTest {
 public:
  // If `only_excess`, a stated chance need only be an upper bound, and too few successes pass.
  explicit ChanceTest(bool only_excess) : only_excess_(only_excess) {}

  void Add(bool success, double chance);

  int64_t successes() const { return successes_; }
  double expected() const { return expected_; }
  double variance() const { return variance_; }
  double PValue() const;

 private:
  static constexpr std::array<double, 16> kFactors = {1.02, 1.1,  1.3,  2,   4,    16,  1e3,  1e5,
                                                      1e8,  1e11, 0.98, 0.9, 0.75, 0.5, 0.25, 0.01};

  double LogNormaliser(size_t bet) const;

  bool only_excess_;
  int64_t successes_ = 0;
  double expected_ = 0, variance_ = 0;
  // The latest trials share one chance, and so one logarithm. They are not yet in `earlier_`.
  double chance_ = 0;
  int64_t latest_ = 0;
  std::array<double, kFactors.size()> earlier_{};
};

}  // namespace birkhoff
