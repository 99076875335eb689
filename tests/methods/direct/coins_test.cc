// The dice, which the proofs of exact_law_test.cc take on trust, from fair bits up.
#include <gtest/gtest.h>

#include <bit>
#include <cmath>
#include <vector>

#include "src/methods/direct/dice.h"
#include "tests/methods/direct/outcomes.h"
#include "verifiers/statistics/chi_square.h"

namespace birkhoff::direct {
namespace {

constexpr double kAlpha = 1e-6;
const Budget kBudget;

const std::vector<Ratio> kRatios = {{mpq_class(1, 2)},
                                    {mpq_class(1, 1000000)},
                                    {mpq_class(9, 10)},
                                    {mpq_class(99, 100), 3},
                                    {mpq_class(2, 3), 5, /*complement=*/true}};

// A digit is 1 with the odds r^(2^coin), and the last coin has that as its probability.
mpq_class ChanceByDefinition(const Geometric& variable, int coin) {
  const mpq_class power = Power(RatioOf(variable), int64_t{1} << coin);
  return coin < variable.digits() ? power / (1 + power) : power;
}

TEST(Geometric, BoundsHoldAndAreTight) {
  for (const Ratio& ratio : kRatios) {
    const Geometric variable(ratio, 100);
    for (int coin = 0; coin <= variable.digits(); ++coin) {
      for (const int bits : {16, 80, 400}) {
        const Bounds bounds = variable.Chance(coin, bits);
        const mpq_class scaled = ChanceByDefinition(variable, coin) << bits;
        EXPECT_TRUE(bounds.low <= scaled && scaled <= bounds.high);
        EXPECT_LE(bounds.high - bounds.low, 2);
      }
    }
  }
}

// Tosses the coin with the binary digits of u as its fair bits.
bool TossAt(const Geometric& variable, int coin, mpq_class u) {
  return variable.TossWith(coin, [&](int count) {
    u <<= count;
    const mpz_class digits(u);
    u -= digits;
    return digits.get_ui();
  });
}

TEST(Geometric, ACoinIsHeadsExactlyBelowItsChance) {
  for (const Ratio& ratio : kRatios) {
    const Geometric variable(ratio, 100);
    for (int coin = 0; coin <= variable.digits(); ++coin) {
      const mpq_class p = ChanceByDefinition(variable, coin);
      for (const int bits : {1, 10, 15, 16, 17, 79, 81, 300}) {
        EXPECT_TRUE(TossAt(variable, coin, p - (p >> bits)));
        EXPECT_FALSE(TossAt(variable, coin, p + ((1 - p) >> bits)));
      }
    }
  }
}

Weights LawOfTosses(const Geometric& variable, bool capped, int bound, size_t throws) {
  return Script::LawOf(
      [&](Script& script) {
        const auto toss = [&](int coin) { return script.Toss(ChanceByDefinition(variable, coin)); };
        return Object(1, capped ? variable.Capped(bound, toss) : variable.Truncated(bound, toss));
      },
      throws);
}

TEST(Geometric, CoinsMakeTheCappedLaw) {
  for (const Ratio& ratio : kRatios) {
    for (const int longest : {1, 4, 100}) {
      const Geometric variable(ratio, longest);
      for (int cap = 0; cap <= 9; ++cap) {
        EXPECT_EQ(LawOfTosses(variable, true, cap, SIZE_MAX),
                  Script::LawOf([&](Dice& dice) { return Object(1, dice.Capped(variable, cap)); }));
      }
    }
  }
}

// There is no longest outcome, so this stops after whole rounds: three of rejection, or a number of
// the last coin's tosses that covers each remainder equally often.
TEST(Geometric, CoinsMakeTheTruncatedLaw) {
  for (const Ratio& ratio : kRatios) {
    const Geometric variable(ratio, 100);
    for (int bound = 1; bound <= 11; ++bound) {
      const int needed = std::bit_width(bound - 1U), digits = variable.digits();
      const size_t throws = needed > digits ? digits + 2 * bound : 3 * needed;
      EXPECT_EQ(LawOfTosses(variable, false, bound, throws), Script::LawOf([&](Dice& dice) {
                  return Object(1, dice.Truncated(variable, bound));
                }));
    }
  }
}

template <class Draw>
double PValue(const std::vector<double>& weights, Draw draw) {
  std::vector<int64_t> counts(weights.size());
  for (int i = 0; i < 100000; ++i) ++counts.at(draw());
  return GoodnessOfFit(counts, weights).p_value;
}

// At three eighths of 2^64, scaling a word without rejection gives the remainders 3, 3 and 2 words.
TEST(CoinDice, UniformHasNoBiasAtHugeBounds) {
  constexpr int64_t kBound = int64_t{3} << 61;
  const Coins coins(1, Purpose::kDirect, 0);
  CoinDice dice(coins, kBudget);
  EXPECT_GT(PValue({1, 1, 1}, [&] { return dice.Uniform(kBound) % 3; }), kAlpha);
  EXPECT_GT(PValue({1, 1, 1}, [&] { return dice.Uniform(kBound) >> 61; }), kAlpha);
  WordStream words(coins);
  EXPECT_LT(PValue({1, 1, 1}, [&] { return (__uint128_t{words.Next()} * kBound >> 64) % 3; }),
            kAlpha);
}

// Whole words and spare bits come from one stream, and no bit may serve twice.
TEST(CoinDice, SuccessiveThrowsAreIndependent) {
  const Geometric variable({mpq_class(3, 4)}, 3);
  std::vector<double> weights;
  for (int cell = 0; cell < 4 * 3 * 8 * 3; ++cell) weights.push_back(std::pow(0.75, cell % 3));
  CoinDice dice(Coins(1, Purpose::kDirect, 0), kBudget);
  const auto draw = [&](int64_t last_bound) {
    int64_t cell = 0;
    for (const int bound : {4, 3, 8}) cell = bound * cell + dice.Uniform(bound);
    return 3 * cell + dice.Truncated(variable, last_bound) % 3;
  };
  EXPECT_GT(PValue(weights, [&] { return draw(3); }), kAlpha);
  EXPECT_LT(PValue(weights, [&] { return draw(4); }), kAlpha);
}

}  // namespace
}  // namespace birkhoff::direct
