#pragma once

#include <gmpxx.h>

#include <optional>
#include <vector>

#include "src/lattice/differences.h"
#include "src/lattice/height_lattice.h"
#include "src/lattice/site_weights.h"
#include "src/random/exact.h"

namespace birkhoff {

// The move of one site under weights on differences, where a step's odds depend on the neighbours.
//
// The coins of one address spell a uniform number U, and a Bias comes up true if U is below its
// chance. The site rises if U is below the chance of the step above it, and falls if U is not below
// the chance of the step beneath it. With log-concave weights a step's chance falls with the site's
// own height, so the two events are disjoint, which gives detailed balance; and it rises with every
// other height, so the move preserves the order of states.
class HeatBath {
 public:
  struct Coin {
    explicit Coin(const mpq_class& odds) : odds(odds), bias(odds) {}

    mpq_class odds;
    Bias bias;
  };

  // The lattice must outlive it. Throws InputError unless the tables are log-concave.
  HeatBath(const HeightLattice& lattice, const SiteWeights& weights);

  // `toss(coin)` tosses the coin of a step, always with the same U.
  template <class Toss>
  void Move(State& x, Site v, const Toss& toss) const {
    const auto heads = [&](Height lower) {
      const std::optional<int32_t> listed = odds_.Find(x, v, lower);
      return listed ? toss(coins_[*listed]) : toss(Coin(odds_.Of(x, v, lower)));
    };
    if (lattice_.CanRaise(x, v) && heads(x[v])) {
      ++x[v];
    } else if (lattice_.CanLower(x, v) && !heads(x[v] - 1)) {
      --x[v];
    }
  }

 private:
  const HeightLattice& lattice_;
  StepOdds odds_;
  std::vector<Coin> coins_;  // for each of the listed odds
};

}  // namespace birkhoff
