#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <vector>

#include "src/lattice/height_lattice.h"

namespace birkhoff {

// A law on a height lattice: the weight of a state x is the product of Of(v)^x[v]. The default is
// the uniform law, and SiteWeights{{q}} is q^rank.
struct SiteWeights {
  std::vector<mpq_class> values = {1};  // positive; sites of equal weight should share one
  std::vector<int32_t> value_of;        // by site; empty if every site has values[0]

  int32_t IndexOf(Site v) const { return value_of.empty() ? 0 : value_of[v]; }
  const mpq_class& Of(Site v) const { return values[IndexOf(v)]; }
  bool uniform() const { return values.size() == 1 && values[0] == 1; }
};

}  // namespace birkhoff
