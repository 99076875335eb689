#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "src/random/coins.h"
#include "src/random/exact.h"

namespace birkhoff {

// Permutations of 1..n with probability proportional to q^inversions (Propp and Wilson, 1996).
//
// A move sorts two adjacent positions, down with odds q and otherwise up. It preserves the weak
// order: inclusion of the sets of inverted pairs of positions.
class PermutationChain {
 public:
  using State = std::vector<int32_t>;

  PermutationChain(int n, const mpq_class& q) : n_(n), bias_(q) {}

  State Bottom() const {
    State identity(n_);
    std::iota(identity.begin(), identity.end(), 1);
    return identity;
  }

  State Top() const {
    const State identity = Bottom();
    return {identity.rbegin(), identity.rend()};
  }

  void Step(const Coins& coins, Time time, State& state) const {
    Tosser toss(coins, time);
    for (const int parity : {0, 1}) {
      for (int i = parity; i + 1 < n_; i += 2) {
        // Swapping by mask, since a branch on a coin is mispredicted half the time.
        const int32_t swap = -int32_t{toss(bias_, i) != (state[i] > state[i + 1])};
        const int32_t change = (state[i] ^ state[i + 1]) & swap;
        state[i] ^= change;
        state[i + 1] ^= change;
      }
    }
  }

 private:
  int n_;
  Bias bias_;
};

}  // namespace birkhoff
