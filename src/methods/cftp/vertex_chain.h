// The sweep of the six-vertex model: a grid with weights on the diagonals of its squares.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "src/lattice/differences.h"
#include "src/lattice/grid_layout.h"
#include "src/lattice/height_lattice.h"
#include "src/lattice/site_weights.h"
#include "src/methods/cftp/heat_bath.h"
#include "src/methods/cftp/packing.h"
#include "src/methods/cftp/parity.h"
#include "src/methods/cftp/schedule.h"
#include "src/random/coins.h"

namespace birkhoff {

// A plane of bits for each colour, each between two halos, and the heights of the loose sites.
struct VertexState {
  BitArray bits;
  std::vector<Height> loose;

  friend bool operator==(const VertexState&, const VertexState&) = default;
};

// Each point stores the parity of its height. Heights fall by 0 or 1 to the right and downwards, so
// a point is free when its neighbours to the west and north have some height m + 1 and the other
// two have m. It is then at m or m + 1, and each of its four diagonal neighbours has just two
// possible heights too. Its odds depend only on how many are at the upper one, on each diagonal.
// A diagonal neighbour must not move at the same time, so there are four colours.
//
// The vectors move the regular sites. The others, such as heights that a condition ties together,
// are loose: they move one by one after each sweep.
class VertexChain {
 public:
  using State = VertexState;

  static constexpr int kColours = 4;
  // Digits of U that the vectors compare. A coin that they leave undecided is tossed on its own.
  static constexpr int kDepths = 11;

  struct Step {
    int dx, dy;
  };
  enum Direction { kWest, kNorth, kEast, kSouth, kNorthWest, kSouthEast, kNorthEast, kSouthWest };
  static constexpr std::array<Step, 8> kSteps = {
      {{-1, 0}, {0, -1}, {1, 0}, {0, 1}, {-1, -1}, {1, 1}, {1, -1}, {-1, 1}}};

  // The surroundings that share one chance. Each is the numbers of upper neighbours on the main
  // diagonal and on the other.
  struct Level {
    HeatBath::Coin coin;
    std::vector<std::array<uint8_t, 2>> surroundings;
    std::array<uint64_t, kDepths> digits;  // each repeated throughout its word
  };

  // Nothing unless the lattice and its weights are those of Diagonals on this layout, with a
  // frozen rim. The lattice must outlive the chain, which may be shared between threads.
  static std::optional<VertexChain> Make(const HeightLattice& lattice, const GridLayout& layout,
                                         const SiteWeights& weights);

  State Bottom() const { return Encode(lattice_.Bottom()); }
  State Top() const { return Encode(lattice_.Top()); }
  Time Stride(Time wish) const;
  // In vertex_kernel.cc.
  void Run(const Coins& coins, Time from, Time to, State& low, State* high) const;

  birkhoff::State Decode(const State& state) const;
  // The moves of one sweep, for the reference chain.
  Schedule AsSchedule() const;
  // About the nanoseconds of one sweep.
  uint64_t SweepWork() const;

  // The rest is for the kernel.
  const Packing& packing() const { return packing_; }
  size_t PlaneStart(int colour) const { return colour * (packing_.bytes + 2 * halo_) + halo_; }
  const BitArray& regular() const { return regular_; }  // by coin: the planes, without halos
  const std::vector<Level>& levels() const { return levels_; }
  bool has_loose_sites() const { return !loose_.empty(); }
  // Returns whether any moved, which leaves the halos out of date. `scratch` has every site.
  bool MoveLooseSites(const Coins& coins, Time time, State& state, birkhoff::State& scratch) const;
  Site sites() const { return lattice_.sites(); }

 private:
  struct LooseSite {
    Site site;
    std::vector<int32_t> points;
  };

  VertexChain(const HeightLattice& lattice, std::vector<PointHeight> points, int width,
              const SiteWeights& weights);

  void PlaceSites(const SiteWeights& weights);
  void AddLevels(const mpq_class& weight, const std::vector<std::vector<mpq_class>>& tables);
  State Encode(const birkhoff::State& heights) const;

  int32_t Beside(int32_t point, Step step) const { return point + step.dy * width_ + step.dx; }
  Site SiteAt(int32_t point) const { return points_[point].site; }
  Height HeightAt(const birkhoff::State& heights, int32_t point) const {
    return points_[point].bottom + (SiteAt(point) == kFrozen ? 0 : heights[SiteAt(point)]);
  }
  uint64_t FirstLooseCoin() const { return 8 * packing_.bytes * kColours; }
  // Sets the height of the site at the end of a step along a row or a column, from that at its
  // start.
  void Follow(const State& state, int32_t point, Step step, birkhoff::State& heights) const;

  const HeightLattice& lattice_;
  HeatBath heat_bath_;
  std::vector<PointHeight> points_;  // row by row
  int width_;
  Packing packing_;
  size_t halo_;
  std::vector<uint32_t> bit_at_;  // by point, in a state
  BitArray regular_;
  std::vector<Level> levels_;
  std::vector<LooseSite> loose_;
};

}  // namespace birkhoff
