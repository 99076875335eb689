#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <set>

#include "src/base/error.h"
#include "src/lattice/height_lattice.h"
#include "src/lattice/poset.h"

namespace birkhoff {
namespace {

int Between(int low, int high) { return *rc::gen::resize(100, rc::gen::inRange(low, high + 1)); }

std::set<Heights> Solutions(const HeightSystem& system) {
  std::set<Heights> solutions;
  for (Heights h = system.bottom;;) {
    const auto holds = [&](const Link& link) { return h[link.u] <= h[link.v] + link.c; };
    if (std::ranges::all_of(system.links, holds)) solutions.insert(h);
    size_t v = 0;
    for (; v < h.size() && h[v] == system.top[v]; ++v) h[v] = system.bottom[v];
    if (v == h.size()) return solutions;
    ++h[v];
  }
}

// What single-site moves reach from the bottom.
std::set<Heights> Reached(const HeightLattice& lattice) {
  std::set<Heights> reached = {lattice.Expand(lattice.Bottom())};
  for (std::vector<State> open = {lattice.Bottom()}; !open.empty();) {
    const State state = open.back();
    open.pop_back();
    RC_ASSERT(lattice.Contains(state));
    RC_ASSERT(lattice.Reduce(lattice.Expand(state)) == state);
    for (Site v = 0; v < lattice.sites(); ++v) {
      State next = state;
      ++next[v];
      RC_ASSERT(lattice.CanRaise(state, v) == lattice.Contains(next));
      if (!lattice.CanRaise(state, v)) continue;
      RC_ASSERT(lattice.CanLower(next, v));
      if (reached.insert(lattice.Expand(next)).second) open.push_back(next);
    }
  }
  return reached;
}

RC_GTEST_PROP(HeightLattice, MovesReachExactlyTheSolutions, ()) {
  for (int round = 0; round < 10; ++round) {
    HeightSystem system;
    const int nodes = Between(1, 5);
    for (int v = 0; v < nodes; ++v) {
      system.bottom.push_back(Between(-2, 0));
      system.top.push_back(system.bottom.back() + Between(0, 3));
    }
    for (int links = Between(0, 5); links > 0; --links) {
      const Link link{Between(0, nodes - 1), Between(0, nodes - 1), Between(-1, 2)};
      system.links.push_back(link);
      if (Between(0, 3) == 0) system.links.push_back({link.v, link.u, -link.c});
    }
    const std::optional<HeightLattice> lattice = HeightLattice::Normalise(system);
    RC_ASSERT((lattice ? Reached(*lattice) : std::set<Heights>()) == Solutions(system));
    if (lattice) RC_ASSERT(lattice->Contains(lattice->Top()));
  }
}

TEST(HeightLattice, MergesAZeroLengthCycleAndDropsFrozenNodes) {
  const auto lattice =
      HeightLattice::Normalise({{0, 0, 0, 7}, {5, 5, 5, 7}, {{0, 1, 1}, {1, 2, 1}, {2, 0, -2}}});
  ASSERT_TRUE(lattice);
  EXPECT_EQ(lattice->Top(), State{3});
  EXPECT_EQ(lattice->Expand({1}), (Heights{3, 2, 1, 7}));
}

TEST(HeightLattice, FindsANegativeCycleBetweenLooseBounds) {
  const Heights top(3, kUnbounded);
  EXPECT_FALSE(
      HeightLattice::Normalise({Heights(3, -kUnbounded), top, {{0, 1, 0}, {1, 2, 0}, {2, 0, -1}}}));
  EXPECT_THROW(HeightLattice::Normalise({{0}, {1}, {{0, 1, 0}}}), InputError);
}

TEST(HeightLattice, TightensALongChainGivenBackwards) {
  constexpr int kLength = 200000;
  HeightSystem system{Heights(kLength, 0), Heights(kLength, kLength), {}};
  for (Node v = 1; v < kLength; ++v) system.links.push_back({v - 1, v, -1});
  EXPECT_EQ(HeightLattice::Normalise(system)->Top(), State(kLength, 1));
}

// Its path turns too often for a few passes over the nodes.
TEST(HeightLattice, TightensALongChainGivenInStrides) {
  constexpr int kLength = 20011, kStride = 7919;
  HeightSystem system{Heights(kLength, 0), Heights(kLength, kLength), {}};
  const auto node = [](int place) { return place * kStride % kLength; };
  for (int i = 1; i < kLength; ++i) system.links.push_back({node(i - 1), node(i), -1});
  const HeightLattice lattice = *HeightLattice::Normalise(system);
  EXPECT_EQ(lattice.Top(), State(kLength, 1));
  for (int i = 0; i < kLength; ++i) ASSERT_EQ(lattice.bottom_of(node(i)), i);
}

TEST(Poset, NamesACycle) {
  const auto build = [] { Poset(4, {{3, 0}, {1, 2}, {2, 3}, {3, 1}}, {"a", "b", "c", "d"}); };
  EXPECT_THAT(build, testing::ThrowsMessage<InputError>(testing::EndsWith("b < c < d < b")));
  EXPECT_THROW(Poset(1, {{0, 0}}), InputError);
  EXPECT_THROW(Poset(1, {{0, 1}}), InputError);
}

TEST(Poset, IdealsAreDownSets) {
  const Poset poset(4, {{0, 1}, {1, 2}, {0, 2}, {0, 1}});
  EXPECT_EQ(poset.levels(), (std::vector<int32_t>{0, 1, 2, 0}));
  EXPECT_EQ(GreedyFilaments(poset), (Filaments{{0, 1, 2}, {3}}));
  EXPECT_TRUE(IdealLattice(poset).Contains({1, 1, 0, 1}));
  EXPECT_FALSE(IdealLattice(poset).Contains({0, 1, 1, 1}));
}

}  // namespace
}  // namespace birkhoff
