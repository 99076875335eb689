// Every statistical test can fail, and finds what it says that it could.
#include "verifiers/flawed/planted.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <string>
#include <vector>

#include "tests/support/scale.h"
#include "tests/verifiers/reports.h"
#include "verifiers/report/writers.h"
#include "verifiers/statistics/distributions.h"
#include "verifiers/verify.h"

namespace birkhoff {
namespace {

// If each claim of nine in ten is true, each assertion's false-alarm level is at most 2e-4.
TEST(PlantedBiases, OfTheStatedSizeAreFoundNineTimesInTen) {
  const int trials = Scaled(4);
  const std::vector<flawed::Plant> plants = flawed::Plants();
  int found = 0;
  for (const flawed::Plant& plant : plants) {
    const flawed::Power power = flawed::MeasurePower(plant, trials);
    EXPECT_EQ(power.sound.outcome, Check::Outcome::kPassed) << plant.check;
    EXPECT_GT(BinomialAtMost(power.found, trials, 0.9), 2e-4) << power.sound.detectable;
    found += power.found;
  }
  EXPECT_GT(BinomialAtMost(found, trials * plants.size(), 0.9), 2e-4);

  const Report report = Verify(Problem({.family = "box", .sizes = {4, 4, 4}}), {.samples = 100});
  for (const Check& check : report.checks) {
    if (check.kind == Check::Kind::kExact) continue;
    EXPECT_EQ(std::ranges::count(plants, check.name, &flawed::Plant::check), 1) << check.name;
  }
}

TEST(CouldHaveFound, SaysWhenCellsWerePooled) {
  const auto claim = [](int64_t n) {
    const Problem problem({.family = "permutation", .sizes = {n}});
    return CheckNamed(Audit(Auditor(problem), flawed::Sound(problem, 1), 500), "rank").detectable;
  };
  EXPECT_TRUE(claim(4).starts_with("the chances of 7 ranks off by")) << claim(4);
  EXPECT_NE(claim(20).find("pools of ranks"), std::string::npos);
}

// Each sample is, with some chance, the one that came `lag` before it.
Report AuditOfOrder(int samples, int lag, double chance) {
  const Problem problem({.family = "dyck", .sizes = {6}});
  std::vector<Object> run(samples);
  std::ranges::generate(run, flawed::Sound(problem, 1));
  std::mt19937_64 random(1);
  Auditor auditor(problem);
  for (int i = 0; i < samples; ++i) {
    if (i >= lag && random() % 100 < 100 * chance) run[i] = run[i - lag];
    auditor.Add(run[i]);
  }
  return auditor.Conclude();
}

TEST(Lags, ReachATenthOfTheRun) {
  for (const int lag : {300, 1777, 3999}) {
    const Report report = AuditOfOrder(40'000, lag, 0.7);
    EXPECT_TRUE(Fails(report, "lags")) << ReportAsTable(report);
    EXPECT_TRUE(Passes(report, "neighbours"));
  }
}

// The correlations are c, c^2, ..., so the variance of a mean grows by (1 + c) / (1 - c).
TEST(EffectiveSamples, AreThoseOfAChainThatSometimesStays) {
  const auto effective = [](int lag, double chance) {
    return AuditOfOrder(20'000, lag, chance).sample_sets.at(0).effective_samples;
  };
  EXPECT_EQ(effective(1, 0), 20'000);
  EXPECT_NEAR(effective(1, 0.5), 20'000 / 3.0, 20'000 / 3.0 * 0.25);
  EXPECT_NEAR(effective(8, 0.8), 20'000 / 9.0, 20'000 / 9.0 * 0.35);
}

}  // namespace
}  // namespace birkhoff
