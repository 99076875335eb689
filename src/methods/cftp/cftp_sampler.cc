#include "src/methods/cftp/cftp_sampler.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "src/methods/cftp/driver.h"
#include "src/methods/cftp/vector_chains.h"

namespace birkhoff {
namespace {

// Up to this many sites, a grid leaves most of its one vector a colour empty.
constexpr Site kSmallGrid = 200;

// Heights diffuse, so the chains of a grid meet after about span^2 log(sites) sweeps. The factors
// are measured on hexagons, square matrices and diamonds; a bad guess costs time only.
Time GuessHorizon(const HeightLattice& lattice, const std::optional<GridLayout>& layout) {
  if (!layout || lattice.sites() <= kSmallGrid) return 32;
  const double factor = layout->stencil == Stencil::kLozenge     ? 0.72
                        : layout->stencil == Stencil::kSixVertex ? 0.88
                                                                 : 0.6;
  const double span = std::ranges::max(lattice.Top());
  return static_cast<Time>(std::min(factor * span * span * std::log(lattice.sites()), 1e12)) + 32;
}

}  // namespace

CftpSampler::CftpSampler(const HeightLattice& lattice, const std::optional<GridLayout>& layout,
                         const SiteWeights& weights)
    : tuner_(GuessHorizon(lattice, layout)) {
  if (layout && lattice.sites() > kSmallGrid) grid_ = GridPlan::Make(lattice, *layout, weights);
  if (!grid_) lanes_ = LanePlan::Make(lattice, weights);
  if (!grid_ && !lanes_) {
    scalar_.emplace(lattice, MakeSchedule(lattice, Order::kColourClasses), weights);
  }
}

Coins CftpSampler::CoinsOf(const CoinStream& stream, uint64_t index) const {
  const Purpose purpose = stream.pilot ? (lanes_ ? Purpose::kPilotLanes : Purpose::kPilot)
                                       : (lanes_ ? Purpose::kCftpLanes : Purpose::kCftp);
  return {stream.seed, purpose, index / group(), stream.attempt};
}

Schedule CftpSampler::ScheduleOf(uint64_t index) const {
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
    if (grid_) {
      states.push_back(grid_->Decode(Couple(GridChain(*grid_, budget), coins, budget)));
    } else if (lanes_) {
      std::vector<uint64_t> lanes;
      for (const uint64_t index : indices.subspan(states.size())) {
        if (index / LanePlan::kLanes != first / LanePlan::kLanes) break;
        lanes.push_back(index % LanePlan::kLanes);
      }
      const LaneChain chain(*lanes_, lanes);
      const BitArray bits = Couple(chain, coins, budget);
      for (const uint64_t lane : lanes) states.push_back(chain.Decode(bits, lane));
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
  if (grid_) {
    return trial(GridChain(*grid_, budget), grid_->site_at.size() / 128 + 8 * grid_->loose.size());
  }
  if (!lanes_) return trial(*scalar_, 20 * scalar_->schedule().moves.size());
  std::vector<uint64_t> lanes(std::min(samples, group()));
  std::iota(lanes.begin(), lanes.end(), 0);
  return trial(LaneChain(*lanes_, lanes), 3 * lanes_->moves.size() + lanes_->neighbours.size());
}

std::string_view NameOf(CftpSampler::Sweep sweep) {
  if (sweep == CftpSampler::Sweep::kGrid) return "grid";
  return sweep == CftpSampler::Sweep::kLanes ? "lanes" : "scalar";
}

}  // namespace birkhoff
