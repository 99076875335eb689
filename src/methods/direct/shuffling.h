// Domino shuffling on four planes of bits: n^3 / 3 cells, a vector of them at a time.
#pragma once

#include <cstdint>
#include <vector>

#include "src/base/budget.h"
#include "src/methods/direct/chances.h"
#include "src/random/coins.h"
#include "src/spec/object.h"

namespace birkhoff::direct {

// The odds come from the largest order down, and are used from the smallest up. If they fit in
// `room` bytes they are kept. Otherwise each sample works them out again, and keeps only the coins,
// for as many orders at a time as fit. The samples are the same either way.
class Shuffler {
 public:
  // Requires an order below 2^15. The diamond's table must outlive this.
  Shuffler(const Diamond& diamond, int64_t room, const Budget& budget);

  // As ReferenceShuffle.
  Object Draw(const Coins& coins, const Budget& budget) const;

 private:
  Diamond diamond_;
  int64_t room_;
  std::vector<Chances> kept_;  // by order - 1
};

// The odds that urban renewal works out, over all orders; 0 if there are no weights.
int64_t OddsCount(const Diamond& diamond);

}  // namespace birkhoff::direct
