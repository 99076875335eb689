#pragma once

#include <cstdint>
#include <vector>

#include "src/lattice/site_weights.h"
#include "src/random/coins.h"
#include "src/random/exact.h"

namespace birkhoff {

// Each site's coin. Its odds of "up" are the site's weight, which makes the weighted law
// stationary.
class SiteBiases {
 public:
  explicit SiteBiases(const SiteWeights& weights)
      : biases_(weights.values.begin(), weights.values.end()), bias_of_(weights.value_of) {}

  const Bias& Of(Site v) const { return biases_[alike() ? 0 : bias_of_[v]]; }
  bool alike() const { return bias_of_.empty(); }
  bool fair() const { return biases_.size() == 1 && biases_[0].fair(); }

 private:
  std::vector<Bias> biases_;
  std::vector<int32_t> bias_of_;
};

// Bias::Toss for the coins of one time, enciphering a block of fair coins only once in a row.
class Tosser {
 public:
  Tosser(const Coins& coins, Time time) : coins_(coins), time_(time) {}

  bool operator()(const Bias& bias, uint64_t coin) {
    if (!bias.fair()) return bias.Toss(coins_, time_, coin);
    if (coin / 128 != block_) bits_ = coins_.Bits(time_, block_ = coin / 128);
    return (bits_[coin / 64 % 2] >> coin % 64 & 1) != 0;
  }

 private:
  const Coins& coins_;
  Time time_;
  uint64_t block_ = UINT64_MAX;
  Block bits_{};
};

}  // namespace birkhoff
