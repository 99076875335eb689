// The usual Markov chain on domino tilings, 64 copies at a time: copy k is bit k of every word.
#pragma once

#include <cstdint>
#include <vector>

#include "src/random/coins.h"
#include "src/spec/object.h"

namespace birkhoff::flawed {

class FlipChains {
 public:
  static constexpr int kCopies = 64;

  // Each copy is empty until it is set.
  FlipChains(int rows, int cols)
      : rows_(rows), cols_(cols), across_(rows * cols), down_(rows * cols) {}

  // Puts the tiling into the copies whose bits are set.
  void Set(uint64_t copies, const Object& tiling);
  Object Get(int copy) const;

  // Each 2 x 2 square that holds two dominoes turns them as its coin says. If there is a `period`,
  // squares so many columns apart share their coin.
  void Sweep(WordStream& words, int period = 0);

 private:
  int rows_, cols_;
  std::vector<uint64_t> across_, down_;  // by a domino's top or left cell
};

}  // namespace birkhoff::flawed
