#include "src/methods/cftp/schedule.h"

#include <algorithm>
#include <numeric>

#include "src/base/watch.h"

namespace birkhoff {
namespace {

// Greedy colours in breadth-first order, which finds two whenever two suffice. `foot` maps each
// site to the lowest of its filament; the result is by foot.
std::vector<int> Colours(const HeightLattice& lattice, const Schedule& schedule,
                         const std::vector<Site>& foot) {
  constexpr int kUnseen = -2;
  constexpr int kQueued = -1;
  std::vector<int> colour(lattice.sites(), kUnseen);
  std::vector<Site> taken_for(lattice.sites() + 1, kFrozen);  // by colour
  std::vector<Site> queue;
  for (const Move& start : schedule.moves) {
    if (colour[start.site] != kUnseen) continue;
    queue = {start.site};
    colour[start.site] = kQueued;
    for (size_t i = 0; i < queue.size(); ++i) {
      Watch::Tick();
      const Site v = queue[i];
      for (Site w = v; w != kFrozen; w = schedule.above.empty() ? kFrozen : schedule.above[w]) {
        for (const auto& side : {lattice.ceilings(w), lattice.floors(w)}) {
          for (const Neighbour& n : side) {
            int& other = colour[foot[n.site]];
            if (other >= 0) taken_for[other] = v;
            if (other != kUnseen) continue;
            other = kQueued;
            queue.push_back(foot[n.site]);
          }
        }
      }
      for (colour[v] = 0; taken_for[colour[v]] == v;) ++colour[v];
    }
  }
  return colour;
}

Schedule Arrange(const HeightLattice& lattice, Order order, const std::vector<Site>& foot,
                 std::vector<Site> above) {
  Schedule schedule{.random = order == Order::kRandomSite, .above = std::move(above)};
  for (Site v = 0; v < lattice.sites(); ++v) {
    if (foot[v] == v) schedule.moves.push_back({v, 0});
  }
  if (order == Order::kColourClasses) {
    const std::vector<int> colour = Colours(lattice, schedule, foot);
    std::ranges::stable_sort(schedule.moves, {}, [&](const Move& m) { return colour[m.site]; });
  }
  for (size_t i = 0; i < schedule.moves.size(); ++i) schedule.moves[i].coin = i;
  return schedule;
}

}  // namespace

Schedule MakeSchedule(const HeightLattice& lattice, Order order) {
  std::vector<Site> foot(lattice.sites());
  std::iota(foot.begin(), foot.end(), 0);
  return Arrange(lattice, order, foot, {});
}

Schedule MakeSchedule(const HeightLattice& lattice, Order order, const Filaments& filaments) {
  std::vector<Site> foot(lattice.sites());
  std::vector<Site> above(lattice.sites(), kFrozen);
  for (const auto& filament : filaments) {
    for (size_t k = 0; k < filament.size(); ++k) {
      foot[filament[k]] = filament[0];
      if (k > 0) above[filament[k - 1]] = filament[k];
    }
  }
  return Arrange(lattice, order, foot, std::move(above));
}

}  // namespace birkhoff
