// Each chi-square test here has a false-alarm level of 1e-4.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <map>

#include "src/families/family.h"
#include "src/methods/kasteleyn/kasteleyn.h"
#include "src/methods/recursive/recursion.h"
#include "tests/methods/kasteleyn/graphs.h"
#include "tests/support/scale.h"
#include "verifiers/statistics/chi_square.h"

namespace birkhoff {
namespace {

constexpr double kFalseAlarm = 1e-4;
const Budget kBudget;

double PValue(const auto& sampler, const std::map<Matching, mpq_class>& law, int samples) {
  std::map<Matching, int64_t> seen;
  for (int i = 0; i < samples; ++i) ++seen[sampler.Draw(Coins(1, Purpose::kKasteleyn, i), kBudget)];
  const mpq_class total = Total(law);
  std::vector<int64_t> counts;
  std::vector<double> probabilities;
  for (const auto& [matching, weight] : law) {
    counts.push_back(seen[matching]);
    probabilities.push_back(mpq_class(weight / total).get_d());
  }
  EXPECT_EQ(seen.size(), law.size()) << "a sample is not a perfect matching";
  return GoodnessOfFit(counts, probabilities).cautious_p_value;
}

void ExpectLaw(const PlaneGraph& graph, const Weights& weights, int samples) {
  const KasteleynSampler sampler(graph, weights, {}, kBudget);
  EXPECT_GT(PValue(sampler, BruteForce(graph, weights), Scaled(samples)), kFalseAlarm);
}

TEST(Law, IsUniformOnFullerenes) {
  ExpectLaw(Dodecahedron(), {}, 5000);
  ExpectLaw(Buckminsterfullerene(), {}, 70'000);
}

TEST(Law, IsUniformOnRegions) {
  for (const char* picture : {"XXX/X.X/XXX", "XXXX/X..X/X..X/XXXX", "XX..XX/XXXXXX", "XX.XX/XX.XX",
                              "XXXXX/XXXXX/XX.XX/XXXXX/XXXXX"}) {
    ExpectLaw(FromPicture(picture), {}, 5000);
  }
  ExpectLaw(SquareGrid(3, 12), {}, 20'000);
}

TEST(Law, FollowsEdgeWeights) {
  WordStream words(Coins(1, Purpose::kVerifier, 0));
  for (const PlaneGraph& graph :
       {SquareGrid(4, 4), SquareGrid(3, 12), TriangularGrid(4, 5), Wheel(21)}) {
    ExpectLaw(graph, RandomWeights(graph, {1, 2, mpq_class(2, 3)}, words), 20'000);
  }
  const PlaneGraph graph = Dodecahedron();
  for (const int exponent : {-9, 6, 9}) {
    Weights weights(graph.edges().size(), PowerOfTen(-9));
    weights[0] *= PowerOfTen(exponent);
    ExpectLaw(graph, weights, 2000);
  }
}

TEST(Law, FollowsQOnBothSidesOfOne) {
  for (const mpq_class& q : {mpq_class(3, 4), mpq_class(3, 2)}) {
    const auto model = BuildModel({.family = "box", .sizes = {3, 3, 3}, .law = {.q = q}});
    const DimerView& dimers = model->dimers()->view();
    std::map<Matching, mpq_class> law = BruteForce(dimers.graph);
    for (auto& [matching, weight] : law) {
      for (int64_t k = *model->RankOf(model->dimers()->FromMatching(matching)); k > 0; --k)
        weight *= q;
    }
    const KasteleynSampler sampler(dimers.graph, dimers.weights, {}, kBudget);
    EXPECT_GT(PValue(sampler, law, Scaled(10'000)), kFalseAlarm);
  }
}

TEST(Law, RejectsAWrongWeightAndAWrongOrientation) {
  const PlaneGraph graph = Dodecahedron();
  Weights weights(graph.edges().size(), 1);
  weights[0] = mpq_class(3, 2);
  EXPECT_LT(PValue(KasteleynSampler(graph, weights, {}, kBudget), BruteForce(graph), 5000),
            kFalseAlarm);
  Orientation wrong = KasteleynOrientation(graph);
  wrong[0].flip();
  EXPECT_LT(PValue(RationalSampler(graph, {}, wrong, kBudget), BruteForce(graph), 500),
            kFalseAlarm);
}

mpq_class Count(const Model& model) {
  const DimerView& dimers = model.dimers()->view();
  return dimers.scale * CountMatchings(dimers.graph, dimers.weights, kBudget);
}

RC_GTEST_PROP(Count, OfABoxAgreesWithMacMahonAndTheRecursion, ()) {
  const auto between = [](int low, int high) {
    return *rc::gen::resize(100, rc::gen::inRange(low, high + 1));
  };
  Spec spec = {.family = "box", .sizes = {between(0, 5), between(0, 5), between(0, 5)}};
  if (between(0, 1) == 1) spec.law.q = mpq_class(between(1, 9)) / between(1, 9);
  const auto model = BuildModel(spec);
  const LatticeView& view = *model->lattice();
  RC_ASSERT(Count(*model) == model->formulas()->total(kBudget));
  RC_ASSERT(Count(*model) ==
            mpq_class(view.bottom_weight * CountStates(view.lattice, view.weights, kBudget)));
}

TEST(Count, OfLargeBoxesAndDiamonds) {
  const auto box = BuildModel({.family = "box", .sizes = {32, 32, 32}});
  EXPECT_EQ(Count(*box), box->formulas()->total(kBudget));
  EXPECT_EQ(Count(*BuildModel({.family = "aztec", .sizes = {40}})), mpz_class(1) << (40 * 41 / 2));
}

// Plain doubles give errors near 1 here. Each corner of a diamond of order n holds its frozen
// domino with probability 1 - 2^-n, since without it what is left is a diamond of order n - 1.
TEST(EdgeProbabilities, SurviveFrozenRegions) {
  const auto model = BuildModel({.family = "aztec", .sizes = {80}});
  const PlaneGraph& graph = model->dimers()->view().graph;
  const std::vector<double> probabilities = EdgeProbabilities(graph, {}, kBudget);
  int corners = 0;
  for (size_t e = 0; e < probabilities.size(); ++e) {
    const auto [u, v] = graph.edges()[e];
    if (graph.out(u).size() > 2 || graph.out(v).size() > 2) continue;
    EXPECT_NEAR(probabilities[e], 1, kEdgeProbabilityTolerance);
    ++corners;
  }
  EXPECT_EQ(corners, 4);
}

// A change here changes the samples of every seed, and needs a new kStreamVersion.
TEST(Stream, IsPinned) {
  uint64_t hash = 0;
  for (const PlaneGraph& graph : {SquareGrid(20, 20), TriangularGrid(12, 12), Wheel(31)}) {
    const KasteleynSampler sampler(graph, {}, {}, kBudget);
    for (const int32_t e : sampler.Draw(Coins(1, Purpose::kKasteleyn, 0), kBudget))
      hash = hash * 1'000'003 + e;
  }
  EXPECT_EQ(hash, 15211791707893566132U);
}

}  // namespace
}  // namespace birkhoff
