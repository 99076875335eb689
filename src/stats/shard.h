// The division of a run among processes.
#pragma once

#include <cstdint>

namespace birkhoff {

// The sample indices first..first+count-1.
struct IndexRange {
  uint64_t first = 0;
  uint64_t count = 0;

  friend bool operator==(const IndexRange&, const IndexRange&) = default;
};

// Part `index` of `count`, from 0.
struct Shard {
  uint64_t index = 0;
  uint64_t count = 1;

  friend bool operator==(const Shard&, const Shard&) = default;
};

// The shard's part of the whole. The parts are consecutive and differ in length by at most 1, the
// longer ones first. Throws InputError if there is no such shard or the indices overflow.
IndexRange PartOf(IndexRange whole, Shard shard);

}  // namespace birkhoff
