// One lane of the lane sweep, visiting only the sites that can move. Coins are addressed, so
// skipping the others changes no state; and in a large poset, nearly every element is deep inside
// the ideal or far outside it.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "src/methods/cftp/lane_plan.h"
#include "src/random/coins.h"

namespace birkhoff {

// Every link takes two values (see parity.h). A site can rise if none of its links is at the upper
// one, and fall if none is at the lower. Sites go here by their places in the sweep; the place
// after the last stands for the frozen heights.
struct ActiveState {
  BitArray parities;  // by site
  // The number of links at the upper value, times 2^32, plus the number at the lower.
  std::vector<uint64_t> tallies;
  std::vector<uint64_t> awake;  // bits; a place that can move has its bit set

  friend bool operator==(const ActiveState& a, const ActiveState& b) {
    return a.parities == b.parities;
  }
};

struct ActivePlan {
  // The lane plan must outlive this one.
  explicit ActivePlan(const LanePlan& lane_plan);

  std::span<const uint32_t> Around(uint32_t place) const {
    return {neighbours.data() + (place == 0 ? 0 : lanes.moves[place - 1].end),
            neighbours.data() + lanes.moves[place].end};
  }

  State Decode(const ActiveState& state) const;

  const LanePlan& lanes;
  std::vector<uint32_t> neighbours;  // those of the lane plan, as places
  std::vector<uint32_t> class_ends;  // no link joins two places of a class
  ActiveState bottom, top;
};

// A chain serves one thread; its plan may be shared.
class ActiveChain {
 public:
  using State = ActiveState;

  ActiveChain(const ActivePlan& plan, uint64_t lane) : plan_(plan), lane_(lane) {}

  const State& Bottom() const { return plan_.bottom; }
  const State& Top() const { return plan_.top; }
  Time Stride(Time wish) const;
  void Run(const Coins& coins, Time from, Time to, State& low, State* high) const;

  // The mean number of sites that a sweep has visited so far.
  double visits() const { return static_cast<double>(visits_) / static_cast<double>(sweeps_ + 1); }

 private:
  const ActivePlan& plan_;
  uint64_t lane_;
  mutable uint64_t visits_ = 0, sweeps_ = 0;
};

}  // namespace birkhoff
