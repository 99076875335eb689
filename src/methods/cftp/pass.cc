#include "src/methods/cftp/pass.h"

namespace birkhoff {

Pass WholePass(const GridPlan& plan) {
  Pass pass{.sweeps = 1};
  for (uint32_t colour = 0; colour < plan.colours.size(); ++colour) {
    pass.strips.push_back({0, colour, 0, static_cast<uint32_t>(plan.bytes), /*wraps=*/true});
  }
  return pass;
}

// Two seams then never read what the other writes.
size_t NarrowestSlab(const GridPlan& plan, size_t sweeps) {
  return 2 * sweeps * plan.colours.size() * plan.halo;
}

std::vector<Slab> CutIntoSlabs(const GridPlan& plan, size_t slabs, size_t sweeps) {
  const auto colours = static_cast<uint32_t>(plan.colours.size());
  const auto start_of = [&](size_t slab) {
    return static_cast<uint32_t>(plan.bytes / Line::kBytes * slab / slabs * Line::kBytes);
  };
  const Pass blank{.sweeps = static_cast<uint32_t>(sweeps)};
  std::vector<Slab> cut(slabs, {blank, blank});
  for (size_t slab = 0; slab < slabs; ++slab) {
    const uint32_t begin = start_of(slab), end = start_of(slab + 1);
    for (uint32_t step = 0; step < sweeps * colours; ++step) {
      const auto margin = static_cast<uint32_t>(step * plan.halo);
      const auto add = [&](Pass& pass, uint32_t from, uint32_t to, bool wraps = false) {
        pass.strips.push_back({step / colours, step % colours, from, to, wraps});
      };
      add(cut[slab].inside, begin + margin, end - margin);
      if (slab > 0) {
        add(cut[slab].seam, begin - margin, begin + margin);
      } else {
        add(cut[slab].seam, 0, margin);
        add(cut[slab].seam, start_of(slabs) - margin, start_of(slabs), /*wraps=*/true);
      }
    }
  }
  return cut;
}

}  // namespace birkhoff
