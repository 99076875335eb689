#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "src/lattice/height_lattice.h"
#include "src/methods/recursive/meter.h"
#include "src/methods/recursive/orders.h"
#include "src/methods/recursive/partners.h"

namespace birkhoff::recursive {

using StepIndex = int32_t;

inline constexpr StepIndex kNoStep = -1;
inline constexpr Site kNoSite = -1;

// Decides one site, and splits the sites that remain into at most two parts with no link between
// them. A step without a site only splits; it behaves as a site of span 0.
struct Step {
  Site site = kNoSite;
  Height span = 0;
  // The first step of each part. If there is a part, parts[0] is the step after this one.
  std::array<StepIndex, 2> parts = {kNoStep, kNoStep};
  StepIndex end = 0;  // this step and those of its parts are the steps up to `end`
  int32_t rise = 1;   // of the rank, for each unit of the site's height

  int64_t RankOf(Height height) const { return int64_t{rise} * height; }
};

// What can be told about a step's table from the links alone.
struct Outline {
  int32_t bits = 0;    // it has at most 2^bits branches, and often far fewer
  int32_t bounds = 0;  // the length of its keys

  friend bool operator==(const Outline&, const Outline&) = default;
};

// A tree of steps, in preorder. Every link, and every pair of partners, joins a step to one of its
// ancestors.
struct Plan {
  std::vector<Step> steps;
  std::vector<StepIndex> step_of;  // by site
  std::vector<Outline> outlines;   // by step
};

// Decides each connected set of undecided sites from its first site in `order`. Nearly linear time.
Plan MakePlan(const HeightLattice& lattice, const Order& order, Meter& meter,
              const Partners& partners = {});

}  // namespace birkhoff::recursive
