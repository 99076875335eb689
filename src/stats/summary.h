// Probabilities, means and variances: estimated from samples, or exact.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <limits>
#include <map>
#include <string>
#include <vector>

#include "src/api/problem.h"
#include "src/stats/statistics.h"

namespace birkhoff {

// Either number is NaN if there are too few samples for it. An exact value has the error 0.
struct Estimate {
  double value = std::numeric_limits<double>::quiet_NaN();
  double standard_error = value;
};

// A list is empty if the model or the method does not give it.
struct Summary {
  std::string source;  // for people: "1000 samples by cftp, seed 1"
  std::string method;
  std::vector<Estimate> tiles;               // probabilities, by Subject::tiles
  std::vector<Estimate> heights, variances;  // by Subject::points
  std::map<int64_t, Estimate> ranks;         // probabilities, without those that are 0
  Estimate mean_rank, rank_variance;
};

// Variances are the unbiased ones, and are found without cancellation, in integers.
Summary Summarise(const Statistics& statistics);

// Tile probabilities and mean heights, from the recursion's marginals or the inverse Kasteleyn
// matrix. The second gives neither the mean parts of a box nor anything at a fixed rank. Throws
// InputError if the method does not apply or there is no object, and LimitError.
Summary ExactSummary(const Problem& problem, Method method = Method::kAuto,
                     const Budget& budget = {});

// The law of the rank, from CountByRank.
Summary ExactRanks(const Problem& problem, Method method = Method::kAuto,
                   const Budget& budget = {});

mpz_class ToMpz(__int128 number);

}  // namespace birkhoff
