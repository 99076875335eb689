// Draws against the exact law. Each true sampler has a false-alarm chance of 1e-4.
#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <functional>
#include <optional>
#include <vector>

#include "src/base/error.h"
#include "src/base/parallel.h"
#include "src/methods/recursive/recursion.h"
#include "tests/methods/recursive/lattices.h"
#include "tests/support/scale.h"
#include "verifiers/statistics/chi_square.h"

namespace birkhoff {
namespace {

constexpr double kFalseAlarm = 1e-4;

using Sampler = std::function<State(const Coins&)>;

Coins CoinsOf(int64_t sample) { return {2026, Purpose::kRecursive, static_cast<uint64_t>(sample)}; }

Sampler Drawing(const HeightLattice& lattice, const SiteWeights& weights,
                std::optional<int64_t> rank = std::nullopt) {
  return std::bind_front(&Recursion::Draw, Recursion(lattice, weights, rank, {}));
}

double PValue(const Sampler& draw, const HeightLattice& lattice, const SiteWeights& weights,
              std::optional<int64_t> rank = std::nullopt) {
  const std::vector<State> states = AllStates(lattice);
  std::vector<double> law;
  for (const State& state : states) {
    law.push_back(rank && Rank(state) != *rank ? 0 : WeightOfState(weights, state).get_d());
  }
  std::vector<int64_t> counts(states.size());
  for (int i = 0; i < Scaled(10000); ++i) {
    const State state = draw(CoinsOf(i));
    if (!lattice.Contains(state)) return 0;
    ++counts[std::ranges::lower_bound(states, state) - states.begin()];
  }
  return GoodnessOfFit(counts, law).cautious_p_value;
}

// Reduces a number that is uniform below a power of two.
Sampler WithModuloBias(const HeightLattice& lattice, std::optional<int64_t> rank) {
  const Recursion recursion(lattice, {}, rank, {});
  const uint64_t count = recursion.count().get_num().get_ui();
  return [=](const Coins& coins) {
    return recursion.StateAt(WordStream(coins).Below(std::bit_ceil(count)) % count);
  };
}

TEST(Draw, IsUniform) {
  for (const HeightLattice& lattice : {PartsLattice(2, 3, 3), HexagonLattice(2), TwoLevels(4),
                                       ShuffledIdeals(7, {{0, 1}, {0, 2}, {0, 3}, {4, 5}})}) {
    EXPECT_GT(PValue(Drawing(lattice, {}), lattice, {}), kFalseAlarm);
  }
  const HeightLattice lattice = HexagonLattice(2);
  EXPECT_LT(PValue(WithModuloBias(lattice, std::nullopt), lattice, {}), kFalseAlarm);
}

TEST(Draw, FollowsQAboveAndBelowOne) {
  const HeightLattice lattice = PartsLattice(2, 2, 3);
  for (const mpq_class& q : {mpq_class(7, 10), mpq_class(3, 2), mpq_class(2)}) {
    EXPECT_GT(PValue(Drawing(lattice, {{q}}), lattice, {{q}}), kFalseAlarm);
    EXPECT_LT(PValue(Drawing(lattice, {{q * mpq_class(11, 10)}}), lattice, {{q}}), kFalseAlarm);
  }
}

TEST(Draw, FollowsSiteWeights) {
  const HeightLattice lattice = ShuffledIdeals(6, {{0, 1}, {0, 2}, {0, 3}, {4, 3}});
  const SiteWeights weights{{mpq_class(1, 2), mpq_class(5, 3), 1}, {0, 1, 2, 1, 0, 1}};
  const SiteWeights swapped{weights.values, {0, 2, 1, 1, 0, 1}};
  EXPECT_GT(PValue(Drawing(lattice, weights), lattice, weights), kFalseAlarm);
  EXPECT_LT(PValue(Drawing(lattice, swapped), lattice, weights), kFalseAlarm);
}

TEST(Draw, IsUniformWithinARank) {
  const HeightLattice lattice = PartsLattice(2, 3, 3);
  for (const int64_t rank : {3, 9}) {  // neither count is a power of two
    EXPECT_GT(PValue(Drawing(lattice, {}, rank), lattice, {}, rank), kFalseAlarm);
    EXPECT_LT(PValue(WithModuloBias(lattice, rank), lattice, {}, rank), kFalseAlarm);
  }
}

TEST(Draw, ObeysExtremeWeights) {
  const HeightLattice lattice = HexagonLattice(4);
  const mpq_class billion = 1000000000;
  EXPECT_EQ(Drawing(lattice, {{billion}})(CoinsOf(0)), lattice.Top());
  EXPECT_EQ(Drawing(lattice, {{1 / billion}})(CoinsOf(0)), lattice.Bottom());
}

TEST(Draw, DependsOnNeitherThreadsNorLimits) {
  const HeightLattice lattice = HexagonLattice(5);
  const Recursion plain(lattice, {}, std::nullopt, {});
  const Budget small{.threads = 3, .memory = 8 << 20};
  const std::optional<Recursion> tried =
      Recursion::TryWithin(lattice, {}, std::nullopt, 4 << 20, small);
  ASSERT_TRUE(tried);
  std::vector<State> states(200);
  ParallelFor(200, small, [&](int64_t i) { states[i] = tried->Draw(CoinsOf(i)); });
  for (int i = 0; i < 200; ++i) EXPECT_EQ(states[i], plain.Draw(CoinsOf(i)));
}

TEST(Ordinals, RefuseWhatHasNone) {
  const HeightLattice lattice = PartsLattice(1, 2, 2);
  const Recursion all(lattice, {}, std::nullopt, {});
  EXPECT_THROW(all.StateAt(-1), InputError);
  EXPECT_THROW(all.StateAt(6), InputError);
  for (const State& state : {State{0, 1}, State{3, 0}, State{0, -1}, State{0}, State{0, 0, 0}}) {
    EXPECT_THROW(all.OrdinalOf(state), InputError);
  }
  EXPECT_THROW(Recursion(lattice, {}, 2, {}).OrdinalOf({1, 0}), InputError);
  EXPECT_THROW(Recursion(lattice, {{2}}, std::nullopt, {}).StateAt(0), InputError);
  EXPECT_THROW(Recursion(lattice, {}, 5, {}), InputError);
  EXPECT_THROW(Recursion(lattice, {}, -1, {}), InputError);
}

TEST(Ordinals, ListingStopsWhenTold) {
  int visits = 0;
  Recursion(TwoLevels(40), {}, std::nullopt, {})
      .ForEachState([&](const State&) { return ++visits < 3; }, {});
  EXPECT_EQ(visits, 3);
}

}  // namespace
}  // namespace birkhoff
