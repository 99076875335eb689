#include "src/methods/cftp/parity.h"

#include <algorithm>

#include "src/base/watch.h"

namespace birkhoff {
namespace {

const Neighbour* Find(std::span<const Neighbour> side, Site u) {
  const auto found = std::ranges::lower_bound(side, u, {}, &Neighbour::site);
  return found != side.end() && found->site == u ? &*found : nullptr;
}

Height SpanOf(const HeightLattice& lattice, Site u) { return u == kFrozen ? 0 : lattice.span(u); }

// A site that is always 0 or 1 below v. No cycle has slack 0, so anchors lead down to kFrozen.
Site AnchorOf(const HeightLattice& lattice, Site v) {
  if (lattice.span(v) == 1) return kFrozen;
  for (const Neighbour& n : lattice.floors(v)) {
    if (n.slack == 0) return n.site;
  }
  return kFrozen;
}

}  // namespace

std::optional<Height> LowerDifference(const HeightLattice& lattice, Site v, Site u) {
  const Neighbour* ceiling = Find(lattice.ceilings(v), u);
  const Neighbour* floor = Find(lattice.floors(v), u);
  const Height upper = ceiling != nullptr ? ceiling->slack : lattice.span(v);
  const Height lower = -(floor != nullptr ? floor->slack : SpanOf(lattice, u));
  return upper == lower + 1 ? std::optional(lower) : std::nullopt;
}

bool ParitiesDecide(const HeightLattice& lattice, Site v, std::span<const Site> around) {
  bool stops_at_bottom = false;
  bool stops_at_top = false;
  for (const Site u : around) {
    const std::optional<Height> lower = LowerDifference(lattice, v, u);
    if (!lower) return false;
    stops_at_bottom |= *lower == 0;
    stops_at_top |= SpanOf(lattice, u) + *lower + 1 == lattice.span(v);
  }
  // Long lists come sorted; a stencil's are too short for order to matter.
  const bool sorted = around.size() > 8 && std::ranges::is_sorted(around);
  const auto listed = [&](const Neighbour& n) {
    return sorted ? std::ranges::binary_search(around, n.site)
                  : std::ranges::find(around, n.site) != around.end();
  };
  return stops_at_bottom && stops_at_top && std::ranges::all_of(lattice.ceilings(v), listed) &&
         std::ranges::all_of(lattice.floors(v), listed);
}

ParityDecoder::ParityDecoder(const HeightLattice& lattice, const std::vector<Place>& places) {
  std::vector<const Place*> pending(lattice.sites());
  for (const Place& place : places) pending[place.site] = &place;
  steps_.reserve(places.size());
  for (const Place& place : places) {
    Watch::Tick();
    const auto known = static_cast<std::ptrdiff_t>(steps_.size());
    for (Site v = place.site; v != kFrozen && pending[v] != nullptr; v = steps_.back().anchor) {
      steps_.push_back({v, AnchorOf(lattice, v), pending[v]->bit, pending[v]->negated});
      pending[v] = nullptr;
    }
    std::reverse(steps_.begin() + known, steps_.end());
  }
}

void ParityDecoder::Decode(const BitArray& bits, size_t stride, size_t offset, State& state) const {
  for (const Step& step : steps_) {
    const Height base = step.anchor == kFrozen ? 0 : state[step.anchor];
    state[step.site] = base + ((bits[step.bit * stride + offset] ^ step.negated ^ base) & 1);
  }
}

}  // namespace birkhoff
