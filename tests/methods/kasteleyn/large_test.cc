// Sizes at which plain doubles fail. Draw throws if a sample fails its self-check.
#include <gtest/gtest.h>

#include <cmath>

#include "src/families/family.h"
#include "src/methods/kasteleyn/kasteleyn.h"
#include "tests/methods/kasteleyn/graphs.h"

namespace birkhoff {
namespace {

const Budget kBudget;

void ExpectSamplesOfHighPrecision(const Spec& spec) {
  const auto model = BuildModel(spec);
  const DimerView& dimers = model->dimers()->view();
  const KasteleynSampler sampler(dimers.graph, dimers.weights, {}, kBudget);
  const KasteleynSampler careful(dimers.graph, dimers.weights, {.first_precision = 147}, kBudget);
  for (int i = 0; i < 2; ++i) {
    const Coins coins(1, Purpose::kKasteleyn, i);
    const Matching matching = sampler.Draw(coins, kBudget);
    EXPECT_TRUE(IsPerfectMatching(dimers.graph, matching));
    EXPECT_EQ(matching, careful.Draw(coins, kBudget));
  }
}

TEST(Large, Box) { ExpectSamplesOfHighPrecision({.family = "box", .sizes = {64, 64, 64}}); }

TEST(Large, Diamond) { ExpectSamplesOfHighPrecision({.family = "aztec", .sizes = {80}}); }

TEST(Large, WeightedBoxes) {
  for (const mpq_class& q : {mpq_class(9, 10), PowerOfTen(-9), PowerOfTen(9)}) {
    ExpectSamplesOfHighPrecision({.family = "box", .sizes = {30, 30, 30}, .law = {.q = q}});
  }
}

// The volume has mean ABC/2 and variance ABC(A+B+C)/12, and is close to normal. Four standard
// errors give each check a false-alarm level of about 1e-4.
TEST(Large, VolumeOfABoxHasItsMeanAndVariance) {
  constexpr int kSide = 20;
  constexpr int kSamples = 800;
  const auto model = BuildModel({.family = "box", .sizes = {kSide, kSide, kSide}});
  const KasteleynSampler sampler(model->dimers()->view().graph, {}, {}, kBudget);
  double sum = 0;
  double squares = 0;
  for (int i = 0; i < kSamples; ++i) {
    const Matching matching = sampler.Draw(Coins(1, Purpose::kKasteleyn, i), kBudget);
    const auto volume =
        static_cast<double>(*model->RankOf(model->dimers()->FromMatching(matching)));
    const double z = (volume - std::pow(kSide, 3) / 2) / (std::pow(kSide, 2) / 2);
    sum += z;
    squares += z * z;
  }
  EXPECT_NEAR(sum / kSamples, 0, 4 * std::sqrt(1.0 / kSamples));
  EXPECT_NEAR(squares / kSamples, 1, 4 * std::sqrt(2.0 / kSamples));
}

}  // namespace
}  // namespace birkhoff
