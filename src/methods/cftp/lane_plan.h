#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "src/lattice/height_lattice.h"
#include "src/methods/cftp/parity.h"
#include "src/methods/cftp/schedule.h"
#include "src/methods/cftp/site_coins.h"

namespace birkhoff {

// Everything that the lane sweep needs. A state has a row of bits for each site, one bit (a lane)
// for each sample, and a last row of zeros that stands for the frozen heights.
struct LanePlan {
  // Samples kLanes * g to kLanes * (g + 1) - 1 share the Coins of sample g. The coin of lane l in
  // the i-th move of a sweep is kLanes * i + l.
  static constexpr uint64_t kLanes = 512;

  // The site is free when the rows neighbours[..same) all equal the first of them and the rows
  // neighbours[same..end) all differ from it. Each move's neighbours follow the last one's.
  struct SiteMove {
    Site site;
    uint32_t same, end;
  };

  // Nothing unless parities decide the moves of every site, and no weight is on a difference.
  static std::optional<LanePlan> Make(const HeightLattice& lattice, const SiteWeights& weights);

  // The moves of one sweep in one lane, for the reference chain.
  Schedule AsSchedule(uint64_t lane) const;

  SiteBiases biases;
  std::vector<SiteMove> moves;
  std::vector<Site> neighbours;
  std::vector<bool> odd_at_top;  // by site
  ParityDecoder decoder;
};

}  // namespace birkhoff
