#include "src/methods/cftp/vector_chains.h"

#include <algorithm>

#include "src/base/parallel.h"
#include "src/methods/cftp/kernels.h"

namespace birkhoff {

// A new thread may take milliseconds to reach its core, so threads get long strides. Passing the
// meeting costs them nothing: two chains on two threads are as fast as one.
Time GridChain::Stride(Time wish) const {
  const Time longest = (Time{1} << 28) / (plan_.bytes + 128 * plan_.loose.size()) + 1;
  return Threaded() ? longest : std::min(wish, longest);
}

void GridChain::Run(const Coins& coins, Time from, Time to, State& low, State* high) const {
  if (!Threaded()) return SweepGrid({plan_, coins, from, to, low, high});
  if (high == nullptr) return RunInSlabs(coins, from, to, low, budget_.threads, budget_);
  Budget pair = budget_;
  pair.threads = 2;
  RunOnThreads(pair, [&](int half, const Budget& budget) {
    RunInSlabs(coins, from, to, half == 0 ? low : *high, budget_.threads / 2, budget);
  });
}

void GridChain::RunInSlabs(const Coins& coins, Time from, Time to, State& state, int threads,
                           const Budget& budget) const {
  const size_t slabs =
      plan_.loose.empty() ? plan_.bytes / std::max(least_slab_, 2 * plan_.halo) : 1;
  Budget share = budget;
  share.threads = static_cast<int>(std::min<size_t>(slabs, threads));
  if (share.threads > 1 && --strides_alone_ < 0) {
    Team team(share.threads, to);
    RunOnThreads(share, [&](int thread, const Budget& own) {
      SweepGrid({plan_, coins, from, to, state, nullptr}, {&team, thread, &own});
    });
    from = team.to();
    strides_alone_ = from > to ? 4 : 0;
  }
  if (from > to) SweepGrid({plan_, coins, from, to, state, nullptr});
}

LaneChain::LaneChain(const LanePlan& plan, std::span<const uint64_t> lanes) : plan_(plan) {
  constexpr uint64_t kBlock = 128;
  const bool narrow = lanes.front() / kBlock == lanes.back() / kBlock;
  first_lane_ = narrow ? lanes.front() / kBlock * kBlock : 0;
  row_bytes_ = (narrow ? kBlock : LanePlan::kLanes) / 8;
  wanted_ = BitArray(row_bytes_);
  for (const uint64_t lane : lanes) wanted_.FlipIf(lane - first_lane_, true);
}

BitArray LaneChain::Bottom() const { return BitArray((plan_.moves.size() + 1) * row_bytes_); }

BitArray LaneChain::Top() const {
  BitArray top = Bottom();
  for (size_t v = 0; v < plan_.moves.size(); ++v) {
    if (plan_.odd_at_top[v]) std::copy_n(wanted_.bytes(), row_bytes_, top.bytes() + v * row_bytes_);
  }
  return top;
}

Time LaneChain::Stride(Time wish) const {
  return std::min(wish, (Time{1} << 22) / (plan_.neighbours.size() + 1) + 1);
}

void LaneChain::Run(const Coins& coins, Time from, Time to, State& low, State* high) const {
  SweepLanes({plan_, coins, from, to, first_lane_, row_bytes_, low, high});
}

State LaneChain::Decode(const State& state, uint64_t lane) const {
  birkhoff::State heights(plan_.moves.size());
  plan_.decoder.Decode(state, 8 * row_bytes_, lane - first_lane_, heights);
  return heights;
}

}  // namespace birkhoff
