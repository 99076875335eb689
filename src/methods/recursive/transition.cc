#include "src/methods/recursive/transition.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace birkhoff::recursive {
namespace {

constexpr Height kFar = std::numeric_limits<Height>::max();

// How many links a search may follow beyond its start: so many for each bound that it could find,
// and no more than so many for one new bound. This keeps a plan's searches linear in its keys.
constexpr size_t kLinksPerBound = 12;
constexpr size_t kLinksPerNewBound = 64;

}  // namespace

Tightener::Tightener(const HeightLattice& lattice, Partners partners)
    : lattice_(lattice),
      partners_(std::move(partners)),
      slot_(UpperBound(lattice.sites()), -1),
      distance_(UpperBound(lattice.sites()), kFar) {}

std::vector<Term> Tightener::Range(const Plan& plan, StepIndex t,
                                   const std::vector<Bound>& bounds) {
  std::vector<Term> terms;
  const Site v = plan.steps[t].site;
  if (v == kNoSite) return terms;
  Mark(bounds);
  AddTerms(plan, t, UpperBound(v), 0, terms);
  AddTerms(plan, t, LowerBound(v), 1, terms);
  Unmark(bounds);
  return terms;
}

std::array<Transition, 2> Tightener::Transitions(const Plan& plan, StepIndex t,
                                                 const std::vector<Bound>& bounds) {
  const Step& step = plan.steps[t];
  std::array<Transition, 2> transitions;
  if (step.parts[0] == kNoStep) return transitions;
  const auto transition_of = [&](Site u) -> Transition& {
    return transitions[step.parts[1] != kNoStep && plan.step_of[u] >= step.parts[1] ? 1 : 0];
  };
  const auto append = [&](Bound bound) {
    Transition& transition = transition_of(SiteOf(bound));
    transition.bounds.push_back(bound);
    transition.reach.push_back(lattice_.span(SiteOf(bound)));
    return static_cast<int32_t>(transition.bounds.size() - 1);
  };

  for (int32_t from = 0; static_cast<size_t>(from) < bounds.size(); ++from) {
    if (plan.step_of[SiteOf(bounds[from])] <= t) continue;
    const int32_t to = append(bounds[from]);
    std::vector<Run>& runs = transition_of(SiteOf(bounds[from])).runs;
    if (runs.empty() || runs.back().from + runs.back().length != from)
      runs.push_back({from, to, 0});
    ++runs.back().length;
  }
  for (const int part : {0, 1}) Remember(plan, t, step.parts[part], bounds, transitions[part]);
  if (step.site == kNoSite) return transitions;

  Mark(bounds);
  for (const Bound own : {UpperBound(step.site), LowerBound(step.site)}) {
    const bool lower = IsLower(own);
    if (slot_[own] >= 0) --marked_[lower];
    for (const Neighbour& n : lower ? lattice_.ceilings(step.site) : lattice_.floors(step.site)) {
      const Bound bound = UpperBound(n.site) + lower;
      if (plan.step_of[n.site] < t || slot_[bound] >= 0) continue;
      AddTerms(plan, t, bound, append(bound), transition_of(n.site).terms);
    }
    Search(plan, t, own, Direction::kToLimited, kLinksPerBound * marked_[lower]);
    for (Transition& transition : transitions) {
      for (size_t i = 0; i < transition.bounds.size(); ++i) {
        if (plan.step_of[SiteOf(transition.bounds[i])] <= t) continue;
        transition.reach[i] = std::min(transition.reach[i], distance_[transition.bounds[i]]);
      }
    }
  }
  Unmark(bounds);
  return transitions;
}

// Appends the heights of the decided sites, that of step `t` among them, with a partner in the
// part.
void Tightener::Remember(const Plan& plan, StepIndex t, StepIndex part,
                         const std::vector<Bound>& bounds, Transition& transition) const {
  if (partners_.empty() || part == kNoStep) return;
  const auto append = [&](Site v, Height reach) {
    const bool needed = std::ranges::any_of(partners_.Of(v), [&](const Neighbour& n) {
      return part <= plan.step_of[n.site] && plan.step_of[n.site] < plan.steps[part].end;
    });
    if (!needed) return false;
    transition.bounds.push_back(UpperBound(v));
    transition.reach.push_back(reach);
    return true;
  };
  for (int32_t from = 0; static_cast<size_t>(from) < bounds.size(); ++from) {
    const Site v = SiteOf(bounds[from]);
    const auto to = static_cast<int32_t>(transition.bounds.size());
    if (plan.step_of[v] < t && append(v, lattice_.span(v)))
      transition.runs.push_back({from, to, 1});
  }
  if (plan.steps[t].site != kNoSite) append(plan.steps[t].site, 0);
}

void Tightener::Mark(const std::vector<Bound>& bounds) {
  for (size_t i = 0; i < bounds.size(); ++i) {
    slot_[bounds[i]] = static_cast<int32_t>(i);
    ++marked_[IsLower(bounds[i])];
  }
}

void Tightener::Unmark(const std::vector<Bound>& bounds) {
  for (const Bound bound : bounds) slot_[bound] = -1;
  marked_ = {};
}

// Appends the terms by which the marked key limits `bound`.
void Tightener::AddTerms(const Plan& plan, StepIndex t, Bound bound, int32_t to,
                         std::vector<Term>& terms) {
  if (slot_[bound] >= 0) return terms.push_back({slot_[bound], to, 0});
  if (marked_[IsLower(bound)] == 0) return;
  Search(plan, t, bound, Direction::kToLimiting,
         std::min(kLinksPerBound * marked_[IsLower(bound)], kLinksPerNewBound));
  for (const Bound source : found_) {
    if (slot_[source] >= 0) terms.push_back({slot_[source], to, distance_[source]});
  }
}

// Breadth first through the sites below step `t`, to the bounds that `start` limits or that limit
// it. All links of the start are followed, and `allowance` others. A path is dropped once its slack
// reaches the span of the bound that it would limit.
void Tightener::Search(const Plan& plan, StepIndex t, Bound start, Direction direction,
                       size_t allowance) {
  for (const Bound bound : found_) distance_[bound] = kFar;
  found_.assign(1, start);
  queue_.assign(1, start);
  distance_[start] = 0;
  const bool lower = IsLower(start), forwards = direction == Direction::kToLimited;
  for (size_t next = 0; next < queue_.size(); ++next) {
    const Site u = SiteOf(queue_[next]);
    const int64_t so_far = distance_[queue_[next]];
    const auto links = lower == forwards ? lattice_.ceilings(u) : lattice_.floors(u);
    if (next > 0) {
      if (links.size() > allowance) continue;
      allowance -= links.size();
    }
    for (const Neighbour& n : links) {
      if (plan.step_of[n.site] <= t) continue;
      const Bound bound = UpperBound(n.site) + lower;
      const Height rise = lower ? lattice_.span(n.site) - lattice_.span(u) : 0;
      const int64_t distance = so_far + n.slack + (forwards ? rise : -rise);
      const Height useless = lattice_.span(forwards ? n.site : SiteOf(start));
      if (distance >= std::min(useless, distance_[bound])) continue;
      if (distance_[bound] == kFar) found_.push_back(bound);
      distance_[bound] = static_cast<Height>(distance);
      // The key's own bounds are tight already, so nothing behind them can add a term.
      if (forwards || slot_[bound] < 0) queue_.push_back(bound);
    }
  }
}

}  // namespace birkhoff::recursive
