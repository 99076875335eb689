// The counts that the tests need from a stream of valid samples, in bounded memory.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <unordered_set>
#include <vector>

#include "verifiers/audit/observer.h"
#include "verifiers/statistics/exact_tests.h"

namespace birkhoff::audit {

// A sample repeats one of those remembered with a chance that is the sum of their probabilities.
struct Repeats {
  static constexpr size_t kRemembered = 1 << 18;

  void Add(const Observation& seen);

  ChanceTest test;
  std::unordered_set<uint64_t> hashes;
  double chance = 0;
};

// Runs of values above and below a threshold, which the first few values choose.
struct Runs {
  static constexpr size_t kPilot = 15;

  void Add(int64_t value);

  std::vector<int64_t> pilot;
  int64_t threshold = 0;
  std::array<int64_t, 2> sides{};
  int64_t runs = 0;
  bool last_side = false;
};

// Takes the samples in threes. If their order is random, the first is as likely to be nearer to the
// second as to the third.
struct Neighbours {
  void Add(const std::shared_ptr<const Observation>& seen);

  std::vector<std::shared_ptr<const Observation>> waiting;
  int64_t nearer = 0, farther = 0;
};

struct Tally {
  explicit Tally(const Observer& observer);

  void Add(const std::shared_ptr<const Observation>& seen);

  bool rank_varies;
  int64_t samples = 0;
  std::vector<int64_t> by_place, by_tile, by_ordinal_cell, by_refined, by_move;
  std::map<int64_t, int64_t> by_rank;
  Repeats repeats;
  Runs runs;  // of the rank if it varies, and otherwise of the hash
  Neighbours neighbours;
};

}  // namespace birkhoff::audit
