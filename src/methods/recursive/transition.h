// What the sites below a step need to know of the decisions above it is a key: a value for each
// bound that a link to a decided site sets. This file finds how one step maps keys to keys.
//
// Every link is enforced when its first site is decided, and that alone makes the counts right.
// The bounds are also tightened along nearby paths of links, so that decisions which leave the same
// subproblem usually leave the same key. A path that is missed costs only table space.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "src/lattice/height_lattice.h"
#include "src/methods/recursive/plan.h"

namespace birkhoff::recursive {

// Bound 2v is an upper bound on x[v], and bound 2v + 1 is an upper bound on span(v) - x[v]. So all
// bounds tighten downwards, and stay between 0 and the span. Once v is decided, bound 2v is its
// height; a key keeps that only while v has an undecided partner.
using Bound = int32_t;

inline Bound UpperBound(Site v) { return 2 * v; }
inline Bound LowerBound(Site v) { return 2 * v + 1; }
inline Site SiteOf(Bound bound) { return bound / 2; }
inline bool IsLower(Bound bound) { return bound % 2 != 0; }

// new_key[to] <= old_key[from] + slack.
struct Term {
  int32_t from, to;
  Height slack;
};

// new_key[to + i] <= old_key[from + i] for each i below `length`.
struct Run {
  int32_t from, to, length;
};

// From a step's key and the height it chooses to the key of one of its parts. Each new value is the
// least that its site's span, the runs, the terms and the height allow.
struct Transition {
  std::vector<Bound> bounds;  // of the new key
  std::vector<Run> runs;
  std::vector<Term> terms;
  // new_key[i] <= reach[i] + the value that the height gives to the site's bound on the same side.
  std::vector<Height> reach;
};

// Scratch space for the searches along links, shared by all plans for one lattice.
class Tightener {
 public:
  explicit Tightener(const HeightLattice& lattice, Partners partners = {});

  const Partners& partners() const { return partners_; }

  // The terms for the site of step `t`, whose key holds `bounds`: `to` is 0 for the site's upper
  // bound and 1 for its lower bound.
  std::vector<Term> Range(const Plan& plan, StepIndex t, const std::vector<Bound>& bounds);

  // The transitions to the parts of step `t`.
  std::array<Transition, 2> Transitions(const Plan& plan, StepIndex t,
                                        const std::vector<Bound>& bounds);

 private:
  enum class Direction { kToLimited, kToLimiting };

  void Remember(const Plan& plan, StepIndex t, StepIndex part, const std::vector<Bound>& bounds,
                Transition& transition) const;
  void Mark(const std::vector<Bound>& bounds);
  void Unmark(const std::vector<Bound>& bounds);
  void AddTerms(const Plan& plan, StepIndex t, Bound bound, int32_t to, std::vector<Term>& terms);
  void Search(const Plan& plan, StepIndex t, Bound start, Direction direction, size_t allowance);

  const HeightLattice& lattice_;
  Partners partners_;
  std::vector<int32_t> slot_;       // by bound: its place in the marked key, or -1
  std::array<size_t, 2> marked_{};  // how many upper and lower bounds that key has
  std::vector<Height> distance_;  // by bound: the least slack of a path that the last search found
  std::vector<Bound> found_, queue_;
};

}  // namespace birkhoff::recursive
