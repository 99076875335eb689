#include "verifiers/audit/observer.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "src/model/model.h"

namespace birkhoff::audit {
namespace {

constexpr double kMostReadyEntries = 8e6;

uint64_t Hash(const Object& object) {
  uint64_t hash = object.size();
  for (const int32_t entry : object) {
    hash = (hash + static_cast<uint32_t>(entry) + 1) * 0x9E3779B97F4A7C15;
    hash = (hash ^ hash >> 32) * 0xBB67AE8584CAA73B;
    hash ^= hash >> 29;
  }
  return hash;
}

// Evenly spaced tiles; or, if there are no tiles, whether such entries are over half the largest.
Bits FingerprintOf(const Observation& seen, int32_t tiles) {
  const int32_t count = tiles > 0 ? tiles : std::ssize(seen.untiled);
  const int32_t stride = FingerprintStride(count);
  Bits print((count + stride - 1) / stride);
  for (const int32_t tile : seen.tiles) {
    if (tile % stride == 0) print.Set(tile / stride);
  }
  const int32_t half = seen.untiled.empty() ? 0 : std::ranges::max(seen.untiled) / 2;
  for (int32_t i = 0; i < std::ssize(seen.untiled); i += stride) {
    if (seen.untiled[i] > half) print.Set(i / stride);
  }
  return print;
}

// By site, the least colour that no earlier neighbour has.
std::vector<int32_t> GreedyColours(const HeightLattice& lattice, const SiteTerms& terms) {
  std::vector<int32_t> colours;
  std::vector<Site> taken_at(lattice.sites(), kFrozen);
  for (Site v = 0; v < lattice.sites(); ++v) {
    for (const auto neighbours : {lattice.ceilings(v), lattice.floors(v)}) {
      for (const Neighbour& n : neighbours) {
        if (n.site < v) taken_at[colours[n.site]] = v;
      }
    }
    for (const SiteTerms::Term& term : terms.Of(v)) {
      if (term.other != kFrozen && term.other < v) taken_at[colours[term.other]] = v;
    }
    colours.push_back(0);
    while (taken_at[colours[v]] == v) ++colours[v];
  }
  return colours;
}

}  // namespace

Observer::Observer(Expectations expectations, const Budget& budget)
    : e_(std::move(expectations)), battery_(e_.problem.model(), *e_.definition, budget) {
  log_total_ = Log(e_.total.value_or(1));
  log_q_ = Log(e_.problem.spec().law.q.value_or(1));
  ClassifyMoves();
  if (!e_.list) return;
  const std::vector<Object>& objects = e_.list->objects();
  const double entries = 100.0 + e_.problem.model().TileCount() + 2 * battery_.statistics().size();
  if (objects.size() * entries > kMostReadyEntries) return;
  for (size_t i = 0; i < objects.size(); ++i) {
    budget.Check();
    ready_.push_back(std::make_shared<Observation>(Examine(objects[i], i)));
  }
}

void Observer::ClassifyMoves() {
  const LatticeView* view = e_.problem.model().lattice();
  if (view == nullptr || e_.problem.spec().law.rank) return;
  odds_.emplace(view->lattice.sites(), view->weights);
  colours_ = GreedyColours(view->lattice, odds_->terms());
  for (Site v = 0; v < view->lattice.sites(); ++v) {
    if (colours_[v] == std::ssize(even_class_of_)) even_class_of_.emplace_back();
    for (const int32_t listed : odds_->ListedAt(v)) {
      if (!even_class_of_[colours_[v]].try_emplace(listed, move_classes_.size()).second) continue;
      const mpq_class& odds = odds_->values()[listed];
      const double upper = mpq_class(odds / (1 + odds)).get_d();
      move_classes_.insert(move_classes_.end(), {{v, 0, upper}, {v, 1, upper}});
    }
  }
}

std::shared_ptr<const Observation> Observer::Observe(const Object& object) const {
  const std::optional<size_t> place = e_.list ? e_.list->Find(object) : std::nullopt;
  if (place && !ready_.empty()) return ready_[*place];
  return std::make_shared<Observation>(Examine(object, place));
}

Observation Observer::Examine(const Object& object, std::optional<size_t> place) const {
  if (auto why = e_.definition->WhyInvalid(object)) return {.fault = std::move(*why)};
  const Model& model = e_.problem.model();
  const Spec& spec = model.spec();
  const bool on_lattice = model.lattice() != nullptr;
  const State state = on_lattice ? model.heights()->ToState(object) : State();
  Observation seen{.hash = Hash(object), .rank = e_.definition->RankOf(object), .place = place};
  if (!seen.rank)
    seen.rank = on_lattice ? model.lattice()->grading.RankOf(state) : model.RankOf(object);
  if (spec.law.rank && seen.rank != spec.law.rank) {
    return {.fault = fmt::format("its rank is {}, not {}", seen.rank.value_or(0), *spec.law.rank)};
  }
  if (model.TileCount() == 0) {
    seen.untiled = object;
  } else {
    seen.tiles = model.tiles()->TilesOf(object);
  }
  if (e_.refined) seen.refined = e_.refined->value_of(object);
  if (sees_ordinals() || !move_classes_.empty()) ExamineState(state, seen);
  seen.profile = battery_.Measure({object, seen.tiles, state, seen.rank});
  seen.fingerprint = FingerprintOf(seen, model.TileCount());
  if (e_.total) {
    const double log_weight = e_.explicit_weights ? Log(e_.definition->WeightOf(object)) : 0;
    seen.chance = std::exp(log_weight + seen.rank.value_or(0) * log_q_ - log_total_);
  }
  return seen;
}

void Observer::ExamineState(const State& state, Observation& seen) const {
  if (sees_ordinals()) {
    const mpz_class ordinal = e_.recursion->OrdinalOf(state);
    const mpz_class range = ordinal * kOrdinalRanges / e_.recursion->count().get_num();
    seen.ordinal_cell = range.get_si() + kOrdinalRanges * mpz_odd_p(ordinal.get_mpz_t());
  }
  // The sites that can rise may do so in any combination, and so may those that can fall. The
  // state's share of either cube of states bounds its probability. Under weights on differences,
  // only the sites of one colour move independently.
  const HeightLattice& lattice = e_.problem.model().lattice()->lattice;
  double share_above = 1, share_below = 1;
  for (Site v = 0; v < std::ssize(colours_); ++v) {
    const auto add = [&](Height lower, bool down, double& share) {
      const std::optional<int32_t> listed = odds_->Find(state, v, lower);
      if (!listed) return;
      const int32_t move_class = even_class_of_[colours_[v]].at(*listed) + lower % 2;
      seen.moves.push_back(2 * move_class + (down ? 1 : 0));
      const double upper = move_classes_[move_class].upper_chance;
      if (odds_->terms().empty() || colours_[v] == 0) share *= down ? upper : 1 - upper;
    };
    if (lattice.CanRaise(state, v)) add(state[v], /*down=*/false, share_above);
    if (lattice.CanLower(state, v)) add(state[v] - 1, /*down=*/true, share_below);
  }
  seen.chance = std::min(share_above, share_below);
}

}  // namespace birkhoff::audit
