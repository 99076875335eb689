// The probabilities of the coins of weighted shuffling, with proved bounds.
//
// Intervals carried through urban renewal would lose a bit or more with each order. The true error
// is far smaller. By Kuo's condensation (2004), the odds of a cell d orders lower are a ratio of
// products of four weights and four partition functions of diamonds of order d, which have positive
// coefficients and degree d (d + 1). So changing each weight by a factor within e^±x changes the
// log odds by at most 4 x (1 + d (d + 1)), and the probability by a quarter of that.
//
// With b bits and u = 2^(1-b), one order rounds a weight up by 2u at most and down by 4u at most.
// A common factor changes no odds, so x is 3u, to first order. The sum over the orders, with 6u
// for forming the probability itself, is below (d + 3)^3 u by a margin that covers the second
// order.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "src/base/budget.h"
#include "src/methods/direct/bounds.h"
#include "src/methods/direct/renewal.h"

namespace birkhoff::direct {

// One period of the probabilities of one order, times 2^64.
struct Chances {
  int32_t order, side;
  uint64_t slack;                 // none is further than this from the truth; below 2^47
  std::vector<uint64_t> by_cell;  // side x side

  uint64_t At(int32_t i, int32_t j) const { return by_cell[int64_t{i % side} * side + j % side]; }
};

// Calls `visit` for each order from that of the diamond down to `lowest`, which is at least 1.
void ForEachOrder(const Diamond& diamond, int32_t lowest, const Budget& budget,
                  const std::function<void(const Chances&)>& visit);

// The probability of one cell's coin, at any number of bits.
Bounds ChanceOf(const Diamond& diamond, Cell cell, int bits, const Budget& budget);

// Whether U is below that probability, where U is `start` and then the words from `next`.
bool Decide(const Diamond& diamond, const Chances& chances, Cell cell, uint64_t start,
            const std::function<uint64_t()>& next, const Budget& budget);

}  // namespace birkhoff::direct
