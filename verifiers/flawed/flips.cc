#include "verifiers/flawed/flips.h"

namespace birkhoff::flawed {

void FlipChains::Set(uint64_t copies, const Object& tiling) {
  for (uint64_t& word : across_) word &= ~copies;
  for (uint64_t& word : down_) word &= ~copies;
  for (size_t i = 0; i < tiling.size(); i += 4) {
    (tiling[i] == tiling[i + 2] ? across_ : down_)[tiling[i] * cols_ + tiling[i + 1]] |= copies;
  }
}

Object FlipChains::Get(int copy) const {
  Object tiling;
  for (int r = 0; r < rows_; ++r) {
    for (int c = 0; c < cols_; ++c) {
      if ((across_[r * cols_ + c] >> copy & 1) != 0) tiling.insert(tiling.end(), {r, c, r, c + 1});
      if ((down_[r * cols_ + c] >> copy & 1) != 0) tiling.insert(tiling.end(), {r, c, r + 1, c});
    }
  }
  return tiling;
}

void FlipChains::Sweep(WordStream& words, int period) {
  std::vector<uint64_t> coins(period > 0 ? period : cols_);
  for (int r = 0; r + 1 < rows_; ++r) {
    for (uint64_t& coin : coins) coin = words.Next();
    for (int c = 0, i = r * cols_; c + 1 < cols_; ++c, ++i) {
      const uint64_t coin = coins[period > 0 ? c % period : c];
      const uint64_t turn =
          (across_[i] & across_[i + cols_] & coin) | (down_[i] & down_[i + 1] & ~coin);
      across_[i] ^= turn;
      across_[i + cols_] ^= turn;
      down_[i] ^= turn;
      down_[i + 1] ^= turn;
    }
  }
}

}  // namespace birkhoff::flawed
