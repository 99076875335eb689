#include "src/lattice/differences.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "src/base/watch.h"

namespace birkhoff {

mpq_class WeightOfState(const SiteWeights& weights, const State& state) {
  mpq_class weight = 1;
  for (Site v = 0; v < std::ssize(state); ++v) {
    for (Height k = 0; k < state[v]; ++k) weight *= weights.Of(v);
  }
  for (const auto& [u, v, least, table] : weights.differences) {
    weight *= weights.tables[table].at(state[u] - (v == kFrozen ? 0 : state[v]) - least);
  }
  return weight;
}

bool IsLogConcave(std::span<const mpq_class> table) {
  for (size_t k = 1; k + 1 < table.size(); ++k) {
    if (table[k] * table[k] < table[k - 1] * table[k + 1]) return false;
  }
  return true;
}

Diagonals::Diagonals(std::span<const PointHeight> points, int width,
                     const std::vector<mpq_class>& main, const std::vector<mpq_class>& other)
    : tables{main, other, {main.rbegin(), main.rend()}, {other.rbegin(), other.rend()}} {
  const std::array trivial = {std::ranges::count(main, 1) == 3, std::ranges::count(other, 1) == 3};
  const auto add = [&](int32_t table, PointHeight upper, PointHeight lower, Height least) {
    if (trivial[table]) return;
    least -= upper.bottom - lower.bottom;
    if (upper.site == lower.site) {
      ++constant[table].at(-least);
    } else if (upper.site != kFrozen) {
      differences.push_back({upper.site, lower.site, least, table});
    } else {
      differences.push_back({lower.site, kFrozen, -least - 2, table + 2});
    }
  };
  for (size_t p = 0; p + width < points.size(); ++p) {
    Watch::Tick();
    if (p % width + 1 == width) continue;
    add(0, points[p], points[p + width + 1], 0);
    add(1, points[p + 1], points[p + width], -1);
  }
}

SiteTerms::SiteTerms(Site sites, const SiteWeights& weights) {
  if (weights.differences.empty()) return;
  const auto for_each_end = [&](const auto& visit) {
    for (const auto& [u, v, least, table] : weights.differences) {
      Watch::Tick();
      visit(u, Term{v, table, least, 1});
      if (v != kFrozen) visit(v, Term{u, table, least, -1});
    }
  };
  first_.resize(sites + 1);
  for_each_end([&](Site v, const Term&) { ++first_[v + 1]; });
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  terms_.resize(first_.back());
  std::vector<size_t> next = first_;
  for_each_end([&](Site v, const Term& term) { terms_[next[v]++] = term; });
}

StepOdds::StepOdds(Site sites, const SiteWeights& weights)
    : terms_(sites, weights), tables_(weights.tables) {
  std::map<std::vector<int32_t>, int32_t> kinds;
  std::map<mpq_class, int32_t> places;
  std::vector<int32_t> description;
  for (Site v = 0; v < sites; ++v) {
    Watch::Tick();
    description = {weights.IndexOf(v)};
    for (const SiteTerms::Term& term : terms_.Of(v)) {
      description.insert(description.end(), {term.table, term.sign});
    }
    const auto [entry, is_new] = kinds.try_emplace(description, kinds.size());
    kind_of_.push_back(entry->second);
    if (!is_new) continue;
    Kind& kind = kinds_.emplace_back(Kind{weights.Of(v)});
    for (const mpq_class& odds : List(v, kind.weight)) {
      const auto [place, is_new_value] = places.try_emplace(odds, places.size());
      if (is_new_value) values_.push_back(odds);
      kind.value_of.push_back(place->second);
    }
  }
}

mpq_class StepOdds::Ratio(const SiteTerms::Term& term, Height gap) const {
  const mpq_class ratio = tables_[term.table].at(gap + 1) / tables_[term.table].at(gap);
  return term.sign > 0 ? ratio : mpq_class(1 / ratio);
}

// By surrounding; nothing if there are too many.
std::vector<mpq_class> StepOdds::List(Site v, const mpq_class& weight) const {
  constexpr size_t kMostSurroundings = 256;
  std::vector<mpq_class> list = {weight};
  for (const SiteTerms::Term& term : terms_.Of(v)) {
    if (list.size() * Gaps(term) > kMostSurroundings) return {};
    for (const mpq_class& so_far : std::exchange(list, {})) {
      for (Height gap = 0; gap < Gaps(term); ++gap) list.emplace_back(so_far * Ratio(term, gap));
    }
  }
  return list;
}

mpq_class StepOdds::Of(const State& x, Site v, Height lower) const {
  mpq_class odds = kinds_[kind_of_[v]].weight;
  for (const SiteTerms::Term& term : terms_.Of(v)) odds *= Ratio(term, GapOf(term, x, lower));
  return odds;
}

std::optional<int32_t> StepOdds::Find(const State& x, Site v, Height lower) const {
  if (ListedAt(v).empty()) return std::nullopt;
  size_t surrounding = 0;
  for (const SiteTerms::Term& term : terms_.Of(v)) {
    surrounding = surrounding * Gaps(term) + GapOf(term, x, lower);
  }
  return ListedAt(v)[surrounding];
}

}  // namespace birkhoff
