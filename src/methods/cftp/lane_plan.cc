#include "src/methods/cftp/lane_plan.h"

#include <algorithm>

#include "src/base/watch.h"

namespace birkhoff {

std::optional<LanePlan> LanePlan::Make(const HeightLattice& lattice, const SiteWeights& weights) {
  if (!weights.differences.empty()) return std::nullopt;
  LanePlan plan{.biases = SiteBiases(weights), .odd_at_top = std::vector<bool>(lattice.sites())};
  std::vector<ParityDecoder::Place> places;
  std::vector<Site> around;
  for (const Move& move : MakeSchedule(lattice, Order::kColourClasses).moves) {
    Watch::Tick();
    const Site v = move.site;
    around.clear();
    if (lattice.span(v) == 1) around.push_back(kFrozen);
    for (const Neighbour& n : lattice.ceilings(v)) around.push_back(n.site);
    for (const Neighbour& n : lattice.floors(v)) around.push_back(n.site);
    std::ranges::sort(around);
    around.erase(std::unique(around.begin(), around.end()), around.end());
    if (!ParitiesDecide(lattice, v, around)) return std::nullopt;

    const auto append = [&](Height parity) {
      for (const Site u : around) {
        if ((*LowerDifference(lattice, v, u) & 1) != parity) continue;
        plan.neighbours.push_back(u == kFrozen ? lattice.sites() : u);
      }
      return static_cast<uint32_t>(plan.neighbours.size());
    };
    plan.moves.push_back({v, append(0), append(1)});
    plan.odd_at_top[v] = lattice.span(v) % 2 == 1;
    places.push_back({v, static_cast<uint32_t>(v), false});
  }
  plan.decoder = ParityDecoder(lattice, places);
  return plan;
}

Schedule LanePlan::AsSchedule(uint64_t lane) const {
  Schedule schedule;
  for (size_t i = 0; i < moves.size(); ++i) {
    schedule.moves.push_back({moves[i].site, kLanes * i + lane});
  }
  return schedule;
}

}  // namespace birkhoff
