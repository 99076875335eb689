// Pearson's chi-square tests.
//
//   std::map<State, int64_t> seen;
//   for (int i = 0; i < 20000; ++i) ++seen[Draw(i)];
//   EXPECT_GT(UniformFit(seen, 980).p_value, 1e-4);
#pragma once

#include <cstdint>
#include <vector>

#include "src/base/error.h"

namespace birkhoff {

// The sample is too small to show anything, so it neither passes nor fails.
class TooFewSamples : public Error {
 public:
  using Error::Error;
};

struct ChiSquare {
  double statistic = 0;
  int64_t degrees = 0;
  double p_value = 1;
  // Pearson's tail is several times too thin far out, if cells expect few samples. This is the
  // larger of it and the tail of the likelihood ratio with Williams's correction, which errs
  // elsewhere; for one degree of freedom it is exact.
  double cautious_p_value = 1;
};

// A cell is thin if it expects fewer samples than this.
inline constexpr double kLeastExpected = 5;

// Tests `counts`, which has an entry for every object, seen or not, against probabilities
// proportional to `weights`; no weights means the uniform law.
//
// Thin cells are pooled, from the least likely up, by a rule that does not look at the counts.
// Throws TooFewSamples if thin cells hold over half of the probability (for the uniform law: below
// five samples an object), or if pooling leaves one cell of several. A sample of an object of
// weight 0 gives p = 0.
ChiSquare GoodnessOfFit(const std::vector<int64_t>& counts,
                        const std::vector<double>& weights = {});

// The same for a map from the objects that were seen to their counts, against the uniform law on
// `objects` objects. More keys than objects give p = 0.
template <typename Map>
ChiSquare UniformFit(const Map& seen, int64_t objects) {
  std::vector<int64_t> counts;
  for (const auto& entry : seen) counts.push_back(entry.second);
  std::vector<double> weights(objects, 1);
  if (counts.size() < weights.size()) counts.resize(weights.size());
  weights.resize(counts.size());
  return GoodnessOfFit(counts, weights);
}

// Tests whether two samples, counted in the same cells, have one law. Neighbouring cells are pooled
// until the smaller sample expects `least`; the rule looks only at the sums a[i] + b[i]. Throws
// TooFewSamples if that leaves one cell of several.
ChiSquare TwoSampleTest(const std::vector<int64_t>& a, const std::vector<int64_t>& b,
                        double least = kLeastExpected);

// Groups neighbouring cells so that each group's `expected` adds up to `least` or more, and returns
// each cell's group. There is one group if the total is less.
std::vector<int32_t> PoolNeighbours(const std::vector<double>& expected, double least);

}  // namespace birkhoff
