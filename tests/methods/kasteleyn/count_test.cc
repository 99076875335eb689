#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <functional>
#include <set>

#include "src/base/error.h"
#include "src/methods/kasteleyn/dissection.h"
#include "src/methods/kasteleyn/kasteleyn.h"
#include "src/methods/kasteleyn/residues.h"
#include "tests/methods/kasteleyn/graphs.h"
#include "verifiers/orientation/orientation.h"

namespace birkhoff {
namespace {

mpq_class Count(const PlaneGraph& graph, const Weights& weights = {}) {
  return CountMatchings(graph, weights, Budget());
}

int Between(int low, int high) { return *rc::gen::resize(100, rc::gen::inRange(low, high + 1)); }

WordStream AnyWords() { return WordStream(Coins(Between(0, 1 << 30), Purpose::kVerifier, 0)); }

RC_GTEST_PROP(Orientation, GivesEveryMatchingTheSameSign, ()) {
  WordStream words = AnyWords();
  const PlaneGraph graph = RandomPlanar(Between(0, 14), Between(30, 100), words);
  const Orientation orientation = KasteleynOrientation(graph);
  RC_ASSERT(WhyNotKasteleyn(graph, orientation).value_or("").empty());
  std::set<int> signs;
  for (const auto& entry : BruteForce(graph)) {
    signs.insert(PfaffianSign(graph, orientation, entry.first));
  }
  RC_ASSERT(signs.size() <= 1U);
}

TEST(Orientation, CheckerRejectsEveryReversedEdge) {
  const PlaneGraph graph = FromPicture("XXXXX/XXXXX/XX.XX/XXXXX/XXXXX");
  for (size_t e = 0; e < graph.edges().size(); ++e) {
    Orientation orientation = KasteleynOrientation(graph);
    orientation[e].flip();
    EXPECT_TRUE(WhyNotKasteleyn(graph, orientation).has_value());
    std::set<int> signs;
    for (const auto& entry : BruteForce(graph)) {
      signs.insert(PfaffianSign(graph, orientation, entry.first));
    }
    EXPECT_EQ(signs, std::set({-1, 1}));
  }
  EXPECT_TRUE(WhyNotKasteleyn(graph, {true}).has_value());
}

RC_GTEST_PROP(Count, EqualsBruteForce, ()) {
  WordStream words = AnyWords();
  const PlaneGraph graph = RandomPlanar(2 * Between(0, 11), Between(40, 90), words);
  const Weights weights =
      RandomWeights(graph, {1, 6, mpq_class(2, 3), PowerOfTen(-9), PowerOfTen(9)}, words);
  const auto matchings = BruteForce(graph, weights);
  RC_ASSERT(Count(graph) == matchings.size());
  RC_ASSERT(Count(graph, weights) == Total(matchings));
}

// Large enough to be dissected, and most parts have no matching of their own.
RC_GTEST_PROP(Count, EqualsBruteForceOnRegionsWithHoles, ()) {
  std::string picture;
  for (int row = 0; row < 7; ++row) picture += "XXXXXXXX/";
  for (int holes = Between(4, 9); holes > 0; --holes) {
    for (const int colour : {0, 1}) {
      const int row = Between(0, 6);
      picture[9 * row + 2 * Between(0, 3) + (row + colour) % 2] = '.';
    }
  }
  const PlaneGraph graph = FromPicture(picture);
  RC_ASSERT(Count(graph) == BruteForce(graph).size());
}

TEST(Count, OfRegions) {
  EXPECT_EQ(Count(FromPicture("XXX/X.X/XXX")), 2);
  EXPECT_EQ(Count(FromPicture("XXXX/X..X/X..X/XXXX")), 2);
  EXPECT_EQ(Count(FromPicture("XXXXX/XXXXX/XX.XX/XXXXX/XXXXX")), 196);
  EXPECT_EQ(Count(FromPicture("XX..XX/XXXXXX")), 4);
  EXPECT_EQ(Count(FromPicture("XX.XX/XX.XX")), 4);
  EXPECT_EQ(Count(FromPicture(".XXX/XXXX/XXXX/XXX.")), 0);
  EXPECT_EQ(Count(FromPicture(".X..X./XXXXXX/.X..X.")), 0);  // though the colours balance
  EXPECT_EQ(Count(FromPicture("")), 1);
  EXPECT_EQ(Count(SquareGrid(8, 8)), 12988816);
  EXPECT_EQ(Count(SquareGrid(12, 12)), mpq_class("53060477521960000"));
}

TEST(Count, OfGraphsThatAreNotBipartite) {
  EXPECT_EQ(Count(FromEdges(4, {{0, 1}, {2, 3}})), 1);
  EXPECT_EQ(Count(Wheel(3)), 3);  // K4
  EXPECT_EQ(Count(Wheel(4)), 0);
  EXPECT_EQ(Count(Wheel(1001)), 1001);
  EXPECT_EQ(Count(Dodecahedron()), 36);
  EXPECT_EQ(Count(Buckminsterfullerene()), 12500);
}

TEST(Count, OfALadderIsAFibonacciNumber) {
  EXPECT_EQ(Count(SquareGrid(2, 1000)), mpz_class::fibonacci(1001));
}

TEST(Count, SurvivesAWeightThatIsOneOfItsPrimes) {
  mpz_class prime = mpz_class(1) << kasteleyn::Residues::kPrimeBits;
  mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
  WordStream words(Coins(1, Purpose::kVerifier, 0));
  const PlaneGraph graph = SquareGrid(4, 9);
  const Weights weights = RandomWeights(graph, {1, prime}, words);
  EXPECT_EQ(Count(graph, weights), Total(BruteForce(graph, weights)));
}

TEST(Count, RefusesBadWeightsAndSmallBudgets) {
  const PlaneGraph square = SquareGrid(2, 2);
  EXPECT_THROW(Count(square, {1, 1, 1}), InputError);
  EXPECT_THROW(Count(square, {1, 0, 1, 1}), InputError);
  EXPECT_THROW(Count(square, {1, -1, 1, 1}), InputError);
  EXPECT_THROW(CountMatchings(SquareGrid(20, 20), {}, {.memory = 1000}), LimitError);
  EXPECT_THROW(CountMatchings(SquareGrid(20, 20), {}, Budget().Within(0)), Stopped);
}

// Under any orientation, a leaf's "probability" is its signed term of the Pfaffian's expansion over
// the whole Pfaffian. Draw's self-check is that the square of that is Eigen's determinant.
TEST(Pfaffian, IsTheExpansionAndSquaresToTheDeterminant) {
  WordStream words(Coins(3, Purpose::kVerifier, 0));
  for (int round = 0; round < 100; ++round) {
    const PlaneGraph graph = RandomPlanar(8, 90, words);
    const Weights weights = RandomWeights(graph, {1, 2, 3}, words);
    Orientation signs;
    while (signs.size() < weights.size()) signs.push_back(words.Below(2) == 0);
    std::map<Matching, mpq_class> terms = BruteForce(graph, weights);
    for (auto& [matching, term] : terms) term *= PfaffianSign(graph, signs, matching);
    const mpq_class pfaffian = Total(terms);
    if (pfaffian == 0) {
      EXPECT_THROW(RationalSampler(graph, weights, signs, Budget()), InputError);
      continue;
    }
    const RationalSampler sampler(graph, weights, signs, Budget());
    mpq_class total = 0;
    const auto visit = [&](const Matching& leaf, const mpq_class& share) {
      EXPECT_EQ(share, terms.at(leaf) / pfaffian);
      total += share;
    };
    sampler.Walk(visit, Budget());
    EXPECT_EQ(total, 1);
    EXPECT_TRUE(terms.contains(sampler.Draw(Coins(1, Purpose::kKasteleyn, round), Budget())));
  }
}

// Lipton and Tarjan's theorem promises a separator of sqrt(8 n) vertices.
TEST(Dissection, HasSmallSeparatorsThatSeparate) {
  WordStream words(Coins(2, Purpose::kVerifier, 0));
  for (const PlaneGraph& graph : {SquareGrid(50, 50), TriangularGrid(50, 50), Wheel(2001),
                                  RandomPlanar(2500, 100, words), RandomPlanar(2500, 50, words)}) {
    const kasteleyn::Matrix matrix(graph, {}, KasteleynOrientation(graph), Budget());
    const kasteleyn::Dissection dissection = kasteleyn::Dissect(matrix, Budget());
    ASSERT_EQ(std::set(dissection.order.begin(), dissection.order.end()).size(), matrix.vertices());
    for (const kasteleyn::Region& region : dissection.regions) {
      const size_t cut = dissection.separator(region).size();
      EXPECT_TRUE(cut <= 32 || cut * cut <= 8 * (region.end - region.begin)) << cut;
      for (const Vertex v : dissection.separator(region)) {
        for (const Dart d : matrix.out(v)) {
          ASSERT_LT(dissection.position[matrix.head(d)], region.end);
        }
      }
    }
  }
}

}  // namespace
}  // namespace birkhoff
