// Uniform plane partitions of a given volume, from independent multiplicities of hooks.
//
// Pak's bijection (2001) maps the matrices m of natural numbers to the piles of any height on the
// same floor, and the volume is the sum of m(i, j) (i + j + 1). So if m(i, j) is geometric with
// ratio q^(i + j + 1), all piles of one volume are equally likely, whatever q is.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <vector>

#include "src/methods/direct/dice.h"
#include "src/methods/direct/piles.h"

namespace birkhoff::direct {

// The cells of the floor with i + j + 1 = length.
int32_t HooksOfLength(Box box, int32_t length);

class HookSampler {
 public:
  // Requires a floor with a cell, and 0 < q < 1.
  HookSampler(Box box, int64_t volume, const mpq_class& q);

  // One attempt, which fails if the volume is missed or the pile is too high.
  std::optional<Object> Try(Dice& dice) const;

 private:
  struct Length {
    Geometric multiplicity;
    Geometric gap;  // the cells in a row that have multiplicity 0
  };

  Box box_;
  int64_t volume_;
  std::vector<Length> lengths_;  // from length 1
};

}  // namespace birkhoff::direct
