#include "verifiers/witness/witness.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <string>

#include "src/base/error.h"
#include "src/methods/kasteleyn/kasteleyn.h"
#include "tests/methods/kasteleyn/graphs.h"
#include "tests/support/scale.h"
#include "verifiers/witness/skew_matrix.h"

namespace birkhoff::witness {
namespace {

using testing::HasSubstr;

const Budget kBudget = {.threads = 1};
constexpr double kSeconds = 100;

WordStream Words(uint64_t seed) { return WordStream(Coins(seed, Purpose::kVerifier, 0)); }

// A letter for each of orientation, log Z and edge probabilities: passed, failed or skipped.
std::string Letters(const std::vector<Check>& checks) {
  std::string letters;
  for (const Check& check : checks) letters += "pfs"[static_cast<int>(check.outcome)];
  return letters;
}

std::vector<Check> Examine(const PlaneGraph& graph, const Weights& weights, const Testimony& claim,
                           const std::optional<mpq_class>& total = {}) {
  return CrossExamine(
      {graph, weights, KasteleynOrientation(graph)}, [&] { return claim; }, total, kSeconds,
      kBudget);
}

Testimony NoClaim() { return {}; }

Testimony Multifrontal(const PlaneGraph& graph, const Weights& weights) {
  const EdgeLaw law = FindEdgeLaw(graph, weights, kBudget);
  return {law.log2_total, law.probabilities, kLogTotalTolerance, kEdgeProbabilityTolerance};
}

// The witness must pass the truth, and fail it with a small error in log Z or in any one edge.
void ExpectSharp(const PlaneGraph& graph, const Weights& weights, const Testimony& truth,
                 const std::optional<mpq_class>& total, WordStream& words) {
  const std::vector<Check> checks = Examine(graph, weights, truth, total);
  EXPECT_EQ(Letters(checks), "ppp") << checks[1].detail << "; " << checks[2].detail;
  Testimony wrong = truth;
  wrong.log2_total += 3e-8;
  wrong.probabilities[words.Below(graph.edges().size())] += 3e-9;
  EXPECT_EQ(Letters(Examine(graph, weights, wrong)), "pff");
}

// The truth by brute force admits no error, so this tests the errors that the witness states.
void ExpectSharpOnSmall(const PlaneGraph& graph, const Weights& weights, WordStream& words) {
  const std::map<Matching, mpq_class> matchings = BruteForce(graph, weights);
  if (matchings.empty()) return;
  const mpq_class total = Total(matchings);
  std::vector<mpq_class> shares(graph.edges().size());
  for (const auto& [matching, weight] : matchings) {
    for (const int32_t e : matching) shares[e] += weight;
  }
  Testimony truth{Log2(total)};
  for (const mpq_class& share : shares) {
    truth.probabilities.push_back(mpq_class(share / total).get_d());
  }
  ExpectSharp(graph, weights, truth, total, words);
  EXPECT_EQ(Letters(Examine(graph, weights, Multifrontal(graph, weights))), "ppp");
}

TEST(Witness, AgreesWithBruteForce) {
  WordStream words = Words(1);
  for (const PlaneGraph& graph :
       {FromPicture("XX"), FromPicture("XXXXX/XXXXX/XX.XX/XXXXX/XXXXX"),
        FromPicture("XX..XX.XX/XXXXXX.XX"), Dodecahedron(), Wheel(9), Wheel(21)}) {
    ExpectSharpOnSmall(graph, {}, words);
  }
  EXPECT_EQ(Letters(Examine(FromPicture(""), {}, {}, 1)), "ppp");
}

TEST(Witness, AgreesWithBruteForceUnderExtremeWeights) {
  WordStream words = Words(2);
  for (int round = 0; round < Scaled(120); ++round) {
    const int exponent = std::array{1, 4, 9, 19, 40, 400}[round % 6];
    const PlaneGraph graph = round % 5 == 0 ? SquareGrid(4, 4) : RandomPlanar(14, 85, words);
    const Weights values = {1, mpq_class(3, 7), PowerOfTen(exponent), PowerOfTen(-exponent)};
    ExpectSharpOnSmall(graph, RandomWeights(graph, values, words), words);
  }
}

// The heavy triangles cancel exactly, and every answer lies in terms that a low precision loses.
TEST(Witness, SeesLightEdgesBetweenHeavyOddCycles) {
  WordStream words = Words(3);
  const PlaneGraph graph = FromEdges(
      6, {{0, 3}, {0, 5}, {2, 1}, {1, 3}, {4, 1}, {2, 3}, {4, 2}, {5, 2}, {3, 4}, {3, 5}});
  for (const int bits : {10, 20, 30, 40, 60, 64, 120, 250, 2000, 20000}) {
    const mpq_class light = mpq_class(1) >> bits;
    ExpectSharpOnSmall(graph, {1, 1, 1, light, 1, light, 1, light, 3 * light, 1}, words);
  }
}

TEST(Witness, CoversGraphsBeyondBruteForce) {
  WordStream words = Words(4);
  const PlaneGraph grid = TriangularGrid(12, 12);
  const Weights extreme = RandomWeights(grid, {1, PowerOfTen(30), PowerOfTen(-30)}, words);
  ExpectSharp(grid, extreme, Multifrontal(grid, extreme), CountMatchings(grid, extreme, kBudget),
              words);
  for (const PlaneGraph& graph : {TriangularGrid(40, 40), Wheel(601)}) {
    ExpectSharp(graph, {}, Multifrontal(graph, {}), {}, words);
  }
}

TEST(Witness, FailsAWrongCount) {
  const PlaneGraph graph = Buckminsterfullerene();
  const Testimony claim = Multifrontal(graph, {});
  EXPECT_EQ(Letters(Examine(graph, {}, claim, 12500)), "ppp");
  for (const int wrong : {0, -12500, 12501}) {
    const std::vector<Check> checks = Examine(graph, {}, claim, wrong);
    EXPECT_EQ(Letters(checks), "pfp");
    EXPECT_THAT(checks[1].detail, HasSubstr("the exact count"));
  }
}

TEST(Witness, FailsAnswersThatAreNoNumbers) {
  const PlaneGraph square = SquareGrid(2, 2);
  EXPECT_EQ(Letters(Examine(square, {}, {1, {0.5, 0.5, 0.5, 0.5}})), "ppp");
  EXPECT_EQ(Letters(Examine(square, {}, {NAN, {0.5, 0.5, NAN, 0.5}})), "pff");
  EXPECT_EQ(Letters(Examine(square, {}, {1, {0.5, 0.5, 0.5}})), "ppf");
}

TEST(Witness, FailsAWrongOrientation) {
  const PlaneGraph graph = TriangularGrid(6, 6);
  Orientation wrong = KasteleynOrientation(graph);
  wrong[graph.out(14)[0] / 2].flip();
  EXPECT_EQ(Letters(CrossExamine({graph, {}, wrong}, NoClaim, {}, kSeconds, kBudget)), "fss");
}

TEST(Witness, GivesNoVerdictBeyondItsMeans) {
  const PlaneGraph graph = TriangularGrid(20, 20);
  const Orientation orientation = KasteleynOrientation(graph);
  const Weights none;
  const Dimers dimers{graph, none, orientation};
  EXPECT_EQ(Letters(CrossExamine(dimers, NoClaim, {}, 1e-6, kBudget)), "pss");
  EXPECT_EQ(Letters(CrossExamine(dimers, NoClaim, {}, kSeconds, {.memory = 1 << 20})), "pss");
  EXPECT_THROW(CrossExamine(dimers, NoClaim, {}, kSeconds, kBudget.Within(0)), Stopped);
  // No precision makes a singular matrix credible.
  const PlaneGraph triangles = FromEdges(6, {{0, 1}, {1, 2}, {0, 2}, {3, 4}, {4, 5}, {3, 5}});
  EXPECT_EQ(
      Letters(CrossExamine({triangles, {3, 5, 7, 11, 13, 17}, KasteleynOrientation(triangles)},
                           NoClaim, {}, 0.01, kBudget)),
      "pss");
}

}  // namespace
}  // namespace birkhoff::witness
