#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <random>
#include <vector>

#include "verifiers/statistics/chi_square.h"
#include "verifiers/statistics/distributions.h"
#include "verifiers/statistics/exact_tests.h"

namespace birkhoff {
namespace {

TEST(Distributions, MatchTheTableOfChiSquarePercentagePoints) {
  struct Row {
    double degrees, at_95, at_5, at_1, at_01;  // upper tails of 95%, 5%, 1% and 0.1%
  };
  for (const Row& row : {Row{2, 0.103, 5.991, 9.210, 13.816},
                         {5, 1.145, 11.070, 15.086, 20.515},
                         {10, 3.940, 18.307, 23.209, 29.588},
                         {30, 18.493, 43.773, 50.892, 59.703},
                         {100, 77.929, 124.342, 135.807, 149.449}}) {
    EXPECT_NEAR(ChiSquareTail(row.at_95, row.degrees), 0.95, 3e-4);
    EXPECT_NEAR(ChiSquareTail(row.at_5, row.degrees), 0.05, 2e-5);
    EXPECT_NEAR(ChiSquareTail(row.at_1, row.degrees), 0.01, 4e-6);
    EXPECT_NEAR(ChiSquareTail(row.at_01, row.degrees), 0.001, 4e-7);
  }
  EXPECT_EQ(ChiSquareTail(1e-30, 1e6), 1);
  EXPECT_EQ(ChiSquareTail(1e30, 3), 0);
}

TEST(Distributions, MatchTheNormalBinomialAndPowerTables) {
  EXPECT_NEAR(NormalThreshold(0.05), 1.959964, 1e-6);
  EXPECT_NEAR(NormalThreshold(0.001), 3.290527, 1e-6);
  EXPECT_NEAR(BinomialAtMost(5, 20, 0.5), 0.0207, 5e-5);
  EXPECT_NEAR(BinomialAtMost(2, 10, 0.1), 0.9298, 5e-5);
  EXPECT_NEAR(BinomialAtLeast(3, 10, 0.1), 0.0702, 5e-5);
  EXPECT_NEAR(BinomialTest(1, 1000, 1e-9), 2e-6, 1e-11);
  EXPECT_EQ(BinomialTest(1, 10, 0), 0);
  EXPECT_EQ(BinomialTest(10, 10, 1), 1);
  EXPECT_NEAR(DetectableNoncentrality(1, 0.05, 0.8), 7.849, 1e-3);
  EXPECT_NEAR(DetectableNoncentrality(10, 0.05, 0.9), 20.532, 1e-3);
}

TEST(GoodnessOfFit, AgreesOnMendelsPeas) {
  const ChiSquare fit = GoodnessOfFit({315, 108, 101, 32}, {9, 3, 3, 1});
  EXPECT_NEAR(fit.statistic, 0.470, 5e-4);
  EXPECT_EQ(fit.degrees, 3);
  EXPECT_NEAR(fit.p_value, 0.9254, 5e-5);
}

TEST(GoodnessOfFit, CountsUnseenObjectsAndRejectsImpossibleOnes) {
  const std::map<char, int> seen = {{'a', 30}, {'b', 30}};
  EXPECT_EQ(UniformFit(seen, 2).p_value, 1);
  EXPECT_NEAR(UniformFit(seen, 3).statistic, 30, 1e-9);
  EXPECT_EQ(UniformFit(seen, 1).p_value, 0);
}

TEST(GoodnessOfFit, PoolsThinCellsAndRefusesSmallSamples) {
  const ChiSquare fit = GoodnessOfFit({50, 0, 44, 6}, {50, 3, 44, 3});
  EXPECT_EQ(fit.degrees, 2);
  EXPECT_NEAR(fit.statistic, 0, 1e-9);
  EXPECT_EQ(GoodnessOfFit({5, 5, 5}).degrees, 2);
  EXPECT_THROW(GoodnessOfFit({5, 5, 4}), TooFewSamples);
  EXPECT_THROW(GoodnessOfFit({100, 0}, {1, 1e-9}), TooFewSamples);
  EXPECT_THROW(GoodnessOfFit({}), TooFewSamples);
  EXPECT_EQ(GoodnessOfFit({7}).p_value, 1);
}

// Sums the trinomial law over the outcomes that are rejected.
TEST(GoodnessOfFit, KeepsItsLevelWhenCautiousWherePearsonDoesNot) {
  constexpr int kSamples = 1000;
  constexpr double kRare = 0.005, kLevel = 1e-4;
  double pearson = 0, cautious = 0;
  for (int a = 0; a < 40; ++a) {
    for (int b = 0; b < 40; ++b) {
      const int c = kSamples - a - b;
      const double chance =
          std::exp(std::lgamma(kSamples + 1) - std::lgamma(a + 1) - std::lgamma(b + 1) -
                   std::lgamma(c + 1) + (a + b) * std::log(kRare) + c * std::log(1 - 2 * kRare));
      const ChiSquare fit = GoodnessOfFit({a, b, c}, {kRare, kRare, 1 - 2 * kRare});
      if (fit.p_value <= kLevel) pearson += chance;
      if (fit.cautious_p_value <= kLevel) cautious += chance;
    }
  }
  EXPECT_GT(pearson, 3 * kLevel);
  EXPECT_LT(cautious, kLevel);
}

TEST(TwoSampleTest, IsPearsonsTestOfAContingencyTable) {
  const ChiSquare fit = TwoSampleTest({20, 30}, {30, 20});
  EXPECT_NEAR(fit.statistic, 4, 1e-12);  // n (ad - bc)^2 over the product of the margins
  EXPECT_NEAR(fit.p_value, 0.0455, 5e-5);
  EXPECT_NEAR(TwoSampleTest({10, 20, 30}, {20, 40, 60}).statistic, 0, 1e-12);
  EXPECT_THROW(TwoSampleTest({2, 3}, {3, 2}), TooFewSamples);
}

TEST(FisherTest, AgreesOnTheLadyTastingTea) {
  EXPECT_NEAR(FisherTest(4, 4, 0, 4), 2.0 / 70, 1e-12);
  EXPECT_NEAR(FisherTest(1, 4, 3, 4), 34.0 / 70, 1e-12);
  EXPECT_EQ(FisherTest(0, 4, 0, 9), 1);
}

TEST(RunsTest, AgreesWithAListOfAllStrings) {
  constexpr int kZeros = 5, kOnes = 8, kLength = kZeros + kOnes;
  std::map<int, double> strings;
  for (unsigned bits = 0; bits < 1U << kLength; ++bits) {
    const unsigned changes = (bits ^ bits >> 1) % (1U << (kLength - 1));
    if (std::popcount(bits) == kOnes) ++strings[1 + std::popcount(changes)];
  }
  double below = 0;
  for (const auto& [runs, count] : strings) {
    const double tail = std::min(below + count, 1287 - below) / 1287;
    EXPECT_NEAR(RunsTest(kZeros, kOnes, runs), std::min(1.0, 2 * tail), 1e-12) << runs;
    below += count;
  }
}

TEST(MeanTest, IsChernoffsBoundForACoin) {
  const auto coin = [](double t) { return std::log((1 + std::exp(t)) / 2); };
  const double divergence = 0.7 * std::log(1.4) + 0.3 * std::log(0.6);
  EXPECT_NEAR(MeanTest(0.7, 100, coin), 2 * std::exp(-100 * divergence), 1e-9);
  EXPECT_GT(MeanTest(0.3, 100, coin), BinomialTest(30, 100, 0.5));
  EXPECT_NEAR(MeanTest(1, 10, coin), 2.0 / 1024, 1e-9);
}

double BetOn(double stated, double actual, bool only_excess, std::mt19937& random) {
  ChanceTest test(only_excess);
  for (int i = 0; i < 500; ++i) {
    test.Add(std::bernoulli_distribution(actual * i / 500)(random), stated * i / 500);
  }
  return test.PValue();
}

TEST(ChanceTest, FindsWrongChancesAndKeepsItsLevel) {
  std::mt19937 random(1);
  EXPECT_LT(BetOn(0.2, 0.6, false, random), 1e-6);
  EXPECT_LT(BetOn(0.6, 0.2, false, random), 1e-6);
  EXPECT_EQ(BetOn(0.6, 0.2, true, random), 1);
  int alarms = 0;
  for (int round = 0; round < 200; ++round)
    alarms += BetOn(0.3, 0.3, false, random) <= 0.05 ? 1 : 0;
  EXPECT_LE(alarms, 10);
}

// Over all subsets, which are equally likely, a p-value is at most p with a chance of at most p.
TEST(ExactTests, SubsetSumsAreNeverTooSurprising) {
  constexpr size_t kItems = 14, kChosen = 5;
  const std::vector<std::vector<float>> all_scores = {
      {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14},
      {0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1},
      {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1, 2, 30, 900}};
  double least = 1;
  for (const std::vector<float>& scores : all_scores) {
    std::vector<double> p_values;
    for (uint32_t subset = 0; subset < 1 << kItems; ++subset) {
      if (std::popcount(subset) != kChosen) continue;
      std::vector<float> ordered;
      for (size_t i = 0; i < kItems; ++i) {
        ordered.insert((subset >> i & 1) != 0 ? ordered.begin() : ordered.end(), scores[i]);
      }
      p_values.push_back(SubsetSumTest(ordered, kChosen));
    }
    std::ranges::sort(p_values);
    for (size_t k = 0; k < p_values.size(); ++k) ASSERT_GE(p_values[k] * p_values.size(), k + 1);
    least = std::min(least, p_values[0]);
  }
  EXPECT_LT(least, 3.0 / 2002);  // the exact value is twice 1 in 14 choose 5
}

TEST(ExactTests, FairGamesAreNeverTooSurprising) {
  constexpr int kTosses = 400;
  for (int heads = kTosses / 2 + 1; heads <= kTosses; ++heads) {
    EXPECT_GE(FairGameTest(2 * heads - kTosses, kTosses, kTosses),
              BinomialTest(heads, kTosses, 0.5));
  }
  EXPECT_NEAR(FairGameTest(6 * 20, kTosses, kTosses) / std::exp(-18), kFairGameFactor, 1.5);
}

}  // namespace
}  // namespace birkhoff
