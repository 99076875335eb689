#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "src/lattice/grid_layout.h"
#include "src/lattice/height_lattice.h"
#include "src/methods/cftp/parity.h"
#include "src/methods/cftp/schedule.h"
#include "src/methods/cftp/site_coins.h"

namespace birkhoff {

// Digits of a biased coin that the vector sweeps keep at hand. A coin that is still undecided after
// them is tossed on its own.
inline constexpr int kVectorDepths = 16;

// A state of the grid sweep: a plane of bits for each colour, and the heights of the loose sites.
// Each plane has a halo on either side, which repeats the plane's other end one bit further round.
struct GridState {
  BitArray bits;
  std::vector<Height> loose;

  friend bool operator==(const GridState&, const GridState&) = default;
};

// Everything that the grid sweep needs, worked out once for a lattice.
//
// A point stores the parity of its height, perhaps negated. A site is regular if it lies at one
// point and the parities at the stencil's points decide its moves; the vectors move those. Holes,
// merged sites and any others are loose: they move one by one after each sweep, with all their
// bits.
struct GridPlan {
  static constexpr int kMostLinks = 6;

  // A regular site is free when the bits of its first `alike` neighbours equal the first one's and
  // the rest differ from it. Its new bit is then that first bit xor `negated` xor the coin.
  struct Colour {
    std::array<std::ptrdiff_t, kMostLinks> offsets;  // in bytes
    bool negated;
  };

  struct LooseSite {
    // x[site] - x[neighbour] is at its lower value when x[site] + bit + negated is even.
    struct RegularLink {
      uint32_t bit;
      bool negated;
    };

    Site site;
    Height span;
    std::vector<uint32_t> bits;
    std::vector<RegularLink> regular;
    std::vector<Neighbour> ceilings, floors;  // to loose sites, by their place in `loose`
  };

  // Nothing if the layout is of no use: too few sites are regular, or they are too thinly spread.
  // The lattice must outlive the plan.
  static std::optional<GridPlan> Make(const HeightLattice& lattice, const GridLayout& layout,
                                      const SiteWeights& weights);

  // Where a colour's plane starts in a state's bytes.
  size_t PlaneStart(size_t colour) const { return colour * (bytes + 2 * halo) + halo; }
  uint64_t FirstLooseCoin() const { return 8 * bytes * colours.size(); }

  // The moves of one sweep, for the reference chain.
  Schedule AsSchedule() const;
  State Decode(const GridState& state) const;

  // Makes the halos agree with the planes.
  void FillHalos(GridState& state) const;
  void MoveLooseSites(const Coins& coins, Time time, GridState& low, GridState* high) const;

  SiteBiases biases;
  Site sites = 0;
  int links = 0;
  int alike = 0;
  size_t bytes = 0;  // of one plane
  size_t halo = 0;
  std::vector<Colour> colours;

  // These go by coin: the planes one after the other, without halos.
  std::vector<Site> site_at;  // kFrozen unless regular
  BitArray regular;
  // Round a hole with more cells of one colour, no choice of negations fits the stencil everywhere.
  // Each line then has `links` lines here, to xor with the neighbours' bits, and alike == links.
  BitArray corrections;
  // For biased coins, kVectorDepths lines of digits for each line, or for all if they are alike.
  BitArray digits;

  std::vector<LooseSite> loose;
  ParityDecoder decoder;
  GridState bottom, top;
};

}  // namespace birkhoff
