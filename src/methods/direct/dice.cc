#include "src/methods/direct/dice.h"

#include <bit>

namespace birkhoff::direct {

inline uint64_t CoinDice::Word() {
  const uint64_t block = words_ / 2;
  if (words_ % 2048 == 2047) budget_.Check();
  if (words_ % 2 == 0) block_ = coins_.Bits(block / Coins::kBlocks, block % Coins::kBlocks);
  return block_[words_++ % 2];
}

inline uint64_t CoinDice::Take(int count) {
  if (spare_bits_ < count) {
    spare_ = Word();
    spare_bits_ = 64;
  }
  const uint64_t bits = spare_ & ((uint64_t{1} << count) - 1);
  spare_ >>= count;
  spare_bits_ -= count;
  return bits;
}

// The high word of word * bound. Rejecting the low words below 2^64 mod bound leaves each result
// the same number of words (Lemire, 2019).
int64_t CoinDice::Uniform(int64_t bound) {
  const auto n = static_cast<uint64_t>(bound);
  if (std::has_single_bit(n)) return static_cast<int64_t>(Take(std::countr_zero(n)));
  while (true) {
    const __uint128_t product = __uint128_t{Word()} * n;
    const auto low = static_cast<uint64_t>(product);
    if (low >= n || low >= -n % n) return static_cast<int64_t>(product >> 64);
  }
}

int64_t CoinDice::Truncated(const Geometric& variable, int64_t bound) {
  const auto take = [this](int count) { return Take(count); };
  return variable.Truncated(bound, [&](int coin) { return variable.TossWith(coin, take); });
}

int64_t CoinDice::Capped(const Geometric& variable, int64_t cap) {
  const auto take = [this](int count) { return Take(count); };
  return variable.Capped(cap, [&](int coin) { return variable.TossWith(coin, take); });
}

QLaw::QLaw(const mpq_class& q, int64_t longest) : reflected_(q > 1) {
  if (q != 1) falling_.emplace(Ratio{reflected_ ? mpq_class(1 / q) : q}, longest);
}

}  // namespace birkhoff::direct
