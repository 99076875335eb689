#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <vector>

#include "src/lattice/height_lattice.h"

namespace birkhoff {

// The factor tables[table][x[u] - x[v] - least] of a state's weight. The table covers every
// difference that a state can have. If v is kFrozen, x[v] is 0.
struct DifferenceWeight {
  Site u, v;
  Height least;
  int32_t table;
};

// A law on a height lattice: the weight of a state x is the product of Of(v)^x[v] and of the
// factors in `differences`. The default is the uniform law, and SiteWeights{{q}} is q^rank.
struct SiteWeights {
  std::vector<mpq_class> values = {1};  // positive; sites of equal weight should share one
  std::vector<int32_t> value_of;        // by site; empty if every site has values[0]
  std::vector<DifferenceWeight> differences;
  std::vector<std::vector<mpq_class>> tables;  // positive

  int32_t IndexOf(Site v) const { return value_of.empty() ? 0 : value_of[v]; }
  const mpq_class& Of(Site v) const { return values[IndexOf(v)]; }
  bool uniform() const { return values.size() == 1 && values[0] == 1 && differences.empty(); }
};

}  // namespace birkhoff
