// Uniform plane partitions of a given volume in a box.
//
// Under q^volume, the piles of one volume are equally likely, so it is enough to wait for one.
// Where the ceiling is seldom reached, hooks give attempts that are far cheaper and likelier.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>

#include "src/methods/direct/dice.h"
#include "src/methods/direct/hooks.h"
#include "src/methods/direct/piles.h"

namespace birkhoff::direct {

// The plan bears on the time, never on the law. It uses no floating-point hardware, so it is the
// same on every machine. Its estimates choose the attempts, so changing one changes samples.
struct VolumePlan {
  Box box;          // as it was asked for
  bool complement;  // the empty space is drawn, being smaller than the pile
  int64_t volume;   // of what is drawn
  Box reach;        // the part of the box that this volume can reach
  mpq_class q;      // makes it the mean volume
  bool by_hooks;
  double work;  // about the nanoseconds for a sample
};

// Requires 0 <= volume <= box.volume().
VolumePlan PlanVolume(Box box, int64_t volume);

class VolumeSampler {
 public:
  explicit VolumeSampler(const VolumePlan& plan);

  // One attempt.
  std::optional<Object> Try(Dice& dice) const;

 private:
  VolumePlan plan_;
  QLaw law_;
  std::optional<HookSampler> hooks_;
};

}  // namespace birkhoff::direct
