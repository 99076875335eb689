#pragma once

#include <cstdint>
#include <vector>

#include "src/base/error.h"
#include "src/lattice/site_weights.h"
#include "src/random/coins.h"
#include "src/random/exact.h"

namespace birkhoff {

// Each site's coin. Its odds of "up" are the site's weight, which makes the weighted law
// stationary. Throws InputError for weights on differences, which need a HeatBath.
class SiteBiases {
 public:
  explicit SiteBiases(const SiteWeights& weights)
      : biases_(weights.values.begin(), weights.values.end()), bias_of_(weights.value_of) {
    if (!weights.differences.empty())
      throw InputError("this sweep takes no weights on differences");
  }

  const Bias& Of(Site v) const { return biases_[alike() ? 0 : bias_of_[v]]; }
  bool alike() const { return bias_of_.empty(); }
  bool fair() const { return biases_.size() == 1 && biases_[0].fair(); }

 private:
  std::vector<Bias> biases_;
  std::vector<int32_t> bias_of_;
};

}  // namespace birkhoff
