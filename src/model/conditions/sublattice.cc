#include "src/model/conditions/sublattice.h"

#include <algorithm>
#include <map>
#include <utility>

#include "src/base/watch.h"
#include "src/model/groups.h"
#include "src/model/weights.h"

namespace birkhoff {
namespace {

constexpr Window kEveryState, kNoState = {.low = 1};

// By site, what each step up adds to the form. Sites that add nothing are left out.
using Increments = std::map<Site, std::vector<int64_t>>;

Increments IncrementsOf(const HeightLattice& lattice, const LinearForm& form) {
  Increments increments;
  for (const auto& [site, level, coefficient] : form.terms) {
    increments.try_emplace(site, lattice.span(site)).first->second[level - 1] += coefficient;
  }
  std::erase_if(increments, [](const auto& entry) {
    return std::ranges::count(entry.second, 0) == std::ssize(entry.second);
  });
  return increments;
}

// The heights of one site at which a form is 0, if they are an interval.
std::optional<Window> Zeros(Site site, int64_t value, const std::vector<int64_t>& increments) {
  std::vector<Height> zeros;
  for (Height x = 0; x <= std::ssize(increments); ++x) {
    if (x > 0) value += increments[x - 1];
    if (value == 0) zeros.push_back(x);
  }
  if (zeros.empty()) return kNoState;
  if (zeros.back() - zeros.front() >= std::ssize(zeros)) return std::nullopt;
  return Window{site, kFrozen, zeros.front(), zeros.back()};
}

// The states in which the form has this value.
std::optional<Window> LevelSet(const HeightLattice& lattice, const LinearForm& form, int value) {
  const Increments increments = IncrementsOf(lattice, form);
  const int64_t excess = form.constant - value;
  if (increments.empty()) return excess == 0 ? kEveryState : kNoState;
  const auto& [u, up] = *increments.begin();
  if (increments.size() == 1) return Zeros(u, excess, up);
  const auto& [v, down] = *increments.rbegin();
  const int64_t slope = up[0];
  if (increments.size() > 2 || std::ranges::count(up, slope) != std::ssize(up) ||
      std::ranges::count(down, -slope) != std::ssize(down)) {
    return std::nullopt;
  }
  if (excess % slope != 0) return kNoState;
  const auto difference = static_cast<Height>(-excess / slope);
  return Window{u, v, difference, difference};
}

// A bound on x[u] - x[v].
Height MostAbove(const HeightLattice& lattice, Site u, Site v) {
  if (u == kFrozen || u == v) return 0;
  const std::span<const Neighbour> ceilings = lattice.ceilings(u);
  const auto link = std::ranges::find(ceilings, v, &Neighbour::site);
  return link == ceilings.end() ? lattice.span(u) : link->slack;
}

std::optional<Window> Outside(const HeightLattice& lattice, const Window& window) {
  const auto [u, v, low, high] = window;
  if (high >= MostAbove(lattice, u, v)) return Window{u, v, -kUnbounded, low - 1};
  if (low <= -MostAbove(lattice, v, u)) return Window{u, v, high + 1, kUnbounded};
  return std::nullopt;
}

Site SiteOf(const HeightLattice& part, Site whole) {
  return whole == kFrozen ? kFrozen : part.site_of(whole);
}

// Sites that move together multiply their weights, and the steps below the bottom are always paid.
void CarrySiteWeights(const SiteWeights& whole, LatticeView& view) {
  const HeightLattice& part = view.lattice;
  std::vector<int64_t> steps_below(whole.values.size());
  for (Node v = 0; v < part.nodes(); ++v) steps_below[whole.IndexOf(v)] += part.bottom_of(v);
  std::vector<mpq_class> paid = {view.bottom_weight};
  for (size_t i = 0; i < steps_below.size(); ++i) {
    if (steps_below[i] > 0) paid.push_back(Power(whole.values[i], steps_below[i]));
  }
  view.bottom_weight = Product(std::move(paid));
  if (whole.values.size() == 1 && whole.values[0] == 1) return;

  const Groups members(part.sites() + 1, part.nodes(),
                       [&](Node v) { return part.site_of(v) - kFrozen; });
  view.weights = WeighSites(part.sites(), [&](Site site) {
    Watch::Tick();
    std::vector<mpq_class> factors;
    for (const Node v : members[site - kFrozen]) factors.push_back(whole.Of(v));
    return Product(std::move(factors));
  });
}

void CarryDifferences(const SiteWeights& whole, LatticeView& view) {
  const HeightLattice& part = view.lattice;
  const auto bottom_of = [&](Site v) { return v == kFrozen ? 0 : part.bottom_of(v); };
  SiteWeights& weights = view.weights;
  weights.tables = whole.tables;
  std::vector<int32_t> reversed(whole.tables.size(), -1);
  std::vector<mpq_class> constants = {view.bottom_weight};
  for (const DifferenceWeight& factor : whole.differences) {
    Watch::Tick();
    const std::vector<mpq_class>& table = whole.tables[factor.table];
    const Site u = SiteOf(part, factor.u), v = SiteOf(part, factor.v);
    const Height least = factor.least - (bottom_of(factor.u) - bottom_of(factor.v));
    if (u == v) {
      constants.push_back(table[-least]);
    } else if (u != kFrozen) {
      weights.differences.push_back({u, v, least, factor.table});
    } else {
      // Only the second site of a factor may be frozen, so the difference is negated.
      if (reversed[factor.table] < 0) {
        reversed[factor.table] = static_cast<int32_t>(weights.tables.size());
        weights.tables.emplace_back(table.rbegin(), table.rend());
      }
      const Height most = least + static_cast<Height>(table.size()) - 1;
      weights.differences.push_back({v, kFrozen, -most, reversed[factor.table]});
    }
  }
  view.bottom_weight = Product(std::move(constants));
}

}  // namespace

std::optional<Window> WindowFor(const HeightLattice& lattice, const Tiles& tiles, int32_t tile,
                                bool present) {
  if (const auto* windows = dynamic_cast<const TilesAsWindows*>(&tiles)) {
    const Window window = windows->WindowOf(tile);
    return present ? window : Outside(lattice, window);
  }
  const std::optional<LinearForm> indicator = tiles.TileForm(tile);
  return indicator ? LevelSet(lattice, *indicator, present ? 1 : 0) : std::nullopt;
}

std::optional<HeightLattice> Restrict(const HeightLattice& whole, std::span<const Window> windows) {
  HeightSystem system{whole.Bottom(), whole.Top()};
  for (Site v = 0; v < whole.sites(); ++v) {
    Watch::Tick();
    for (const Neighbour& n : whole.ceilings(v)) system.links.push_back({v, n.site, n.slack});
  }
  const auto confine = [&](Site v, Height low, Height high) {
    system.bottom[v] = std::max(system.bottom[v], low);
    system.top[v] = std::min(system.top[v], high);
    return system.bottom[v] <= system.top[v];
  };
  for (const auto& [u, v, low, high] : windows) {
    if (u == v) {
      if (low > 0 || high < 0) return std::nullopt;
    } else if (v == kFrozen) {
      if (!confine(u, low, high)) return std::nullopt;
    } else if (u == kFrozen) {
      if (!confine(v, -high, -low)) return std::nullopt;
    } else {
      system.links.insert(system.links.end(), {{u, v, high}, {v, u, -low}});
    }
  }
  return HeightLattice::Normalise(std::move(system));
}

Sublattice::Sublattice(const LatticeView& whole, HeightLattice part)
    : view{std::move(part), LayoutOfSites(whole.lattice, whole.grid), {}, whole.bottom_weight} {
  const HeightLattice& lattice = view.lattice;
  CarrySiteWeights(whole.weights, view);
  CarryDifferences(whole.weights, view);

  Grading& grading = view.grading;
  grading.rises.resize(lattice.sites());
  for (Node v = 0; v < lattice.nodes(); ++v) {
    grading.bottom += lattice.bottom_of(v);
    if (lattice.site_of(v) != kFrozen) ++grading.rises[lattice.site_of(v)];
  }
  if (std::ranges::count(grading.rises, 1) == lattice.sites()) grading.rises.clear();
}

LinearForm Sublattice::Restricted(const LinearForm& form) const {
  LinearForm restricted{form.constant};
  for (const auto& [node, height, coefficient] : form.terms) {
    const Site site = view.lattice.site_of(node);
    const Height level = height - view.lattice.bottom_of(node);
    if (level <= 0) {
      restricted.constant += coefficient;
    } else if (site != kFrozen && level <= view.lattice.span(site)) {
      restricted.terms.push_back({site, level, coefficient});
    }
  }
  return restricted;
}

}  // namespace birkhoff
