#include "src/lattice/poset.h"

#include <algorithm>
#include <numeric>
#include <span>

#include "src/base/error.h"
#include "src/base/watch.h"

namespace birkhoff {
namespace {

using Element = Poset::Element;

// The relations that start at `a`, out of a sorted list.
std::span<const Poset::Relation> From(const std::vector<Poset::Relation>& relations, Element a) {
  return {std::ranges::lower_bound(relations, a, {}, &Poset::Relation::first),
          std::ranges::upper_bound(relations, a, {}, &Poset::Relation::first)};
}

// `blocked` is positive on the elements that are on a cycle or above one.
std::string NameCycle(const std::vector<Poset::Relation>& relations,
                      const std::vector<int32_t>& blocked, const std::vector<std::string>& labels) {
  std::vector<Element> lower(blocked.size());
  Element start = 0;
  for (const auto& [a, b] : relations) {
    if (blocked[a] > 0) lower[start = b] = a;
  }
  for (size_t step = 0; step < blocked.size(); ++step) start = lower[start];
  std::vector<Element> cycle = {start};
  while (lower[cycle.back()] != start) cycle.push_back(lower[cycle.back()]);
  std::ranges::reverse(cycle);
  std::rotate(cycle.begin(), std::ranges::min_element(cycle), cycle.end());

  constexpr size_t kShown = 20;
  const auto name = [&](Element e) { return labels.empty() ? std::to_string(e) : labels[e]; };
  std::string text;
  for (size_t i = 0; i < std::min(cycle.size(), kShown); ++i) text += name(cycle[i]) + " < ";
  if (cycle.size() > kShown) text += "(" + std::to_string(cycle.size() - kShown) + " more) < ";
  return text + name(cycle[0]);
}

}  // namespace

Poset::Poset(Element size, std::vector<Relation> relations, const std::vector<std::string>& labels)
    : relations_(std::move(relations)), levels_(std::max(size, 0)) {
  std::ranges::sort(relations_);
  relations_.erase(std::unique(relations_.begin(), relations_.end()), relations_.end());
  std::vector<int32_t> blocked(levels_.size());
  for (const auto& [a, b] : relations_) {
    if (std::min(a, b) < 0 || std::max(a, b) >= size) {
      throw InputError("a relation names an element that the poset does not have");
    }
    ++blocked[b];
  }
  std::vector<Element> order;
  for (Element e = 0; e < size; ++e) {
    if (blocked[e] == 0) order.push_back(e);
  }
  for (size_t i = 0; i < order.size(); ++i) {
    Watch::Tick();
    for (const auto& [a, b] : From(relations_, order[i])) {
      levels_[b] = std::max(levels_[b], levels_[a] + 1);
      if (--blocked[b] == 0) order.push_back(b);
    }
  }
  if (order.size() < levels_.size()) {
    throw InputError("the relations have a cycle: " + NameCycle(relations_, blocked, labels));
  }
}

HeightLattice IdealLattice(const Poset& poset) {
  HeightSystem system{Heights(poset.size(), 0), Heights(poset.size(), 1), {}};
  system.links.reserve(poset.relations().size());
  for (const auto& [a, b] : poset.relations()) system.links.push_back({b, a, 0});
  return *HeightLattice::Normalise(std::move(system));
}

Filaments GreedyFilaments(const Poset& poset) {
  const std::vector<int32_t>& level = poset.levels();
  std::vector<Element> upwards(poset.size());
  std::iota(upwards.begin(), upwards.end(), 0);
  std::ranges::stable_sort(upwards, {}, [&](Element e) { return level[e]; });
  Filaments filaments;
  std::vector<bool> taken(poset.size());
  for (Element next : upwards) {
    if (taken[next]) continue;
    auto& filament = filaments.emplace_back();
    while (next >= 0) {
      taken[next] = true;
      filament.push_back(std::exchange(next, -1));
      for (const auto& [a, b] : From(poset.relations(), filament.back())) {
        if (!taken[b] && (next < 0 || level[b] < level[next])) next = b;
      }
    }
  }
  return filaments;
}

}  // namespace birkhoff
