#pragma once

#include <optional>

#include "src/lattice/height_lattice.h"
#include "src/lattice/site_weights.h"
#include "src/methods/cftp/heat_bath.h"
#include "src/methods/cftp/schedule.h"
#include "src/methods/cftp/site_coins.h"
#include "src/random/coins.h"

namespace birkhoff {

// The chain of Propp's paper on any height lattice, written plainly. It is the definition that the
// vector sweeps must equal, bit for bit, under the schedules that they report.
class ReferenceChain {
 public:
  using State = birkhoff::State;

  // The lattice must outlive the chain. Throws InputError if weights differ along a filament, and
  // for weights on differences unless they are log-concave and there are no filaments.
  ReferenceChain(const HeightLattice& lattice, Schedule schedule, const SiteWeights& weights = {});

  State Bottom() const { return lattice_.Bottom(); }
  State Top() const { return lattice_.Top(); }

  // One move: the site goes up or down by one if its links allow.
  void Apply(State& state, Site site, bool up) const;

  void Step(const Coins& coins, Time time, State& state) const;

  const Schedule& schedule() const { return schedule_; }
  // Under weights on differences, this makes the moves instead of Apply.
  const std::optional<HeatBath>& heat_bath() const { return heat_bath_; }

 private:
  const HeightLattice& lattice_;
  Schedule schedule_;
  SiteBiases biases_;
  std::optional<HeatBath> heat_bath_;
};

}  // namespace birkhoff
