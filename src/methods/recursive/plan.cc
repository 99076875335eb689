#include "src/methods/recursive/plan.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <tuple>
#include <utility>

namespace birkhoff::recursive {
namespace {

// Steps in the order of their creation, parts first. `end` holds the number of steps in the tree.
class Forest {
 public:
  // Adds a step above the trees `roots`. Beyond two, they are paired off smallest first, so that
  // the counts that are multiplied have like sizes.
  StepIndex Add(Site site, Height span, std::vector<StepIndex>& roots) {
    const auto larger = [&](StepIndex a, StepIndex b) {
      return std::tie(steps_[a].end, a) > std::tie(steps_[b].end, b);
    };
    const auto join_smallest = [&](Step step) {
      step.end = 1;
      for (StepIndex& part : step.parts) {
        if (roots.empty()) break;
        std::ranges::pop_heap(roots, larger);
        part = roots.back();
        roots.pop_back();
        step.end += steps_[part].end;
      }
      steps_.push_back(step);
      return static_cast<StepIndex>(steps_.size() - 1);
    };
    std::ranges::make_heap(roots, larger);
    while (roots.size() > 2) {
      roots.push_back(join_smallest({}));
      std::ranges::push_heap(roots, larger);
    }
    return join_smallest({site, span});
  }

  // Requires that the last step is the root of all.
  std::vector<Step> Preorder() const {
    std::vector<Step> ordered(steps_.size());
    std::vector<StepIndex> place(steps_.size());
    for (size_t i = steps_.size(); i-- > 0;) {
      Step step = steps_[i];
      step.end = place[i] + 1;
      for (StepIndex& part : step.parts) {
        if (part == kNoStep) continue;
        place[part] = step.end;
        step.end += steps_[part].end;
        part = place[part];
      }
      ordered[place[i]] = step;
    }
    return ordered;
  }

 private:
  std::vector<Step> steps_;
};

// The elimination tree, grown from the last site to the first with a union-find structure.
std::vector<Step> MakeSteps(const HeightLattice& lattice, const Partners& partners,
                            const Order& order, Meter& meter) {
  std::vector<Site> leader(lattice.sites(), kNoSite);
  const auto find = [&](Site v) {
    while (leader[v] != v) v = leader[v] = leader[leader[v]];
    return v;
  };
  Forest forest;
  std::vector<StepIndex> tree_of(lattice.sites()), roots;
  for (size_t i = order.size(); i-- > 0;) {
    const Site v = order[i];
    leader[v] = v;
    for (const auto links : {lattice.ceilings(v), lattice.floors(v), partners.Of(v)}) {
      meter.Work(links.size());
      for (const Neighbour& n : links) {
        if (leader[n.site] == kNoSite || find(n.site) == v) continue;
        roots.push_back(tree_of[find(n.site)]);
        leader[find(n.site)] = v;
      }
    }
    tree_of[v] = forest.Add(v, lattice.span(v), roots);
  }
  for (const Site v : order) {
    if (leader[v] == v) roots.push_back(tree_of[v]);
  }
  if (roots.size() != 1) forest.Add(kNoSite, 0, roots);
  return forest.Preorder();
}

// A step's subproblem is determined by the decided sites that are linked to its sites, and also by
// the bounds that those links set. Each of these matters along paths of the tree, so the totals are
// sums over subtrees of differences entered at the ends of the paths.
std::vector<Outline> MakeOutlines(const HeightLattice& lattice, const Partners& partners,
                                  const Plan& plan, Meter& meter) {
  const auto bits_of = [](Height span) {
    return static_cast<int32_t>(std::bit_width(static_cast<uint32_t>(span)));
  };
  const auto steps = static_cast<StepIndex>(plan.steps.size());
  std::vector<int64_t> decided_bits(steps), bound_bits(steps);
  std::vector<Outline> outlines(steps);
  std::vector<StepIndex> ancestors, last_linked = plan.step_of;
  for (StepIndex t = 0; t < steps; ++t) {
    while (!ancestors.empty() && plan.steps[ancestors.back()].end <= t) ancestors.pop_back();
    ancestors.push_back(t);
    const Step& step = plan.steps[t];
    if (step.site == kNoSite) continue;
    for (const auto links :
         {lattice.ceilings(step.site), lattice.floors(step.site), partners.Of(step.site)}) {
      meter.Work(links.size());
      StepIndex highest = t;
      for (const Neighbour& n : links) {
        if (plan.step_of[n.site] > t) continue;
        highest = std::min(highest, plan.step_of[n.site]);
        const StepIndex previous = std::exchange(last_linked[n.site], t);
        const StepIndex fork = *(std::ranges::upper_bound(ancestors, previous) - 1);
        decided_bits[t] += bits_of(lattice.span(n.site));
        decided_bits[fork] -= bits_of(lattice.span(n.site));
      }
      bound_bits[t] += bits_of(step.span);
      bound_bits[highest] -= bits_of(step.span);
      ++outlines[t].bounds;
      --outlines[highest].bounds;
    }
  }
  for (StepIndex t = steps - 1; t >= 0; --t) {
    for (const StepIndex part : plan.steps[t].parts) {
      if (part == kNoStep) continue;
      decided_bits[t] += decided_bits[part];
      bound_bits[t] += bound_bits[part];
      outlines[t].bounds += outlines[part].bounds;
    }
    outlines[t].bits = static_cast<int32_t>(std::min(decided_bits[t], bound_bits[t])) +
                       bits_of(plan.steps[t].span);
  }
  return outlines;
}

}  // namespace

Plan MakePlan(const HeightLattice& lattice, const Order& order, Meter& meter,
              const Partners& partners) {
  Plan plan{
      MakeSteps(lattice, partners, order, meter), std::vector<StepIndex>(lattice.sites()), {}};
  for (StepIndex t = 0; t < plan.steps[0].end; ++t) {
    if (plan.steps[t].site != kNoSite) plan.step_of[plan.steps[t].site] = t;
  }
  plan.outlines = MakeOutlines(lattice, partners, plan, meter);
  return plan;
}

}  // namespace birkhoff::recursive
