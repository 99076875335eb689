// Perfect matchings of a plane graph, by Kasteleyn's determinant or Pfaffian.
//
//   const KasteleynSampler sampler(graph, /*weights=*/{}, {}, budget);
//   const Matching matching = sampler.Draw(Coins(seed, Purpose::kKasteleyn, index), budget);
//
// The weight of a matching is the product of its edges' weights. Everywhere here, `weights` has one
// positive number for each edge, or is empty if all are 1; anything else is an InputError. Nothing
// keeps a reference to its arguments. docs/kasteleyn.md states the guarantees.
#pragma once

#include <gmpxx.h>

#include <functional>
#include <memory>
#include <vector>

#include "src/base/budget.h"
#include "src/graph/plane_graph.h"
#include "src/random/coins.h"

namespace birkhoff {

// By edge: true if it points from u to v.
using Orientation = std::vector<bool>;

// An orientation in which an odd number of the darts round each inner face run clockwise
// (Kasteleyn, 1963). Linear time.
Orientation KasteleynOrientation(const PlaneGraph& graph);

// The exact total weight of the perfect matchings: 0 if there is none, and 1 for the empty graph.
// Takes O(n^1.5) operations for each word of the answer, on the budget's threads.
mpq_class CountMatchings(const PlaneGraph& graph, const std::vector<mpq_class>& weights,
                         const Budget& budget);

struct KasteleynOptions {
  // The dense reference, in rationals, instead of nested dissection. The samples are the same.
  bool exact_arithmetic = false;
  // The bits of the first floating-point numbers tried, from 8 up. It changes only the time taken.
  int first_precision = 53;
};

// Draws perfect matchings with probability proportional to their weight (Wilson, 1997).
class KasteleynSampler {
 public:
  // Work that all samples share is done once, here or in the first Draw. Throws InputError if there
  // is no perfect matching, and LimitError, before any large allocation, if the budget's memory is
  // too small.
  KasteleynSampler(const PlaneGraph& graph, const std::vector<mpq_class>& weights,
                   const KasteleynOptions& options, const Budget& budget);

  // A function of the graph, the weights and the coins alone. Thread-safe. Throws LimitError if no
  // precision that fits in memory is enough.
  Matching Draw(const Coins& coins, const Budget& budget) const;

 private:
  std::function<Matching(const Coins&, const Budget&)> draw_;
};

inline constexpr double kEdgeProbabilityTolerance = 1e-12;

// The probability of each edge, to within kEdgeProbabilityTolerance, in O(n^1.5) operations.
// Throws as KasteleynSampler does.
std::vector<double> EdgeProbabilities(const PlaneGraph& graph,
                                      const std::vector<mpq_class>& weights, const Budget& budget);

// The same, with the logarithm of the total weight from the same elimination.
struct EdgeLaw {
  long double log2_total = 0;  // to within kLogTotalTolerance
  std::vector<double> probabilities;
};
inline constexpr double kLogTotalTolerance = 1e-8;
EdgeLaw FindEdgeLaw(const PlaneGraph& graph, const std::vector<mpq_class>& weights,
                    const Budget& budget);

// Visits every perfect matching once, with polynomial delay and in linear memory.
void ListMatchings(const PlaneGraph& graph, const std::function<void(const Matching&)>& visit,
                   const Budget& budget);

// The sampler behind `exact_arithmetic`, opened up for the verifiers. It trusts the orientation
// that it is given. With a wrong one it draws valid matchings from a wrong law, and some leaves
// have negative "probabilities" or are missing.
class RationalSampler {
 public:
  // Throws InputError if the Pfaffian is zero, and LimitError as KasteleynSampler does.
  RationalSampler(const PlaneGraph& graph, const std::vector<mpq_class>& weights,
                  const Orientation& orientation, const Budget& budget);

  Matching Draw(const Coins& coins, const Budget& budget) const;

  // Visits each leaf of Draw's decision tree, with the product of the probabilities on the way.
  void Walk(const std::function<void(const Matching&, const mpq_class&)>& visit,
            const Budget& budget) const;

 private:
  struct Setup;
  std::shared_ptr<const Setup> setup_;
};

}  // namespace birkhoff
