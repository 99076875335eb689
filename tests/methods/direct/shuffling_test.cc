// The vector code against the reference, and the bounds on the odds against rationals.
#include "src/methods/direct/shuffling.h"

#include <gtest/gtest.h>
#include <hwy/highway.h>

#include <vector>

#include "src/methods/direct/kernels.h"
#include "src/methods/direct/reference.h"
#include "tests/methods/direct/diamonds.h"

namespace birkhoff::direct {
namespace {

const Budget kBudget;
const Coins kCoins(1, Purpose::kDirect, 0);
constexpr int64_t kAmpleRoom = 1 << 30;

void ExpectOnEveryTarget(const Shuffler& shuffler, const Object& expected) {
  const std::vector<int64_t> targets = hwy::SupportedAndGeneratedTargets();
  EXPECT_GE(targets.size(), 2);
  for (const int64_t target : targets) {
    hwy::SetSupportedTargetsForTest(target);
    EXPECT_TRUE(shuffler.Draw(kCoins, kBudget) == expected) << hwy::TargetName(target);
  }
  hwy::SetSupportedTargetsForTest(0);
}

// The orders end at, and just past, a word, a block and the widest vector.
TEST(Shuffling, FairCoinsGiveTheReferenceTiling) {
  for (const int n : {0, 1, 2, 7, 63, 64, 65, 128, 129, 257, 514}) {
    SCOPED_TRACE(n);
    ExpectOnEveryTarget(Shuffler({n}, 0, kBudget),
                        ReferenceShuffle(n, [](Cell cell) { return FairCoin(kCoins, cell); }));
  }
}

Object WeightedReference(const Diamond& diamond) {
  std::vector<Chances> chances(diamond.order + 1);
  ForEachOrder(diamond, 1, kBudget, [&](const Chances& odds) { chances[odds.order] = odds; });
  return ReferenceShuffle(diamond.order, [&](Cell cell) {
    return BiasedCoin(kCoins, diamond, chances[cell.order], cell, kBudget);
  });
}

// At order 150, some thirty coins are too close to call by their first 16 bits.
TEST(Shuffling, BiasedCoinsGiveTheReferenceTilingInAnyRoom) {
  const PeriodicWeights small = Table(2, 3), whole = Table(140, 140);
  for (const Diamond& diamond : {Diamond{0, 2},
                                 {1, 2},
                                 {33, mpq_class(1, 1000)},
                                 {150, mpq_class(99, 100)},
                                 {150, 1, &small},
                                 {70, mpq_class(51, 50), &whole}}) {
    const Object expected = WeightedReference(diamond);
    for (const int64_t room : {kAmpleRoom, int64_t{40000}, int64_t{0}}) {
      SCOPED_TRACE(testing::Message() << "order " << diamond.order << ", room " << room);
      ExpectOnEveryTarget(Shuffler(diamond, room, kBudget), expected);
    }
  }
}

// Biased coins share bits, but those that a sample uses must not.
TEST(Shuffling, NeighboursInARowAreNeverBothEmpty) {
  Cell last = {0, 0, 0};
  int two_apart = 0;
  ReferenceShuffle(60, [&](Cell cell) {
    const int gap = cell.order == last.order && cell.i == last.i ? cell.j - last.j : 0;
    EXPECT_NE(gap, 1);
    two_apart += gap == 2;
    last = cell;
    return FairCoin(kCoins, cell);
  });
  EXPECT_GT(two_apart, 0);
}

TEST(Shuffling, EachPairOfColumnsHasItsOwnSixteenBits) {
  for (int j = 0; j < 32; ++j) {
    EXPECT_EQ(StartOf({0x8003800280018000, 0x8007800680058004}, j), 0x8000 + j % 16 / 2);
  }
}

PeriodicWeights Extreme() {
  PeriodicWeights table = Table(3, 3);
  table.horizontal[1] <<= 3000;
  table.vertical[5] >>= 70;
  return table;
}

TEST(Chances, AreWithinTheirSlackOfTheRationals) {
  const PeriodicWeights two = Table(2, 2), whole = Table(16, 16), extreme = Extreme();
  for (const Diamond& diamond : {Diamond{40, mpq_class(9, 10)},
                                 {20, 1, &two},
                                 {8, mpq_class(4, 3), &whole},
                                 {6, 1, &extreme}}) {
    const std::vector<std::vector<mpq_class>> exact = ExactChances(diamond);
    ForEachOrder(diamond, 1, kBudget, [&](const Chances& chances) {
      for (int cell = 0; cell < std::ssize(chances.by_cell); ++cell) {
        const mpq_class& p = exact[chances.order][cell];
        EXPECT_LE(abs(mpq_class(p << 64) - chances.by_cell[cell]), chances.slack);
        const Cell at = {chances.order, cell / chances.side, cell % chances.side};
        const Bounds bounds = ChanceOf(diamond, at, 192, kBudget);
        EXPECT_TRUE(bounds.low <= mpq_class(p << 192) && mpq_class(p << 192) <= bounds.high);
      }
    });
  }
}

// Rationals grow too fast to follow this far, so 512 bits stand in for them.
TEST(Chances, StayWithinTheirSlackOverThousandsOfOrders) {
  const PeriodicWeights table = Table(3, 3);
  const Diamond diamond = {2000, mpq_class(1001, 1000), &table};
  ForEachOrder(diamond, 1, kBudget, [&](const Chances& chances) {
    if (chances.order % 500 != 1) return;
    const Cell last = {chances.order, chances.order - 1, chances.order / 2};
    const mpz_class fine = ChanceOf(diamond, last, 512, kBudget).low >> (512 - 64);
    EXPECT_LE(abs(fine - chances.At(last.i, last.j)), chances.slack);
  });
}

TEST(Chances, ACoinTooCloseToCallReadsOn) {
  const PeriodicWeights table = Table(3, 3);
  const Diamond diamond = {9, mpq_class(2, 3), &table};
  const std::vector<std::vector<mpq_class>> exact = ExactChances(diamond);
  ForEachOrder(diamond, 5, kBudget, [&](const Chances& chances) {
    const auto decide = [&](mpq_class u) {
      const auto next = [&] {
        u <<= 64;
        const mpz_class word(u);
        u -= word;
        return word.get_ui();
      };
      return Decide(diamond, chances, {chances.order, 4, 2}, next(), next, kBudget);
    };
    const mpq_class& p = exact[chances.order][1 * 3 + 2];
    for (const int bits : {20, 55, 62, 66, 127, 300}) {
      EXPECT_TRUE(decide(p - (p >> bits)));
      EXPECT_FALSE(decide(p + ((1 - p) >> bits)));
    }
  });
}

}  // namespace
}  // namespace birkhoff::direct
