#include "src/methods/cftp/cftp_sampler.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "src/base/watch.h"
#include "src/methods/cftp/driver.h"
#include "src/methods/cftp/vector_chains.h"

namespace birkhoff {
namespace {

// Up to this many sites, a grid leaves most of its one vector a colour empty.
constexpr Site kSmallGrid = 200;

// About the length of the longest chain in the lattice's poset: along links of slack 0, and then up
// one site.
double Depth(const HeightLattice& lattice) {
  std::vector<int32_t> unseen_floors(lattice.sites());
  std::vector<Site> level, next;
  for (Site v = 0; v < lattice.sites(); ++v) {
    unseen_floors[v] = std::ranges::count(lattice.floors(v), 0, &Neighbour::slack);
    if (unseen_floors[v] == 0) level.push_back(v);
  }
  double depth = lattice.sites() == 0 ? 1 : std::ranges::max(lattice.Top()) - 1;
  for (; !level.empty(); ++depth, level = std::exchange(next, {})) {
    for (const Site v : level) {
      Watch::Tick();
      for (const auto& [u, slack] : lattice.ceilings(v)) {
        if (slack == 0 && --unseen_floors[u] == 0) next.push_back(u);
      }
    }
  }
  return depth;
}

// Heights diffuse, so the chains of a grid meet after about span^2 log(sites) sweeps, and those of
// other lattices after about depth^2. The factors are measured; a bad guess costs time only.
Time GuessHorizon(const HeightLattice& lattice, const std::optional<GridLayout>& layout,
                  const SiteWeights& weights) {
  if (lattice.sites() <= kSmallGrid || (!layout && !weights.uniform())) return 32;
  const auto guess = [](double sweeps) { return static_cast<Time>(std::min(sweeps, 1e12)) + 32; };
  if (!layout) return guess(0.75 * std::pow(Depth(lattice), 2));
  const double factor = layout->stencil == Stencil::kLozenge     ? 0.72
                        : layout->stencil == Stencil::kSixVertex ? 0.88
                                                                 : 0.6;
  const double span = std::ranges::max(lattice.Top());
  return guess(factor * span * span * std::log(lattice.sites()));
}

}  // namespace

CftpSampler::CftpSampler(const HeightLattice& lattice, const std::optional<GridLayout>& layout,
                         const SiteWeights& weights)
    : vertices_(layout ? VertexChain::Make(lattice, *layout, weights) : std::nullopt),
      tuner_(GuessHorizon(lattice, layout, weights)) {
  if (vertices_) return;
  if (layout && lattice.sites() > kSmallGrid) grid_ = GridPlan::Make(lattice, *layout, weights);
  if (grid_) return;
  lanes_ = LanePlan::Make(lattice, weights);
  if (lanes_) {
    // The elements that can move are those of about three levels of the poset.
    visits_ = 3 * static_cast<double>(Rank(lattice.Top())) / Depth(lattice);
    return;
  }
  scalar_.emplace(lattice, MakeSchedule(lattice, Order::kColourClasses), weights);
  bands_ = BandChain::Make(lattice, scalar_->schedule(), weights);
}

// A visit to an active site costs about as much as three moves of the lane sweep.
const ActivePlan* CftpSampler::ActivePlanFor(size_t samples) const {
  const double moves = 3 * visits_.load() * static_cast<double>(samples);
  if (moves >= static_cast<double>(lanes_->moves.size())) return nullptr;
  const std::scoped_lock lock(active_mutex_);
  return active_ ? &*active_ : &active_.emplace(*lanes_);
}

Coins CftpSampler::CoinsOf(const CoinStream& stream, uint64_t index) const {
  const Purpose purpose = stream.pilot ? (lanes_ ? Purpose::kPilotLanes : Purpose::kPilot)
                                       : (lanes_ ? Purpose::kCftpLanes : Purpose::kCftp);
  return {stream.seed, purpose, index / group(), stream.attempt};
}

Schedule CftpSampler::ScheduleOf(uint64_t index) const {
  if (vertices_) return vertices_->AsSchedule();
  if (grid_) return grid_->AsSchedule();
  return lanes_ ? lanes_->AsSchedule(index % group()) : scalar_->schedule();
}

template <class Chain>
typename Chain::State CftpSampler::Couple(const Chain& chain, const Coins& coins,
                                          const Budget& budget) const {
  Time meeting_time = 0;
  auto state = CoupleFromThePast(chain, coins, tuner_.Next(), budget, &meeting_time);
  tuner_.Record(meeting_time);
  return state;
}

std::vector<State> CftpSampler::Draw(const CoinStream& stream, std::span<const uint64_t> indices,
                                     const Budget& budget) const {
  std::vector<State> states;
  states.reserve(indices.size());
  while (states.size() < indices.size()) {
    const uint64_t first = indices[states.size()];
    const Coins coins = CoinsOf(stream, first);
    if (vertices_) {
      states.push_back(vertices_->Decode(Couple(*vertices_, coins, budget)));
    } else if (grid_) {
      states.push_back(grid_->Decode(Couple(GridChain(*grid_, budget), coins, budget)));
    } else if (lanes_) {
      std::vector<uint64_t> lanes;
      for (const uint64_t index : indices.subspan(states.size())) {
        if (index / LanePlan::kLanes != first / LanePlan::kLanes) break;
        lanes.push_back(index % LanePlan::kLanes);
      }
      if (const ActivePlan* plan = ActivePlanFor(lanes.size())) {
        const ActiveChain chain(*plan, lanes[0]);
        states.push_back(plan->Decode(Couple(chain, coins, budget)));
        visits_ = chain.visits();
        continue;
      }
      const LaneChain chain(*lanes_, lanes);
      const BitArray bits = Couple(chain, coins, budget);
      for (const uint64_t lane : lanes) states.push_back(chain.Decode(bits, lane));
    } else if (bands_) {
      states.push_back(bands_->Decode(Couple(*bands_, coins, budget)));
    } else {
      states.push_back(Couple(*scalar_, coins, budget));
    }
  }
  return states;
}

bool CftpSampler::Affords(uint64_t samples, uint64_t work, const Budget& budget) const {
  const Coins coins = CoinsOf({.attempt = Coins::kAttempts - 1, .pilot = true}, 0);
  const auto trial = [&](const auto& chain, uint64_t sweep_work) {
    const uint64_t runs = (samples + group() - 1) / group();
    return MeetsWithin(chain, coins, work / (runs * (sweep_work + 20)), budget);
  };
  if (vertices_) return trial(*vertices_, vertices_->SweepWork());
  if (grid_) {
    return trial(GridChain(*grid_, budget), grid_->site_at.size() / 128 + 8 * grid_->loose.size());
  }
  if (scalar_) {
    const uint64_t sweep_work = 20 * scalar_->schedule().moves.size();
    return bands_ ? trial(*bands_, sweep_work) : trial(*scalar_, sweep_work);
  }
  const uint64_t sweep_work = 3 * lanes_->moves.size() + lanes_->neighbours.size();
  if (const ActivePlan* plan = samples == 1 ? ActivePlanFor(1) : nullptr) {
    return trial(ActiveChain(*plan, 0), sweep_work);
  }
  std::vector<uint64_t> lanes(std::min(samples, group()));
  std::iota(lanes.begin(), lanes.end(), 0);
  return trial(LaneChain(*lanes_, lanes), sweep_work);
}

std::string_view NameOf(CftpSampler::Sweep sweep) {
  if (sweep == CftpSampler::Sweep::kGrid) return "grid";
  return sweep == CftpSampler::Sweep::kLanes ? "lanes" : "scalar";
}

}  // namespace birkhoff
