// The sweep of whole heights, eight consecutive sites at a time.
//
// In a path, a product of chains or a tableau, consecutive sites have consecutive neighbours. So
// the links of eight sites fall into a few bands, each of which is one load of eight heights. In a
// lattice with no such pattern every link is a band of its own, which is slower but still right.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "src/lattice/height_lattice.h"
#include "src/methods/cftp/schedule.h"
#include "src/methods/cftp/site_coins.h"
#include "src/random/coins.h"

namespace birkhoff {

// It equals the ReferenceChain of its schedule. Safe to share between threads.
class BandChain {
 public:
  // The heights in the order of the sweep, with eight zeros before them and at least eight after.
  using State = std::vector<int16_t>;

  // The schedule must move each site once, in order, with the coins 0, 1, 2 and so on. Nothing if
  // a span does not fit in 14 bits.
  static std::optional<BandChain> Make(const HeightLattice& lattice, const Schedule& schedule,
                                       const SiteWeights& weights);

  State Bottom() const { return State(top_.size()); }
  const State& Top() const { return top_; }
  Time Stride(Time wish) const;
  void Run(const Coins& coins, Time from, Time to, State& low, State* high) const;

  birkhoff::State Decode(const State& state) const;

 private:
  static constexpr int kWidth = 8;
  // Every processor that we support has vectors of this size, so there is no dispatch.
  using Eight = int16_t __attribute__((vector_size(2 * kWidth)));

  // Those of the places from `first` to `first + 7` that move together; no link joins them. Their
  // bands follow those of the group before: the ceilings, and then the floors.
  struct Group {
    uint32_t first, ceilings_end, floors_end;
    uint8_t members;  // as bits
  };

  explicit BandChain(const SiteWeights& weights) : biases_(weights) {}

  void AddGroup(const HeightLattice& lattice, const std::vector<uint32_t>& place_of, uint32_t begin,
                uint32_t end);
  Block Toss(const Coins& coins, Time time, uint32_t block) const;
  template <int kChains>
  void Sweep(const Coins& coins, Time time, int16_t* const (&heights)[kChains]) const;

  SiteBiases biases_;
  std::vector<Site> site_at_;  // by place
  std::vector<Group> groups_;
  // By band: where its heights start in a state, and the slack of each site's link to its height.
  std::vector<uint32_t> starts_;
  std::vector<Eight> slacks_;
  std::vector<Block> digits_;  // of biased coins, for each block of places or for all
  State top_;
};

}  // namespace birkhoff
