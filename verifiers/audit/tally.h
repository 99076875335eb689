// The counts that the tests need from a stream of valid samples, in bounded memory.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <unordered_set>
#include <vector>

#include "verifiers/audit/lags.h"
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

// Each statistic's sum and sum of squares over batches of equal size. However long the run, these
// hold all of its samples but the few of the last, open batch.
struct Batches {
  static constexpr size_t kMost = 512;

  struct Sums {
    double values = 0, squares = 0;
  };

  void Add(const Profile& profile);
  // Joins the batches in twos.
  void Double();

  int64_t size = 1, in_open = 0;
  std::vector<std::vector<Sums>> full;  // by batch and statistic
  std::vector<Sums> open;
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
  uint64_t digest = 0;  // a hash of the whole run

  // A random subset of the samples, chosen without a look at them; all, while they fit.
  size_t most_kept;
  std::vector<Profile> profiles;
  std::vector<Bits> fingerprints;
  Batches batches;
  // The battery's series, and then the first one's distance from its median.
  std::vector<size_t> followed;
  std::vector<Series> series;
  Overlaps overlaps;
};

}  // namespace birkhoff::audit
