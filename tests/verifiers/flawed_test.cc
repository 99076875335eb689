// The checks catch every flawed sampler, and do not cry wolf.
#include "verifiers/flawed/flawed.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "tests/support/laws.h"
#include "tests/support/scale.h"
#include "tests/verifiers/reports.h"
#include "verifiers/report/writers.h"
#include "verifiers/statistics/chi_square.h"
#include "verifiers/statistics/distributions.h"

namespace birkhoff {
namespace {

TEST(FlawedSamplers, AreAllCaughtWhereTheSoundSamplerPasses) {
  // At least twice the samples that docs/guarantees.md gives, so that no seed is likely to escape.
  const std::map<std::string, std::pair<int, std::string>> catches = {
      {"forwards", {1000, "objects"}},      {"fresh-coins", {4000, "objects"}},
      {"first-meeting", {1000, "objects"}}, {"recycled-seeds", {20000, "objects"}},
      {"drop-slow-runs", {100000, "rank"}}, {"short-run", {400, "mean rank"}},
      {"modulo-bias", {20000, "ordinals"}}, {"wrong-sign", {200, "tiles"}},
      {"biased-coin", {100, "mean rank"}},  {"printed-twice", {100, "repeats"}}};
  ASSERT_EQ(flawed::ClassicFlaws().size(), catches.size());
  for (const flawed::Flaw& flaw : flawed::ClassicFlaws()) {
    SCOPED_TRACE(flaw.name);
    const auto& [samples, check] = catches.at(flaw.name);
    const Problem problem(flaw.spec);
    const Auditor auditor(problem);
    for (int seed = 1; seed <= Scaled(1); ++seed) {
      const Report report = Audit(auditor, flaw.open(problem, seed), samples);
      EXPECT_TRUE(Passes(report, "validity"));
      EXPECT_TRUE(Fails(report, check)) << ReportAsTable(report);
      EXPECT_EQ(report.verdict, Report::Verdict::kFailed);
    }
    const Report sound = Audit(auditor, flawed::Sound(problem, 1), samples);
    EXPECT_EQ(sound.verdict, Report::Verdict::kPassed) << ReportAsTable(sound);
  }
}

// The ideals of a < b come with probabilities 1/4, 1/2, 1/4 by coupling forwards.
TEST(FlawedSamplers, FailureNamesTheObjectThatIsMostOff) {
  const flawed::Flaw flaw = flawed::FindFlaw("forwards");
  const Problem problem(flaw.spec);
  const Frequency worst =
      CheckNamed(Audit(Auditor(problem), flaw.open(problem, 1), 6000), "objects").worst.at(0);
  EXPECT_EQ(worst.name, R"(["a"])");
  EXPECT_NEAR(worst.expected, 2000, 1e-6);
  EXPECT_NEAR(worst.observed, 3000, 200);  // five standard deviations
}

// The order is beyond every exact law but the total. With A != B the ranks are not symmetric.
TEST(FlawedSamplers, WrongSixVertexWeightsAreCaught) {
  constexpr int kSamples = 300;
  const auto under = [](const Law& law) {
    return Problem({.family = "asm", .sizes = {26}, .law = law});
  };
  const Problem problem = under(Abc(2, 3, 4));
  const Auditor auditor(problem);
  // The last law moves no coin's chance by more than 0.025, which is below what `balance` claims to
  // see in so few samples. The heights add that error up.
  const std::vector<std::pair<Law, std::string>> catches = {
      {{}, "balance"}, {Abc(3, 2, 4), "balance"}, {Abc(mpq_class(21, 10), 3, 4), "same means"}};
  for (const auto& [wrong, check] : catches) {
    const Report report = Audit(auditor, flawed::Sound(under(wrong), 1), kSamples);
    EXPECT_TRUE(Fails(report, check)) << ReportAsTable(report);
    EXPECT_EQ(report.verdict, Report::Verdict::kFailed);
  }
  const Report sound = Audit(auditor, flawed::Sound(problem, 1), kSamples);
  EXPECT_EQ(sound.verdict, Report::Verdict::kPassed) << ReportAsTable(sound);
  EXPECT_THROW(CheckNamed(sound, "rank symmetry"), std::out_of_range);
}

struct Trial {
  Spec spec;
  int samples;
  int audits;
};

// The false-alarm level of each assertion here is 1e-5 or less.
TEST(SoundSamplers, RaiseAtMostAlphaFalseAlarms) {
  constexpr double kAlpha = 0.1, kLevel = 1e-5;
  const std::vector<Trial> trials = {
      {{.family = "box", .sizes = {2, 2, 2}}, 1000, 100},
      {{.family = "asm", .sizes = {4}, .law = {.q = mpq_class(1, 5)}}, 300, 60},  // thin cells
      {{.family = "aztec", .sizes = {10}}, 100, 20},                              // rare tiles
      {{.family = "box", .sizes = {5, 5, 5}, .law = {.rank = 20}}, 100, 30},
      {{.family = "permutation", .sizes = {12}, .law = {.q = 2}}, 100, 40},
  };
  int alarms = 0, audits = 0;
  std::map<std::string, std::vector<double>> p_values;
  std::vector<int64_t> chi_square_fifths(5);
  for (const Trial& trial : trials) {
    const Problem problem(trial.spec);
    const Auditor auditor(problem, {.alpha = kAlpha});
    const flawed::Samples next = flawed::Sound(problem, 1);
    for (int k = 0; k < Scaled(trial.audits); ++k, ++audits) {
      const Report report = Audit(auditor, next, trial.samples);
      ASSERT_NE(report.verdict, Report::Verdict::kInconclusive) << report.reason;
      if (report.verdict == Report::Verdict::kFailed) ++alarms;
      for (const Check& check : report.checks) {
        if (!check.p_value) continue;
        p_values[check.name].push_back(*check.p_value);
        if (check.name != "objects") continue;
        ++chi_square_fifths[std::min(4, static_cast<int>(5 * *check.p_value))];
      }
    }
  }
  EXPECT_LE(alarms, kAlpha * audits);
  EXPECT_GT(GoodnessOfFit(chi_square_fifths).p_value, kLevel);
  for (const auto& [name, values] : p_values) {
    for (const double level : {0.001, 0.01, 0.1}) {
      const int64_t below = std::ranges::count_if(values, [&](double p) { return p <= level; });
      EXPECT_GT(BinomialAtLeast(below, values.size(), level), kLevel) << name << " at " << level;
    }
  }
}

}  // namespace
}  // namespace birkhoff
