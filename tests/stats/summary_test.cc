#include "src/stats/summary.h"

#include <gtest/gtest.h>

#include <cmath>

#include "src/base/error.h"
#include "src/model/weights.h"
#include "verifiers/definitions/exact_law.h"

namespace birkhoff {
namespace {

// Each check at this many standard errors raises a false alarm with probability below 1e-6, and
// there are under a thousand of them.
constexpr double kErrors = 5;

struct Truth {
  std::vector<double> tiles, heights, squares;
  std::map<int64_t, double> ranks;
};

// By brute force from the definitions.
Truth TruthOf(const Problem& problem) {
  const Model& model = problem.model();
  const ExactLaw law(problem.spec(), [&](const Object& object) { return model.RankOf(object); });
  const std::vector<double> zeros(model.HeightPoints().size());
  Truth truth{std::vector<double>(model.TileCount()), zeros, zeros};
  const std::vector<double> probabilities = law.Probabilities();
  for (size_t i = 0; i < probabilities.size(); ++i) {
    const Object& object = law.objects()[i];
    std::vector<int32_t> tiles, heights;
    if (model.tiles()) tiles = model.tiles()->TilesOf(object);
    if (model.surface()) heights = model.surface()->HeightsOf(object);
    for (const int32_t tile : tiles) truth.tiles[tile] += probabilities[i];
    for (size_t k = 0; k < heights.size(); ++k) {
      truth.heights[k] += probabilities[i] * heights[k];
      truth.squares[k] += probabilities[i] * heights[k] * heights[k];
    }
    if (const auto rank = model.RankOf(object)) truth.ranks[*rank] += probabilities[i];
  }
  return truth;
}

int CountMisses(const std::vector<Estimate>& estimates, const std::vector<double>& truth) {
  EXPECT_EQ(estimates.size(), truth.size());
  int misses = 0;
  for (size_t i = 0; i < estimates.size(); ++i) {
    misses += !(std::abs(estimates[i].value - truth.at(i)) <=
                kErrors * estimates[i].standard_error + 1e-10);
  }
  return misses;
}

std::vector<Spec> SmallSpecs() {
  const Graph square = {{"a", "b", "c", "d"}, {{0, 1}, {0, 2}, {1, 3}, {2, 3}}};
  Graph weighted = square;
  weighted.weights = {1, 2, 3, 4};
  return {
      {.family = "box", .sizes = {2, 3, 2}, .law = {.q = mpq_class(2, 3)}},
      {.family = "box", .sizes = {2, 2, 3}, .law = {.rank = 5}},
      {.family = "asm", .sizes = {4}},
      {.family = "aztec", .sizes = {3}},
      {.family = "region", .region = {3, 3, {31, 31, 31, 31, 0, 31, 31, 31, 31}}},
      {.family = "matching", .graph = weighted},
      {.family = "independent", .graph = square, .law = {.fugacity = 2}},
      {.family = "lattice", .graph = square},
      {.family = "chains", .sizes = {2, 3}},
      {.family = "dyck", .sizes = {4}},
  };
}

TEST(ExactSummary, BothMethodsAgreeWithBruteForce) {
  for (const Spec& spec : SmallSpecs()) {
    SCOPED_TRACE(spec.family);
    const Problem problem(spec);
    const Truth truth = TruthOf(problem);
    for (const Method method : {Method::kAuto, Method::kRecursive, Method::kKasteleyn}) {
      if (method == Method::kKasteleyn && (!problem.model().dimers() || spec.law.rank)) {
        EXPECT_THROW(ExactSummary(problem, method), InputError);
        continue;
      }
      const Summary summary = ExactSummary(problem, method);
      EXPECT_EQ(CountMisses(summary.tiles, truth.tiles), 0);
      EXPECT_EQ(CountMisses(summary.heights, truth.heights), 0);
    }
    const Summary ranks = ExactRanks(problem);
    ASSERT_EQ(ranks.ranks.size(), truth.ranks.size());
    for (const auto& [rank, p] : truth.ranks) EXPECT_NEAR(ranks.ranks.at(rank).value, p, 1e-12);
  }
}

TEST(ExactSummary, TheMeanPartsOfABoxAreTheRecursions) {
  const std::vector<int64_t> boxes[] = {{1, 1, 1}, {5, 2, 4}, {3, 6, 5}, {4, 4, 1}, {2, 1, 60}};
  for (const std::vector<int64_t>& sizes : boxes) {
    for (const mpq_class& q : {mpq_class(1), mpq_class(9, 10), mpq_class(7), mpq_class(1, 1000)}) {
      const Problem box({.family = "box", .sizes = sizes, .law = {.q = q}});
      const std::vector<Estimate> exact = ExactSummary(box, Method::kRecursive).heights,
                                  means = ExactSummary(box, Method::kKasteleyn).heights;
      ASSERT_EQ(means.size(), exact.size());
      for (size_t i = 0; i < means.size(); ++i) EXPECT_NEAR(means[i].value, exact[i].value, 1e-11);
    }
  }
}

// The first part is at most k in as many piles as fit a box of height k.
TEST(ExactSummary, TheMeanPartsOfALargeBoxFollowMacMahon) {
  const auto box = [](int64_t c) {
    return Problem({.family = "box", .sizes = {40, 36, c}, .law = {.q = mpq_class(9, 10)}});
  };
  mpq_class lower;
  for (int64_t k = 0; k < 44; ++k) lower += Count(box(k));
  const std::vector<Estimate> means = ExactSummary(box(44)).heights;
  ASSERT_EQ(means.size(), 40 * 36);
  EXPECT_NEAR(means[0].value, 44 - mpq_class(lower / Count(box(44))).get_d(), 1e-10);
  // The mean volume is q times the derivative of the logarithm of the product.
  const auto term = [](int m) { return m / (std::pow(0.9, -m) - 1); };
  double volume = 0, sum = 0;
  for (int n = 0; n < 40 * 36; ++n) {
    volume += term(n / 36 + n % 36 + 1) - term(n / 36 + n % 36 + 45);
    sum += means[n].value;
  }
  EXPECT_NEAR(sum, volume, 1e-8);
}

TEST(Gather, AgreesWithBruteForce) {
  for (const Spec& spec : SmallSpecs()) {
    SCOPED_TRACE(spec.family);
    const Problem problem(spec);
    const Truth truth = TruthOf(problem);
    const Summary summary = Summarise(Gather(problem, {.seed = 1}, {0, 8000}));
    std::vector<double> variances;
    for (size_t k = 0; k < truth.heights.size(); ++k) {
      variances.push_back(truth.squares[k] - truth.heights[k] * truth.heights[k]);
    }
    EXPECT_EQ(CountMisses(summary.tiles, truth.tiles), 0);
    EXPECT_EQ(CountMisses(summary.heights, truth.heights), 0);
    EXPECT_EQ(CountMisses(summary.variances, variances), 0);
    for (const auto& [rank, p] : truth.ranks) {
      if (p > 0.01) {
        EXPECT_EQ(CountMisses({summary.ranks.at(rank)}, {p}), 0) << rank;
      }
    }
  }
}

TEST(Gather, TellsAnotherLawApart) {
  const Problem tilted({.family = "asm", .sizes = {4}, .law = {.q = mpq_class(11, 10)}});
  const Summary summary = Summarise(Gather(tilted, {.seed = 1}, {0, 8000}));
  EXPECT_GT(CountMisses(summary.heights, TruthOf(Problem({"asm", {4}})).heights), 0);
}

// The volume in an A x B x C box has mean ABC / 2 and variance ABC (A + B + C) / 12.
TEST(Gather, StandardErrorsAreTheSpreadOfIndependentRuns) {
  const Problem box({"box", {2, 2, 3}});
  EXPECT_EQ(ExactRanks(box).mean_rank.value, 6);
  EXPECT_EQ(ExactRanks(box).rank_variance.value, 7);
  constexpr uint64_t kRuns = 200;
  double of_mean = 0, of_variance = 0;
  for (uint64_t i = 0; i < kRuns; ++i) {
    const Summary s = Summarise(Gather(box, {.seed = 2}, {0, 200 * kRuns}, {i, kRuns}));
    of_mean += std::pow((s.mean_rank.value - 6) / s.mean_rank.standard_error, 2);
    of_variance += std::pow((s.rank_variance.value - 7) / s.rank_variance.standard_error, 2);
  }
  // Each is near chi-square on kRuns degrees of freedom. An error off by 30% would fail.
  EXPECT_NEAR(of_mean, kRuns, 4 * std::sqrt(2.0 * kRuns));
  EXPECT_NEAR(of_variance, kRuns, 4 * std::sqrt(2.0 * kRuns));
}

TEST(Summarise, LosesNothingToALargeOffset) {
  Statistics statistics{.tally = {.heights = {PowerSums{}}}};
  for (const __int128 h : {30000001, 30000002, 30000003, 30000010}) {
    statistics.tally.Add(Tally{1, {}, {{h, h * h, h * h * h, h * h * h * h}}});
  }
  // The deviations are -3, -2, -1 and 6, so the central moments are 50/4 and 1394/4.
  const Summary summary = Summarise(statistics);
  EXPECT_EQ(summary.heights[0].value, 30000004);
  EXPECT_DOUBLE_EQ(summary.heights[0].standard_error, std::sqrt(50.0 / 3 / 4));
  EXPECT_DOUBLE_EQ(summary.variances[0].value, 50.0 / 3);
  EXPECT_DOUBLE_EQ(summary.variances[0].standard_error, std::sqrt((348.5 - 12.5 * 12.5 / 3) / 4));
}

TEST(Summarise, OneSampleHasNoStandardError) {
  const Summary summary = Summarise(Gather(Problem({"box", {1, 1, 1}}), {}, IndexRange{0, 1}));
  EXPECT_TRUE(summary.heights[0].value == 0 || summary.heights[0].value == 1);
  EXPECT_TRUE(std::isnan(summary.heights[0].standard_error));
  EXPECT_TRUE(std::isnan(summary.tiles[0].standard_error));
}

TEST(Tally, RefusesToOverflow) {
  Tally tally{1, {}, {{0, 0, 0, __int128{1} << 126}}};
  EXPECT_THROW(tally.Add(Tally(tally)), LimitError);
}

TEST(Gather, AStoppedRunReturnsNothing) {
  EXPECT_THROW(Gather(Problem({"asm", {8}}), {}, {0, uint64_t{1} << 50}, {}, Budget().Within(0.05)),
               Stopped);
}

TEST(Nearest, Rounds) {
  EXPECT_EQ(Nearest(mpq_class(1, 10)), 0.1);
  EXPECT_EQ(Nearest(mpq_class(-1, 10)), -0.1);
  EXPECT_EQ(Nearest(0), 0);
}

}  // namespace
}  // namespace birkhoff
