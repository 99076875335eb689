#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "src/lattice/height_lattice.h"
#include "src/methods/recursive/diagram.h"
#include "src/methods/recursive/keys.h"
#include "src/methods/recursive/meter.h"
#include "src/methods/recursive/plan.h"
#include "src/methods/recursive/transition.h"

namespace birkhoff::recursive {

// Builds the diagram of one plan, a step at a time from the root. Keys live only until their step
// has been expanded.
class Expansion {
 public:
  Expansion(const HeightLattice& lattice, const Order& order, Tightener& tightener, Meter& meter);
  Expansion(const Expansion&) = delete;
  Expansion& operator=(const Expansion&) = delete;
  ~Expansion() { meter_.Release(held_); }

  const Plan& plan() const { return plan_; }
  bool finished() const { return pending_.empty(); }

  // The step that Advance will expand, and the number of its branches. Require !finished().
  StepIndex next() const { return static_cast<StepIndex>(layers_.size()); }
  uint64_t next_branches() const { return next_branches_; }

  void Advance();

  // Requires finished(). The diagram's memory stays on the meter.
  Diagram TakeDiagram();

 private:
  template <class Cell>
  void Open();
  template <class Cell>
  void Expand();
  template <class Cell>
  Recall RecallFrom(const Keys& keys);
  template <class Cell>
  Keys Follow(const Keys& keys, Transition transition, std::vector<uint32_t>& targets);

  size_t Take(size_t count, size_t size);
  void Release(size_t bytes);

  const HeightLattice& lattice_;
  Tightener& tightener_;
  Meter& meter_;
  size_t held_ = 0;
  bool narrow_;  // whether a bound and a slack add up within one byte
  Plan plan_;
  std::vector<Layer> layers_;
  std::vector<Recall> recalls_;
  std::vector<Keys> pending_;  // the last is that of the next step
  Layer open_;                 // the next step's layer, so far without targets
  uint64_t next_branches_ = 0;
};

}  // namespace birkhoff::recursive
