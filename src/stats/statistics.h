// Statistics of samples that are never stored.
//
//   const Statistics statistics = Gather(problem, {.seed = 1}, {.count = 1000});
//   const Summary summary = Summarise(statistics);
//
// The totals are exact integers, so they do not depend on how the samples were divided among
// threads and shards.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "src/api/sampler.h"
#include "src/stats/shard.h"
#include "src/stats/subject.h"

namespace birkhoff {

// The sums of h, h^2, h^3 and h^4. The last two give the standard error of the variance.
using PowerSums = std::array<__int128, 4>;

struct Tally {
  uint64_t samples = 0;
  std::vector<uint64_t> tiles;  // the number of samples with each tile
  std::vector<PowerSums> heights;
  std::map<int64_t, uint64_t> ranks;  // the number of samples of each rank that came up

  // Both throw LimitError rather than overflow.
  void Add(const Model& model, const Sample& sample);
  void Add(const Tally& other);
};

// In place of a method, for samples that were read. Their run has no seed.
inline constexpr std::string_view kSavedSamples = "saved";

// Which samples were drawn.
struct Run {
  uint64_t seed = 0;
  std::string method;  // never "auto"
  int64_t stream_version = 0;
  IndexRange whole;
  Shard shard;
};

// Always complete: the tally is of exactly the samples PartOf(run.whole, run.shard).
struct Statistics {
  Subject subject;
  Run run;
  Tally tally;
};

// Draws the shard's samples on the budget's threads. Throws as Sampler does; a run that is stopped
// returns nothing, since the samples that finish first are not typical.
Statistics Gather(const Problem& problem, const SamplerOptions& options, IndexRange whole,
                  Shard shard = {}, const Budget& budget = {});

// Of the samples that `next` gives until it returns false. They must be valid and have their ranks.
// Throws InputError if there is none.
Statistics GatherFrom(const Problem& problem, const std::function<bool(Sample&)>& next,
                      const Budget& budget = {});

// The run of so many samples that were read.
Run RunOfSaved(uint64_t samples);

// Joins the shards of one run, in any order, into exactly the statistics of the undivided run.
class Merger {
 public:
  // Throws InputError, using the names, if the shard is repeated or belongs to another run.
  void Add(const std::string& name, Statistics shard);

  // Throws InputError, listing them, if shards are missing.
  Statistics Finish() &&;

 private:
  std::optional<Statistics> sum_;
  std::string first_name_;
  std::map<uint64_t, std::string> names_;  // by shard
};

}  // namespace birkhoff
