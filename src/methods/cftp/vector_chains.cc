#include "src/methods/cftp/vector_chains.h"

#include <algorithm>
#include <utility>

#include "src/base/parallel.h"
#include "src/methods/cftp/team.h"

namespace birkhoff {

namespace {

// A team goes this many sweeps between meetings, if its slabs are wide enough.
constexpr size_t kTeamSweeps = 16;

}  // namespace

GridChain::GridChain(const GridPlan& plan, Budget budget, size_t least_slab)
    : plan_(plan), budget_(std::move(budget)), whole_(WholePass(plan)) {
  const size_t least = std::max(least_slab, NarrowestSlab(plan, 1));
  const size_t slabs =
      plan.loose.empty() ? std::min<size_t>(plan.bytes / least, budget_.threads) : 1;
  paired_ = budget_.threads > 1 && plan.bytes >= least_slab / 2;
  if (slabs < 2) return;
  size_t sweeps = kTeamSweeps;
  while (sweeps > 1 && plan.bytes / slabs < 2 * NarrowestSlab(plan, sweeps)) sweeps /= 2;
  slabs_ = CutIntoSlabs(plan, slabs, sweeps);
}

// A new thread may take milliseconds to reach its core, so threads get long strides.
Time GridChain::Stride(Time wish) const {
  const Time longest = (Time{1} << 28) / (plan_.bytes + 128 * plan_.loose.size()) + 1;
  return std::min(paired_ ? std::max(wish, longest / 4) : wish, longest);
}

void GridChain::Run(const Coins& coins, Time from, Time to, State& low, State* high) const {
  if (!slabs_.empty() && --strides_alone_ < 0) {
    from = RunInSlabs({plan_, coins, from, to, low, high});
  } else if (paired_ && high != nullptr) {
    Budget pair = budget_;
    pair.threads = 2;
    return RunOnThreads(pair, [&](int half, const Budget&) {
      SweepGrid({plan_, coins, from, to, half == 0 ? low : *high, nullptr}, whole_);
    });
  }
  if (from > to) SweepGrid({plan_, coins, from, to, low, high}, whole_);
}

Time GridChain::RunInSlabs(const GridTask& task) const {
  const Time sweeps = slabs_[0].inside.sweeps;
  const uint64_t rounds = (task.from - task.to) / sweeps;
  Budget share = budget_;
  share.threads = static_cast<int>(slabs_.size());
  Team team(share.threads, rounds);
  RunOnThreads(share, [&](int thread, const Budget& budget) {
    for (uint64_t round = 0; round < team.rounds(); ++round) {
      const Time from = task.from - round * sweeps;
      const GridTask part{plan_, task.coins, from, from - sweeps, task.low, task.high};
      team.Await(thread, 2 * round, budget);
      SweepGrid(part, slabs_[thread].inside);
      team.Announce(thread, 2 * round + 1);
      team.Await(thread, 2 * round + 1, budget);
      SweepGrid(part, slabs_[thread].seam);
      team.Announce(thread, 2 * round + 2);
    }
  });
  strides_alone_ = team.rounds() < rounds ? 4 : 0;
  return task.from - team.rounds() * sweeps;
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
