// Exact counts and exact samples by recursion, on any height lattice.
//
//   const Recursion recursion(lattice, weights, std::nullopt, budget);
//   const State state = recursion.Draw(Coins(seed, Purpose::kRecursive, index));
//
// The cost is exponential only in the width of the lattice. Everything that builds tables throws
// LimitError if they would not fit in budget.memory, and Stopped as the budget says.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "src/base/budget.h"
#include "src/lattice/grading.h"
#include "src/lattice/height_lattice.h"
#include "src/lattice/site_weights.h"
#include "src/random/coins.h"

namespace birkhoff {

// The total weight of the states. Takes less memory than a Recursion.
mpq_class CountStates(const HeightLattice& lattice, const SiteWeights& weights,
                      const Budget& budget);

// That of the states of one rank.
mpq_class CountStatesOfRank(const HeightLattice& lattice, const SiteWeights& weights, int64_t rank,
                            const Budget& budget, const Grading& grading = {});

// The total weight of the states of each rank, from 0 to that of the top state.
std::vector<mpq_class> CountStatesByRank(const HeightLattice& lattice, const SiteWeights& weights,
                                         const Budget& budget, const Grading& grading = {});

// The tables for one law on one lattice. They are immutable: copies share them, any number of
// threads may use them at once, and they do not refer to the lattice.
class Recursion {
 public:
  // With a rank, the law is conditioned on it. Throws InputError if no state has that rank.
  Recursion(const HeightLattice& lattice, const SiteWeights& weights, std::optional<int64_t> rank,
            const Budget& budget, const Grading& grading = {});

  // The same tables, or nothing if they take, or are forecast to take, more than `table_limit`
  // bytes. Which of the two depends on the lattice, the law and `table_limit` alone: an attempt
  // that passes budget.memory first throws. Whatever the limit, it returns nothing at once for a
  // large lattice that is a wide mesh, such as a big grid. Once the diagram is built, the limit
  // rises by `more_for_counts`.
  static std::optional<Recursion> TryWithin(const HeightLattice& lattice,
                                            const SiteWeights& weights, std::optional<int64_t> rank,
                                            size_t table_limit, const Budget& budget,
                                            size_t more_for_counts = 0,
                                            const Grading& grading = {});
  static bool IsWideMesh(const HeightLattice& lattice, const Budget& budget);

  // The total weight of the states, or of those of the fixed rank.
  const mpq_class& count() const;

  // Decodes one uniform ordinal, drawn from the coins of time 0.
  State Draw(const Coins& coins) const;

  // A bijection between 0..count()-1 and the states (of the fixed rank). It depends on the lattice
  // and the rank alone. Both throw InputError if the law has weights, or the argument is not one of
  // those ordinals or states.
  State StateAt(const mpz_class& ordinal) const;
  mpz_class OrdinalOf(const State& state) const;

  // Calls `visit` once on each state (of the fixed rank), until it returns false.
  void ForEachState(const std::function<bool(const State&)>& visit, const Budget& budget) const;

  // Entry [v][k - 1] is the probability that x[v] >= k, for k from 1 to span(v).
  std::vector<std::vector<mpq_class>> Marginals(const Budget& budget) const;

 private:
  struct Tables;

  explicit Recursion(std::shared_ptr<const Tables> tables);

  std::shared_ptr<const Tables> tables_;
};

}  // namespace birkhoff
