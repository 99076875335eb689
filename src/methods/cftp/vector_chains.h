// The vector sweeps as monotone chains. A chain serves one thread; its plan may be shared.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "src/base/budget.h"
#include "src/methods/cftp/grid_plan.h"
#include "src/methods/cftp/kernels.h"
#include "src/methods/cftp/lane_plan.h"
#include "src/methods/cftp/pass.h"
#include "src/random/coins.h"

namespace birkhoff {

// One sample of a grid-shaped lattice, a vector of sites at a time.
class GridChain {
 public:
  using State = GridState;

  // Uses the budget's threads, which changes no state. Each takes a slab of the ring, if that has
  // `least_slab` bytes a plane or more. In a smaller grid, or one with holes, the bottom and the
  // top get a thread each.
  GridChain(const GridPlan& plan, Budget budget, size_t least_slab = 8 << 10);

  const State& Bottom() const { return plan_.bottom; }
  const State& Top() const { return plan_.top; }
  Time Stride(Time wish) const;
  void Run(const Coins& coins, Time from, Time to, State& low, State* high) const;

 private:
  // Returns the time that it reached.
  Time RunInSlabs(const GridTask& task) const;

  const GridPlan& plan_;
  Budget budget_;
  Pass whole_;
  std::vector<Slab> slabs_;
  bool paired_;
  mutable int strides_alone_ = 0;  // still to take, after a team found the machine busy
};

// Many samples of any lattice that parities decide, one in each lane.
class LaneChain {
 public:
  using State = BitArray;

  // Only `lanes` are drawn. They are increasing, below LanePlan::kLanes, and at least one.
  LaneChain(const LanePlan& plan, std::span<const uint64_t> lanes);

  State Bottom() const;
  State Top() const;
  Time Stride(Time wish) const;
  void Run(const Coins& coins, Time from, Time to, State& low, State* high) const;

  birkhoff::State Decode(const State& state, uint64_t lane) const;

 private:
  const LanePlan& plan_;
  uint64_t first_lane_;
  size_t row_bytes_;
  BitArray wanted_;  // a row; the other lanes start at the bottom in both chains, and so have met
};

}  // namespace birkhoff
