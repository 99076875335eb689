// Runs an algorithm through every outcome of its dice, and adds up exact probabilities.
#pragma once

#include <gmpxx.h>

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "src/methods/direct/dice.h"
#include "src/spec/object.h"

namespace birkhoff::direct {

// Weights by object.
using Weights = std::map<Object, mpq_class>;

mpq_class Power(const mpq_class& x, int64_t exponent);

mpq_class RatioOf(const Geometric& variable);

// The weights over their sum.
Weights Normalised(Weights weights);

// Dice whose outcomes are dictated, with the probabilities that their definitions give.
class Script final : public Dice {
 public:
  // The law of the result, given that there is one and that it takes at most `throws` throws.
  static Weights LawOf(const std::function<std::optional<Object>(Script&)>& attempt,
                       size_t throws = SIZE_MAX);

  int64_t Uniform(int64_t bound) override;
  int64_t Truncated(const Geometric& variable, int64_t bound) override;
  int64_t Capped(const Geometric& variable, int64_t cap) override;
  bool Toss(const mpq_class& probability);

 private:
  struct Throw {
    int64_t outcome, outcomes;
  };
  struct TooLong {};

  int64_t Next(int64_t outcomes);

  std::vector<Throw> throws_;
  size_t used_ = 0, most_ = 0;
  mpq_class probability_;
};

}  // namespace birkhoff::direct
