// All the chance that the sequential algorithms use. They see only `Dice`, so a test can run them
// through every outcome, and add up the exact probability of each object.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>

#include "src/base/budget.h"
#include "src/methods/direct/geometric.h"
#include "src/random/coins.h"

namespace birkhoff::direct {

class Dice {
 public:
  virtual ~Dice() = default;

  // Uniform on [0, bound). Requires bound > 0.
  virtual int64_t Uniform(int64_t bound) = 0;
  // As in Geometric.
  virtual int64_t Truncated(const Geometric& variable, int64_t bound) = 0;
  virtual int64_t Capped(const Geometric& variable, int64_t cap) = 0;
};

// Dice that read the coins of one sample in order. No algorithm goes long without a throw, so they
// also watch the budget, which must outlive them.
class CoinDice final : public Dice {
 public:
  CoinDice(const Coins& coins, const Budget& budget) : coins_(coins), budget_(budget) {}

  int64_t Uniform(int64_t bound) override;
  int64_t Truncated(const Geometric& variable, int64_t bound) override;
  int64_t Capped(const Geometric& variable, int64_t cap) override;

 private:
  uint64_t Word();
  uint64_t Take(int count);  // fewer than 64 bits

  Coins coins_;
  const Budget& budget_;
  uint64_t words_ = 0;  // read so far
  Block block_{};
  uint64_t spare_ = 0;
  int spare_bits_ = 0;
};

// The laws P(k) proportional to q^k on [0, bound), for any q > 0 and the bounds up to `longest`.
class QLaw {
 public:
  QLaw(const mpq_class& q, int64_t longest);

  bool uniform() const { return !falling_; }

  int64_t Draw(int64_t bound, Dice& dice) const {
    if (uniform()) return dice.Uniform(bound);
    const int64_t k = dice.Truncated(*falling_, bound);
    return reflected_ ? bound - 1 - k : k;
  }

 private:
  std::optional<Geometric> falling_;  // for the smaller of q and 1 / q
  bool reflected_;
};

}  // namespace birkhoff::direct
