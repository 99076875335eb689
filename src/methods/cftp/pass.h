// The order in which the grid sweep takes the bytes of its planes. It changes no state.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "src/methods/cftp/grid_plan.h"

namespace birkhoff {

// Whole lines of one plane, in one of a pass's sweeps.
struct Strip {
  uint32_t sweep, colour;
  uint32_t begin, end;  // in bytes
  bool wraps;           // whether the plane's halos are then brought up to date
};

struct Pass {
  uint32_t sweeps;
  std::vector<Strip> strips;
};

// One sweep of everything.
Pass WholePass(const GridPlan& plan);

// One thread's share of several sweeps. A site's neighbours are within a halo of it, so a thread
// can sweep colour after colour without news from the others, if it stays one more halo from each
// end of its slab every time. That is the inside. What it leaves out round the start of the slab, a
// wedge that grows by two halos a colour, is the seam: it is swept when the insides on both sides
// are done.
struct Slab {
  Pass inside, seam;
};

// The bytes of a plane that a slab must have.
size_t NarrowestSlab(const GridPlan& plan, size_t sweeps);

// Requires a plan with no loose site, and room for that many slabs.
std::vector<Slab> CutIntoSlabs(const GridPlan& plan, size_t slabs, size_t sweeps);

}  // namespace birkhoff
