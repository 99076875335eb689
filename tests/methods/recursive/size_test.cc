// Large lattices that the recursion must finish, and wide ones that it must refuse.
#include <gtest/gtest.h>

#include <optional>
#include <vector>

#include "src/base/error.h"
#include "src/methods/recursive/recursion.h"
#include "src/methods/recursive/splitting.h"
#include "tests/methods/recursive/lattices.h"

namespace birkhoff {
namespace {

constexpr size_t kMiB = 1 << 20;

void ExpectCountAndRoundTrip(const HeightLattice& lattice, const mpz_class& count) {
  const Recursion recursion(lattice, {}, std::nullopt, {});
  EXPECT_TRUE(recursion.count() == count);
  const mpz_class ordinal = count * 5 / 7;
  const State state = recursion.StateAt(ordinal);
  EXPECT_TRUE(lattice.Contains(state));
  EXPECT_TRUE(recursion.OrdinalOf(state) == ordinal);
}

bool Fits(const HeightLattice& lattice, const SiteWeights& weights, std::optional<int64_t> rank,
          size_t table_limit, const Budget& budget = {}) {
  return Recursion::TryWithin(lattice, weights, rank, table_limit, budget).has_value();
}

TEST(Large, FortyBelowForty) {
  ExpectCountAndRoundTrip(TwoLevels(40), (mpz_class(1) << 41) - 1);
  EXPECT_TRUE(Fits(TwoLevels(40), {}, std::nullopt, kMiB));
  EXPECT_TRUE(Fits(TwoLevels(400), {}, std::nullopt, 16 * kMiB));
}

TEST(Large, ChainOfAMillion) {
  constexpr int kSize = 1000000;
  ExpectCountAndRoundTrip(PartsLattice(1, kSize, 1), kSize + 1);
}

TEST(Large, FenceHasAFibonacciNumberOfIdeals) {
  constexpr int kSize = 50000;
  std::vector<Poset::Relation> relations;
  for (int e = 1; e < kSize; ++e) relations.emplace_back(e - e % 2, e - 1 + e % 2);
  ExpectCountAndRoundTrip(ShuffledIdeals(kSize, relations), mpz_class::fibonacci(kSize + 2));
}

TEST(Large, StarAndAntichain) {
  constexpr int kLeaves = 30000;
  std::vector<Poset::Relation> relations;
  for (int e = 1; e <= kLeaves; ++e) relations.emplace_back(0, e);
  ExpectCountAndRoundTrip(ShuffledIdeals(2 * kLeaves + 1, relations),
                          ((mpz_class(1) << kLeaves) + 1) << kLeaves);
}

TEST(Large, RanksOfAnAntichainAreBinomial) {
  constexpr int kSize = 300;
  const HeightLattice lattice = ShuffledIdeals(kSize, {});
  const std::vector<mpq_class> by_rank = CountStatesByRank(lattice, {}, {});
  mpq_class binomial = 1;
  for (int k = 0; k <= kSize; ++k) {
    EXPECT_EQ(by_rank.at(k), binomial);
    binomial = binomial * (kSize - k) / (k + 1);
  }
  const Recursion recursion(lattice, {}, 100, {});
  EXPECT_EQ(recursion.count(), by_rank[100]);
  EXPECT_EQ(Rank(recursion.Draw(Coins(1, Purpose::kRecursive, 0))), 100);
  EXPECT_EQ(recursion.Marginals({})[7], std::vector{mpq_class(1, 3)});
}

// Dedekind's number, OEIS A000372.
TEST(Large, ShuffledBooleanLattice) { ExpectCountAndRoundTrip(BooleanLattice(6), 7828354); }

// No diagram of this fits.
TEST(Splitting, CountsTheNextDedekindNumberOfAShuffledPoset) {
  EXPECT_EQ(CountStates(BooleanLattice(7), {}, {.memory = 512 * kMiB}), 2414682040998);
}

// One lattice for each length of the sets.
TEST(Splitting, AgreesWithTheDiagramOnWeightsAndRanks) {
  for (const HeightLattice& lattice : {HexagonLattice(4), PartsLattice(2, 2, 50), TwoLevels(150)}) {
    SiteWeights weights{{mpq_class(2, 3), 5, 1}};
    for (Site v = 0; v < lattice.sites(); ++v) weights.value_of.push_back(v % 3);
    const Grading grading;
    recursive::Splitting splitting(lattice, weights, &grading);
    ASSERT_TRUE(splitting.Try(1e18, SIZE_MAX, {}));
    for (const int rank : {0, 7, 40, 64}) {
      EXPECT_EQ(splitting.counts()[rank], Recursion(lattice, weights, rank, {}).count());
    }
  }
}

TEST(Splitting, KeepsToItsLimits) {
  const auto counts = [](const HeightLattice& lattice, const SiteWeights& weights, double work,
                         size_t bytes, const Budget& budget = {}) {
    return recursive::Splitting(lattice, weights).Try(work, bytes, budget);
  };
  const HeightLattice lattice = BooleanLattice(6);
  EXPECT_TRUE(counts(lattice, {}, 1e9, 64 * kMiB));
  EXPECT_FALSE(counts(lattice, {}, 1e3, 64 * kMiB));
  EXPECT_FALSE(counts(lattice, {}, 1e9, kMiB / 16));
  EXPECT_THROW(counts(lattice, {}, 1e9, 64 * kMiB, {.interrupted = [] { return true; }}), Stopped);
  EXPECT_FALSE(
      counts(lattice, {.differences = {{0, kFrozen, 0, 0}}, .tables = {{1, 2}}}, 1e9, 64 * kMiB));
  EXPECT_TRUE(counts(PartsLattice(1, 1, 1024), {}, 1e18, SIZE_MAX));
  EXPECT_FALSE(counts(PartsLattice(1, 1, 1025), {}, 1e18, SIZE_MAX));
}

TEST(Limits, WideLatticesAreRefused) {
  const Budget budget{.memory = 256 * kMiB};
  EXPECT_THROW(CountStates(BooleanLattice(9), {}, budget), LimitError);
  EXPECT_THROW(CountStates(HexagonLattice(40), {}, budget), LimitError);
  EXPECT_THROW(CountStates(PartsLattice(1, 2, 1 << 28), {}, budget), LimitError);
  EXPECT_THROW(CountStatesByRank(PartsLattice(1, 2000, 100), {}, {.memory = 32 * kMiB}),
               LimitError);
}

TEST(Limits, CountingNeedsLessMemoryThanSampling) {
  const HeightLattice lattice = HexagonLattice(6);
  const SiteWeights weights{{mpq_class(1, 1000000000)}};
  const Budget budget{.memory = 4 * kMiB};
  EXPECT_EQ(CountStates(lattice, weights, budget),
            Recursion(lattice, weights, std::nullopt, {}).count());
  EXPECT_THROW(Recursion(lattice, weights, std::nullopt, budget), LimitError);
}

TEST(Limits, AnAttemptDependsOnTheLatticeAndTheLaw) {
  const HeightLattice lattice = HexagonLattice(6);
  EXPECT_TRUE(Fits(lattice, {}, std::nullopt, 4 * kMiB));
  EXPECT_FALSE(Fits(lattice, {}, std::nullopt, kMiB / 16));
  EXPECT_FALSE(Fits(lattice, {}, 108, 4 * kMiB));
  EXPECT_FALSE(Fits(lattice, {{1000000000}}, std::nullopt, 4 * kMiB));
  // Too little memory is an error, never a reason to choose another method.
  EXPECT_THROW(Fits(lattice, {}, std::nullopt, 4 * kMiB, {.memory = kMiB / 16}), LimitError);
}

TEST(Limits, AWideMeshIsGivenUpBeforeAnyTableIsBuilt) {
  const Budget tiny{.memory = kMiB / 8};
  EXPECT_FALSE(Fits(HexagonLattice(32), {}, std::nullopt, 64 * kMiB, tiny));
  EXPECT_FALSE(Fits(BooleanLattice(11), {}, std::nullopt, 64 * kMiB, tiny));
  EXPECT_TRUE(Fits(PartsLattice(3, 500, 1), {}, std::nullopt, 64 * kMiB));
}

TEST(Limits, AnInterruptStopsEveryLongLoop) {
  const HeightLattice lattice = HexagonLattice(7);
  int polls = 0;
  const Budget budget{.interrupted = [&] { return ++polls % 3 == 0; }};
  EXPECT_THROW(CountStates(lattice, {}, budget), Stopped);
  EXPECT_THROW(Fits(lattice, {}, std::nullopt, 64 * kMiB, budget), Stopped);
  const Recursion recursion(lattice, {}, std::nullopt, {});
  EXPECT_THROW(recursion.Marginals(budget), Stopped);
  EXPECT_THROW(recursion.ForEachState([](const State&) { return true; }, budget), Stopped);
}

}  // namespace
}  // namespace birkhoff
