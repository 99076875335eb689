// A second witness for Kasteleyn's method, which shares none of its code: its own matrix, scaling,
// order of elimination and arithmetic, and Eigen's SparseLU.
#pragma once

#include <gmpxx.h>

#include <functional>
#include <optional>
#include <vector>

#include "src/base/budget.h"
#include "src/graph/plane_graph.h"
#include "verifiers/report/report.h"

namespace birkhoff::witness {

// The perfect matchings of a graph, which has some.
struct Dimers {
  const PlaneGraph& graph;
  const std::vector<mpq_class>& weights;  // by edge; empty if all are 1
  const std::vector<bool>& orientation;   // by edge: true if it points from u to v
};

// An answer about them, with the errors that its author admits.
struct Testimony {
  long double log2_total = 0;         // of the weights of the matchings
  std::vector<double> probabilities;  // by edge
  double log2_total_error = 0;
  double probability_error = 0;
};

// The checks "orientation", "log Z" and "edge probabilities". The last two compare `claim`, and the
// exact total if it is given, with the witness's own answer. They are skipped, never passed or
// failed, if the precision that this needs is beyond the budget's memory or about `seconds` of
// work. The work is counted, not timed, so the outcome is the same on every machine. `claim` is
// asked only once the witness has an answer.
std::vector<Check> CrossExamine(const Dimers& dimers, const std::function<Testimony()>& claim,
                                const std::optional<mpq_class>& exact_total, double seconds,
                                const Budget& budget);

}  // namespace birkhoff::witness
