#pragma once

#include <atomic>
#include <cstdint>
#include <mutex>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "src/base/budget.h"
#include "src/lattice/grid_layout.h"
#include "src/lattice/height_lattice.h"
#include "src/lattice/site_weights.h"
#include "src/methods/cftp/active_chain.h"
#include "src/methods/cftp/band_chain.h"
#include "src/methods/cftp/grid_plan.h"
#include "src/methods/cftp/horizon.h"
#include "src/methods/cftp/lane_plan.h"
#include "src/methods/cftp/reference_chain.h"
#include "src/methods/cftp/vertex_chain.h"

namespace birkhoff {

// The part of a coin's address that all the samples of one call share.
struct CoinStream {
  uint64_t seed = 0;
  uint64_t attempt = 0;
  bool pilot = false;
};

// Coupling from the past on a height lattice, by the fastest sweep that fits it. The choice depends
// on the lattice and its layout alone. Safe to share between threads.
class CftpSampler {
 public:
  enum class Sweep { kGrid, kLanes, kScalar };

  // The lattice must outlive the sampler. Throws InputError for weights that are not log-concave.
  CftpSampler(const HeightLattice& lattice, const std::optional<GridLayout>& layout,
              const SiteWeights& weights);

  Sweep sweep() const { return scalar_ ? Sweep::kScalar : lanes_ ? Sweep::kLanes : Sweep::kGrid; }

  // Samples whose indices have the same quotient by this are drawn together for the price of one.
  uint64_t group() const { return lanes_ ? LanePlan::kLanes : 1; }

  // The samples with these indices, which must increase.
  std::vector<State> Draw(const CoinStream& stream, std::span<const uint64_t> indices,
                          const Budget& budget) const;

  // The coins and the schedule with which ReferenceChain gives the same sample.
  Coins CoinsOf(const CoinStream& stream, uint64_t index) const;
  Schedule ScheduleOf(uint64_t index) const;

  // Whether the vectors move every site, as on a grid without holes.
  bool plain_grid() const { return grid_ && grid_->loose.empty(); }

  // Whether a trial run, with coins that no sample uses, suggests that `samples` samples take no
  // more than `work`. The unit is about a nanosecond, but the answer depends on no clock.
  bool Affords(uint64_t samples, uint64_t work, const Budget& budget) const;

  // In sweeps. For the lane sweep, a run ends when its slowest sample has met.
  MeetingTimes meeting_times() const { return tuner_.times(); }

 private:
  template <class Chain>
  typename Chain::State Couple(const Chain& chain, const Coins& coins, const Budget& budget) const;
  // Null unless this many samples of one group are drawn sooner one by one.
  const ActivePlan* ActivePlanFor(size_t samples) const;

  std::optional<VertexChain> vertices_;
  std::optional<GridPlan> grid_;
  std::optional<LanePlan> lanes_;
  std::optional<ReferenceChain> scalar_;
  std::optional<BandChain> bands_;  // the scalar sweep, unless a span is too large
  mutable std::optional<ActivePlan> active_;
  mutable std::mutex active_mutex_;
  mutable std::atomic<double> visits_ = 0;  // in an active sweep: a guess, until one has run
  mutable HorizonTuner tuner_;
};

// "grid", "lanes" or "scalar".
std::string_view NameOf(CftpSampler::Sweep sweep);

}  // namespace birkhoff
