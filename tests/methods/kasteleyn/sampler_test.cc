#include "src/methods/kasteleyn/sampler.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <map>

#include "src/base/error.h"
#include "src/base/parallel.h"
#include "src/methods/kasteleyn/decision.h"
#include "src/methods/kasteleyn/kasteleyn.h"
#include "tests/methods/kasteleyn/graphs.h"
#include "tests/support/scale.h"

namespace birkhoff {
namespace {

const Budget kBudget;

Coins CoinsOf(uint64_t sample) { return {1, Purpose::kKasteleyn, sample}; }

WordStream Words(uint64_t seed) { return WordStream(Coins(seed, Purpose::kVerifier, 0)); }

PlaneGraph RandomMatchable(Vertex vertices, int percent, WordStream& words) {
  while (true) {
    PlaneGraph graph = RandomPlanar(vertices, percent, words);
    if (CountMatchings(graph, {}, kBudget.OnOneThread()) > 0) return graph;
  }
}

std::map<Matching, mpq_class> Leaves(const PlaneGraph& graph, const Weights& weights,
                                     const Orientation& orientation) {
  std::map<Matching, mpq_class> leaves;
  RationalSampler(graph, weights, orientation, kBudget)
      .Walk(
          [&](const Matching& leaf, const mpq_class& probability) {
            EXPECT_TRUE(leaves.emplace(leaf, probability).second);
          },
          kBudget);
  return leaves;
}

std::map<Matching, mpq_class> ExactLaw(const PlaneGraph& graph, const Weights& weights) {
  std::map<Matching, mpq_class> law = BruteForce(graph, weights);
  const mpq_class total = Total(law);
  for (auto& entry : law) entry.second /= total;
  return law;
}

void ExpectRationalSamples(const PlaneGraph& graph, const Weights& weights, int samples,
                           const std::vector<int>& precisions = {53}) {
  const KasteleynSampler reference(graph, weights, {.exact_arithmetic = true}, kBudget);
  std::vector<KasteleynSampler> samplers;
  for (const int bits : precisions) {
    samplers.emplace_back(graph, weights, KasteleynOptions{.first_precision = bits}, kBudget);
  }
  for (int i = 0; i < samples; ++i) {
    const Matching expected = reference.Draw(CoinsOf(i), kBudget);
    ASSERT_TRUE(IsPerfectMatching(graph, expected));
    for (const auto& sampler : samplers) ASSERT_EQ(sampler.Draw(CoinsOf(i), kBudget), expected);
  }
}

TEST(RationalSampler, GivesEveryLeafItsExactProbability) {
  for (const PlaneGraph& graph :
       {FromPicture(""), FromPicture("XXXXX/XXXXX/XX.XX/XXXXX/XXXXX"), FromPicture("XX..XX/XXXXXX"),
        FromPicture("XX.XX/XX.XX"), Dodecahedron(), Wheel(15)}) {
    EXPECT_EQ(Leaves(graph, {}, KasteleynOrientation(graph)), ExactLaw(graph, {}));
  }
  WordStream words = Words(1);
  for (int round = 0; round < Scaled(20); ++round) {
    const PlaneGraph graph = RandomMatchable(12, 50 + round % 50, words);
    const Weights weights = RandomWeights(graph, {1, mpq_class(2, 7), PowerOfTen(9)}, words);
    EXPECT_EQ(Leaves(graph, weights, KasteleynOrientation(graph)), ExactLaw(graph, weights));
  }
}

TEST(RationalSampler, DrawsValidMatchingsFromAWrongLawUnderAWrongOrientation) {
  const PlaneGraph graph = SquareGrid(3, 4);
  Orientation wrong = KasteleynOrientation(graph);
  wrong[0].flip();
  EXPECT_NE(Leaves(graph, {}, wrong), ExactLaw(graph, {}));
  const RationalSampler sampler(graph, {}, wrong, kBudget);
  for (int i = 0; i < 50; ++i) {
    EXPECT_TRUE(IsPerfectMatching(graph, sampler.Draw(CoinsOf(i), kBudget)));
  }
}

std::vector<Matching> Listed(const PlaneGraph& graph) {
  std::vector<Matching> listed;
  ListMatchings(
      graph, [&](const Matching& matching) { listed.push_back(matching); }, kBudget);
  std::ranges::sort(listed);
  return listed;
}

TEST(ListMatchings, VisitsWhatBruteForceFindsOnce) {
  WordStream words = Words(6);
  std::vector<PlaneGraph> graphs = {FromPicture(""), FromPicture("X"), FromPicture("XX.XX/XX.XX"),
                                    Wheel(21), Dodecahedron()};
  for (int round = 0; round < Scaled(200); ++round) {
    graphs.push_back(RandomPlanar(10 + round % 9, 50 + round % 51, words));
  }
  for (const PlaneGraph& graph : graphs) {
    std::vector<Matching> expected;
    for (const auto& entry : BruteForce(graph)) expected.push_back(entry.first);
    EXPECT_EQ(Listed(graph), expected);
  }
  EXPECT_EQ(Listed(Buckminsterfullerene()).size(), 12500);
}

// Plain backtracking would be lost in dead ends here.
TEST(ListMatchings, StartsAtOnceOnALargeGraphAndCanBeStopped) {
  const PlaneGraph graph = TriangularGrid(60, 60);
  int seen = 0;
  const auto visit = [&](const Matching& matching) {
    EXPECT_TRUE(IsPerfectMatching(graph, matching));
    ++seen;
  };
  EXPECT_THROW(ListMatchings(graph, visit, {.interrupted = [&] { return seen == 20; }}), Stopped);
}

// At 8 bits nothing can be decided; at 16 to 24 bits the precision is raised part way.
TEST(KasteleynSampler, EqualsTheRationalOneFromEveryPrecision) {
  const std::vector<int> precisions = {8, 16, 20, 24, 53, 94, 147, 200};
  ExpectRationalSamples(SquareGrid(8, 10), {}, Scaled(10), precisions);
  ExpectRationalSamples(TriangularGrid(6, 8), {}, Scaled(10), precisions);
  ExpectRationalSamples(Buckminsterfullerene(), {}, Scaled(10), precisions);
  ExpectRationalSamples(FromPicture(""), {}, 1);
  ExpectRationalSamples(FromPicture("XX.XX/XX.XX"), {}, 10);
  ExpectRationalSamples(Wheel(41), {}, 10);
}

TEST(KasteleynSampler, EqualsTheRationalOneOnRandomGraphs) {
  WordStream words = Words(2);
  for (int round = 0; round < Scaled(20); ++round) {
    ExpectRationalSamples(RandomMatchable(36, 60 + 2 * (round % 20), words), {}, 3, {18, 53});
  }
}

TEST(KasteleynSampler, EqualsTheRationalOneUnderExtremeWeights) {
  WordStream words = Words(3);
  for (int round = 0; round < Scaled(4); ++round) {
    for (const int exponent : {9, 40, 400}) {
      const Weights values = {1, 1, 3, PowerOfTen(exponent), PowerOfTen(-exponent)};
      for (const PlaneGraph& graph : {RandomMatchable(exponent < 100 ? 24 : 12, 70, words),
                                      SquareGrid(exponent < 100 ? 6 : 3, 6)}) {
        ExpectRationalSamples(graph, RandomWeights(graph, values, words), 2);
      }
    }
  }
}

TEST(KasteleynSampler, IgnoresAFactorCommonToAllWeights) {
  const PlaneGraph graph = TriangularGrid(12, 12);
  const KasteleynSampler plain(graph, {}, {}, kBudget);
  for (const int exponent : {-400, -9, 9}) {
    const Weights weights(graph.edges().size(), PowerOfTen(exponent));
    EXPECT_EQ(KasteleynSampler(graph, weights, {}, kBudget).Draw(CoinsOf(0), kBudget),
              plain.Draw(CoinsOf(0), kBudget));
  }
}

// The weights put the one threshold of a square just to either side of the uniform number.
TEST(KasteleynSampler, SettlesAUniformNumberThatAlmostHitsAThreshold) {
  const PlaneGraph square = SquareGrid(2, 2);
  const int32_t first = square.out(0)[0] / 2;
  const mpq_class uniform = kasteleyn::LeadingWords(WordStream(CoinsOf(0), 0), 40);
  for (const int bits : {40, 60, 100, 180, 300, 2000}) {
    for (const int side : {-1, 1}) {
      const mpq_class probability = uniform + (mpq_class(side) >> bits);
      Weights weights(4, 1);
      weights[first] = probability / (1 - probability);
      for (const bool exact : {false, true}) {
        const KasteleynSampler sampler(square, weights, {.exact_arithmetic = exact}, kBudget);
        EXPECT_EQ(std::ranges::count(sampler.Draw(CoinsOf(0), kBudget), first), side > 0) << bits;
      }
    }
  }
}

TEST(KasteleynSampler, RefusesWhenNoPrecisionIsEnough) {
  const PlaneGraph square = SquareGrid(2, 2);
  const mpq_class probability = kasteleyn::LeadingWords(WordStream(CoinsOf(0), 0), 1100);
  Weights weights(4, 1);
  weights[square.out(0)[0] / 2] = probability / (1 - probability);
  EXPECT_THROW(KasteleynSampler(square, weights, {}, kBudget).Draw(CoinsOf(0), kBudget),
               LimitError);
}

// The inverses are those of a matrix with one entry wrong by a millionth, which changes the
// probability of exactly the matchings that have that edge.
TEST(KasteleynSampler, FailsItsSelfCheckOnInversesThatAreSlightlyWrong) {
  for (const PlaneGraph& graph : {SquareGrid(8, 8), TriangularGrid(8, 8)}) {
    Weights weights(graph.edges().size(), 1);
    weights.back() = mpq_class(5, 4);
    const kasteleyn::System right(graph, weights, kBudget);
    weights[0] += PowerOfTen(-6);
    const kasteleyn::System wrong(graph, weights, kBudget);
    const kasteleyn::Ladder ladder(wrong, 53);
    int failures = 0;
    for (int i = 0; i < 20; ++i) {
      const Matching drawn = kasteleyn::Draw(wrong, ladder, CoinsOf(i), kBudget);
      const auto draw = [&] { return kasteleyn::Draw(right, ladder, CoinsOf(i), kBudget); };
      if (drawn[0] == 0) {
        EXPECT_THAT(draw, testing::ThrowsMessage<LimitError>(testing::HasSubstr("self-check")));
        ++failures;
      } else {
        EXPECT_EQ(draw(), drawn);
      }
    }
    EXPECT_GT(failures, 0);
  }
}

// Only doubles postpone updates for Eigen's product. A fault there would merely raise the
// precision, and so hide from every other test.
TEST(Solver, IsRightInDoublesWhereTheFrontsAreLarge) {
  for (const PlaneGraph& graph : {TriangularGrid(70, 70), SquareGrid(110, 110)}) {
    const kasteleyn::System system(graph, {}, kBudget);
    const auto blocked = MakeSolver(system, 53, kBudget)->AllProbabilities(kBudget).value();
    const auto plain = MakeSolver(system, 94, kBudget)->AllProbabilities(kBudget).value();
    EXPECT_NEAR(blocked.log_determinant, plain.log_determinant, 1e-9);
    EXPECT_THAT(blocked.probabilities,
                testing::Pointwise(testing::DoubleNear(1e-11), plain.probabilities));
  }
}

TEST(KasteleynSampler, DoesNotDependOnThreadsOrEarlierSamples) {
  const PlaneGraph graph = SquareGrid(12, 12);
  const KasteleynSampler shared(graph, {}, {.first_precision = 20}, kBudget);
  std::vector<Matching> samples(24);
  ParallelFor(24, {.threads = 4},
              [&](int64_t i) { samples[i] = shared.Draw(CoinsOf(i), kBudget); });
  for (int i = 0; i < 24; ++i) {
    EXPECT_EQ(KasteleynSampler(graph, {}, {}, kBudget).Draw(CoinsOf(i), kBudget), samples[i]);
  }
}

TEST(KasteleynSampler, DoesNotDependOnTheInstructionSet) {
  const PlaneGraph graph = TriangularGrid(8, 8);
  const Matching expected = KasteleynSampler(graph, {}, {}, kBudget).Draw(CoinsOf(0), kBudget);
  const std::vector<double> probabilities = EdgeProbabilities(graph, {}, kBudget);
  for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    for (const int bits : {53, 147}) {
      const KasteleynSampler sampler(graph, {}, {.first_precision = bits}, kBudget);
      EXPECT_EQ(sampler.Draw(CoinsOf(0), kBudget), expected);
    }
    EXPECT_EQ(EdgeProbabilities(graph, {}, kBudget), probabilities);
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(KasteleynSampler, RefusesWhatItCannotDraw) {
  for (const bool exact : {false, true}) {
    const KasteleynOptions options = {.exact_arithmetic = exact};
    for (const char* picture : {"X", ".XXX/XXXX/XXXX/XXX.", ".X..X./XXXXXX/.X..X."}) {
      EXPECT_THROW(KasteleynSampler(FromPicture(picture), {}, options, kBudget), InputError);
    }
    EXPECT_THROW(KasteleynSampler(SquareGrid(40, 40), {}, options, {.memory = 500'000}),
                 LimitError);
    const KasteleynSampler sampler(SquareGrid(4, 4), {}, options, kBudget);
    EXPECT_THROW(sampler.Draw(CoinsOf(0), kBudget.Within(0)), Stopped);
  }
  EXPECT_THROW(KasteleynSampler(SquareGrid(2, 2), {}, {.first_precision = 0}, kBudget), InputError);
}

// The total weight is linear in each edge's weight, so doubling that adds the edge's share.
void ExpectExactProbabilities(const PlaneGraph& graph, const Weights& weights, size_t step) {
  const std::vector<double> found = EdgeProbabilities(graph, weights, kBudget);
  ASSERT_EQ(found.size(), graph.edges().size());
  const mpq_class total = CountMatchings(graph, weights, kBudget.OnOneThread());
  for (size_t e = 0; e < found.size(); e += step) {
    Weights doubled = weights;
    doubled.resize(found.size(), 1);
    doubled[e] *= 2;
    const mpq_class exact = CountMatchings(graph, doubled, kBudget.OnOneThread()) / total - 1;
    EXPECT_NEAR(found[e], exact.get_d(), kEdgeProbabilityTolerance);
    EXPECT_GE(found[e], 0);
  }
}

// Every matching needs a light edge to leave the heavy triangles, which cancel exactly, and no
// scaling helps. Without the noise of words.h, two precisions lose the same terms here, agree, and
// give wrong samples that pass the self-check.
TEST(KasteleynSampler, SeesTermsThatTwoPrecisionsWouldBothLose) {
  const PlaneGraph graph = FromEdges(
      6, {{0, 3}, {0, 5}, {2, 1}, {1, 3}, {4, 1}, {2, 3}, {4, 2}, {5, 2}, {3, 4}, {3, 5}});
  for (const int bits : {60, 120, 250, 2000}) {
    const mpq_class light = mpq_class(1) >> bits;
    ExpectRationalSamples(graph, {1, 1, 1, light, 1, light, 1, light, light, 1}, 20);
  }
}

TEST(KasteleynSampler, SeesLightEdgesBetweenHeavyOddCycles) {
  WordStream words = Words(5);
  for (int round = 0; round < Scaled(30); ++round) {
    const PlaneGraph graph = RandomMatchable(8 + 2 * (round % 3), 100, words);
    const int exponent = std::array{9, 20, 40, 150, 400}[round % 5];
    Weights weights =
        RandomWeights(graph, {PowerOfTen(-exponent), 3 * PowerOfTen(-exponent)}, words);
    std::vector<bool> taken(graph.vertices());
    for (Face f = 0; f < graph.faces(); ++f) {
      if (std::ranges::any_of(graph.boundary(f), [&](Dart d) { return taken[graph.tail(d)]; }))
        continue;
      for (const Dart d : graph.boundary(f)) {
        taken[graph.tail(d)] = true;
        weights[d / 2] = 1;
      }
    }
    ExpectRationalSamples(graph, weights, 1);
    ExpectExactProbabilities(graph, weights, 6);
  }
}

TEST(EdgeProbabilities, AreRatiosOfExactCounts) {
  ExpectExactProbabilities(FromPicture(""), {}, 1);
  ExpectExactProbabilities(FromPicture("XX..XX.XX/XXXXXX.XX"), {}, 1);
  ExpectExactProbabilities(SquareGrid(14, 15), {}, 7);
  ExpectExactProbabilities(TriangularGrid(10, 11), {}, 7);
  ExpectExactProbabilities(Wheel(61), {}, 7);
  WordStream words = Words(4);
  for (const int exponent : {0, 9, 100}) {
    const PlaneGraph graph = RandomMatchable(30, 80, words);
    const Weights values = {1, 3, PowerOfTen(exponent), PowerOfTen(-exponent)};
    ExpectExactProbabilities(graph, RandomWeights(graph, values, words), 5);
  }
  EXPECT_THROW(EdgeProbabilities(Wheel(4), {}, kBudget), InputError);
}

}  // namespace
}  // namespace birkhoff
