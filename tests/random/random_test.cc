// Each statistical test has a false-alarm level of 1e-4.
#include <Random123/ars.h>
#include <gtest/gtest.h>

#include <bit>
#include <map>
#include <set>

#include "src/base/error.h"
#include "src/random/ars.h"
#include "src/random/coins.h"
#include "src/random/exact.h"
#include "verifiers/statistics/chi_square.h"

namespace birkhoff {
namespace {

constexpr double kAlpha = 1e-4;

TEST(Ars, PortableAndDispatchedAgreeWithRandom123) {
  Block counter = {0, 0};
  Block key = {0, 0};
  for (int round = 0; round < 1000; ++round) {
    const Block ours = PortableArs7(counter, key);
    EXPECT_EQ(Ars7(counter, key), ours);
#if R123_USE_AES_NI
    const auto theirs =
        ars4x32_R(7, std::bit_cast<ars4x32_ctr_t>(counter), std::bit_cast<ars4x32_key_t>(key));
    EXPECT_EQ(ours, std::bit_cast<Block>(theirs));
#endif
    key = std::exchange(counter, ours);
  }
}

TEST(Coins, AddressesNeverCollide) {
  std::set<std::pair<Block, Block>> inputs;
  size_t addresses = 0;
  for (const uint64_t seed : {uint64_t{0}, uint64_t{1}, UINT64_MAX}) {
    for (const uint64_t sample : {uint64_t{0}, uint64_t{1}, UINT64_MAX}) {
      for (const Purpose purpose : {Purpose::kCftp, Purpose::kCftpLanes, Purpose::kVerifier}) {
        // Each ternary digit puts one field at 0, at 1 or at its largest value.
        for (int corner = 0; corner < 81; ++corner, ++addresses) {
          const auto field = [&](int place, uint64_t size) {
            const int digit = corner / place % 3;
            return digit == 2 ? size - 1 : digit;
          };
          const Coins coins(seed, purpose, sample, field(1, Coins::kAttempts));
          inputs.emplace(coins.key(),
                         coins.Counter(field(3, Coins::kTimes), field(9, Coins::kBlocks),
                                       static_cast<int>(field(27, Coins::kDepths))));
        }
      }
    }
  }
  EXPECT_EQ(inputs.size(), addresses);
}

TEST(Coins, RefusesAnOverflow) {
  const Coins coins(1, Purpose::kCftp, 0);
  EXPECT_THROW(coins.Bits(Coins::kTimes, 0), LimitError);
  EXPECT_THROW(coins.Bits(0, Coins::kBlocks), LimitError);
  EXPECT_THROW(coins.Bits(0, 0, Coins::kDepths), LimitError);
  EXPECT_THROW(Coins(1, Purpose::kCftp, 0, Coins::kAttempts), LimitError);
}

TEST(UniformBelow, HasNoModuloBias) {
  const mpz_class third = mpz_class(1) << 126;
  WordStream words(Coins(1, Purpose::kVerifier, 0));
  std::map<uint64_t, int64_t> big, small, reduced;
  for (int i = 0; i < 6000; ++i) {
    ++big[mpz_class(UniformBelow(3 * third, words) / third).get_ui()];
    ++small[words.Below(uint64_t{3} << 62) >> 62];
    ++reduced[words.Next() % (uint64_t{3} << 62) >> 62];
  }
  EXPECT_GT(UniformFit(big, 3).p_value, kAlpha);
  EXPECT_GT(UniformFit(small, 3).p_value, kAlpha);
  EXPECT_LT(UniformFit(reduced, 3).p_value, kAlpha);
  EXPECT_EQ(UniformBelow(1, words), 0);
}

TEST(Bias, DigitsAreThoseOfTheProbability) {
  const Bias third(mpq_class(1, 2));  // 0.010101...
  for (int depth = 0; depth < 200; ++depth) EXPECT_EQ(third.Digit(depth), depth % 2 == 1);
  EXPECT_THROW(Bias(mpq_class(0)), InputError);
}

TEST(Bias, ComesUpWithItsOdds) {
  const Coins coins(2, Purpose::kVerifier, 0);
  for (const mpq_class& odds : {mpq_class(9, 10), mpq_class(1), mpq_class(3), mpq_class(1, 50)}) {
    const Bias bias(odds);
    Tosser toss(coins, 0);
    std::vector<int64_t> counts(2);
    for (uint64_t site = 0; site < 100000; ++site) {
      ASSERT_EQ(toss(bias, site), bias.Toss(coins, 0, site));
      ++counts[toss(bias, site)];
    }
    EXPECT_GT(GoodnessOfFit(counts, {1, odds.get_d()}).p_value, kAlpha) << odds;
    EXPECT_LT(GoodnessOfFit(counts, {1, 1.2 * odds.get_d()}).p_value, kAlpha) << odds;
  }
}

}  // namespace
}  // namespace birkhoff
