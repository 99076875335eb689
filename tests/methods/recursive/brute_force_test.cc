// Every result of the recursion against a list of all states, on random small lattices.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "src/methods/recursive/expansion.h"
#include "src/methods/recursive/recursion.h"
#include "src/methods/recursive/splitting.h"
#include "src/methods/recursive/tables.h"
#include "tests/methods/recursive/lattices.h"

namespace birkhoff {
namespace {

int Between(int low, int high) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1));
}

// The links hold at a planted solution, so there is one. They are often tight, which ties sites.
// A tall system has a site too tall for keys of single bytes.
HeightLattice AnySystem(int nodes, bool tall) {
  HeightSystem system;
  Heights planted;
  for (Node v = 0; v < nodes; ++v) {
    planted.push_back(Between(-3, 3));
    system.bottom.push_back(planted[v] - Between(0, 1));
    system.top.push_back(planted[v] + (tall && v == 0 ? Between(120, 135) : Between(0, 2)));
  }
  for (int links = Between(0, 3 * nodes); links > 0; --links) {
    const Node u = Between(0, nodes - 1), v = Between(0, nodes - 1);
    const Height slack = tall && u == 0 ? Between(115, 135) : Between(0, 2);
    system.links.push_back({u, v, planted[u] - planted[v] + slack});
  }
  return *HeightLattice::Normalise(system);
}

HeightLattice AnyPoset() {
  const int size = Between(2, 11);
  std::vector<Poset::Relation> relations;
  for (int count = Between(size / 2, 2 * size); count > 0; --count) {
    const int b = Between(1, size - 1);
    relations.emplace_back(Between(0, b - 1), b);
  }
  return ShuffledIdeals(size, relations);
}

HeightLattice AnyLattice() {
  if (Between(0, 1) == 0) return AnyPoset();
  return Between(0, 3) == 0 ? AnySystem(Between(1, 3), true) : AnySystem(Between(0, 7), false);
}

// Adds weights on up to `most` differences, between any sites, linked or not. A table covers just
// the differences that states have.
void AddDifferences(const HeightLattice& lattice, int most, const std::function<mpq_class()>& entry,
                    SiteWeights& weights) {
  const std::vector<State> states = AllStates(lattice);
  for (int count = lattice.sites() == 0 ? 0 : Between(0, most); count > 0; --count) {
    const Site u = Between(0, lattice.sites() - 1), other = Between(0, lattice.sites() - 1);
    const Site v = other == u ? kFrozen : other;
    std::set<Height> seen;
    for (const State& x : states) seen.insert(x[u] - (v == kFrozen ? 0 : x[v]));
    weights.differences.push_back(
        {u, v, *seen.begin(), static_cast<int32_t>(weights.tables.size())});
    std::ranges::generate(weights.tables.emplace_back(seen.size()), entry);
  }
}

// Uniform, one q, or several, and perhaps weights on differences. Some have numerators or
// denominators of more than a limb.
SiteWeights AnyWeights(const HeightLattice& lattice) {
  const auto any_term = [] {
    return mpz_class(mpz_class(Between(1, 7)) << 70 * (Between(0, 5) / 5));
  };
  SiteWeights weights;
  const auto any_weight = [&]() -> mpq_class { return mpq_class(any_term()) / any_term(); };
  if (Between(0, 1) == 1) AddDifferences(lattice, 6, any_weight, weights);
  const int values = Between(0, 3);
  if (values == 0) return weights;
  weights.values.clear();
  for (int i = 0; i < values; ++i) weights.values.push_back(any_weight());
  for (Site v = 0; values > 1 && v < lattice.sites(); ++v) {
    weights.value_of.push_back(Between(0, values - 1));
  }
  return weights;
}

std::optional<int64_t> AnyRank(const HeightLattice& lattice) {
  if (Between(0, 1) == 0) return std::nullopt;
  return Between(0, static_cast<int>(Rank(lattice.Top())));
}

std::vector<State> StatesOfRank(const HeightLattice& lattice, std::optional<int64_t> rank) {
  std::vector<State> states = AllStates(lattice);
  std::erase_if(states, [&](const State& state) { return rank && Rank(state) != *rank; });
  return states;
}

RC_GTEST_PROP(BruteForce, CountsInAllAndByRank, ()) {
  const HeightLattice lattice = AnyLattice();
  const SiteWeights weights = AnyWeights(lattice);
  std::vector<mpq_class> by_rank(Rank(lattice.Top()) + 1);
  mpq_class total;
  for (const State& state : AllStates(lattice)) {
    const mpq_class weight = WeightOfState(weights, state);
    by_rank[Rank(state)] += weight;
    total += weight;
  }
  RC_ASSERT(CountStates(lattice, weights, {}) == total);
  RC_ASSERT(CountStatesByRank(lattice, weights, {}) == by_rank);
  recursive::Splitting splitting(lattice, weights);
  const bool counted = splitting.Try(/*work=*/1e18, /*bytes=*/SIZE_MAX, {});
  RC_ASSERT(counted == weights.differences.empty());
  if (counted) RC_ASSERT(splitting.counts() == std::vector{total});
  const std::optional<int64_t> rank = AnyRank(lattice);
  RC_ASSERT(Recursion(lattice, weights, rank, {}).count() == (rank ? by_rank[*rank] : total));
}

RC_GTEST_PROP(BruteForce, SplittingCountsByRank, ()) {
  const HeightLattice lattice = AnyLattice();
  SiteWeights weights = AnyWeights(lattice);
  weights.differences.clear();
  Grading grading{.bottom = Between(0, 2)};
  for (Site v = 0; v < lattice.sites(); ++v) grading.rises.push_back(Between(1, 3));
  std::vector<mpq_class> by_rank(grading.RankOf(lattice.Top()) - grading.bottom + 1);
  for (const State& state : AllStates(lattice)) {
    by_rank[grading.RankOf(state) - grading.bottom] += WeightOfState(weights, state);
  }
  recursive::Splitting splitting(lattice, weights, &grading);
  RC_ASSERT(splitting.Try(/*work=*/1e18, /*bytes=*/SIZE_MAX, {}));
  RC_ASSERT(splitting.counts() == by_rank);
}

RC_GTEST_PROP(BruteForce, Marginals, ()) {
  const HeightLattice lattice = AnyLattice();
  const SiteWeights weights = AnyWeights(lattice);
  const std::optional<int64_t> rank = AnyRank(lattice);
  std::vector<std::vector<mpq_class>> expected;
  for (const Height span : lattice.Top()) expected.emplace_back(span + 1);
  mpq_class total;
  for (const State& state : StatesOfRank(lattice, rank)) {
    const mpq_class weight = WeightOfState(weights, state);
    total += weight;
    for (Site v = 0; v < lattice.sites(); ++v) expected[v][state[v]] += weight;
  }
  for (std::vector<mpq_class>& row : expected) {
    row.erase(row.begin());
    for (mpq_class& weight : row) weight /= total;
    for (size_t k = row.size() - 1; k > 0; --k) row[k - 1] += row[k];
  }
  RC_ASSERT(Recursion(lattice, weights, rank, {}).Marginals({}) == expected);
}

RC_GTEST_PROP(BruteForce, OrdinalsAreABijection, ()) {
  const HeightLattice lattice = AnyLattice();
  const std::optional<int64_t> rank = AnyRank(lattice);
  const Recursion recursion(lattice, {}, rank, {});
  std::vector<State> listed;
  recursion.ForEachState(
      [&](const State& state) {
        listed.push_back(state);
        return true;
      },
      {});
  for (size_t i = 0; i < listed.size(); ++i) {
    RC_ASSERT(recursion.StateAt(i) == listed[i]);
    RC_ASSERT(recursion.OrdinalOf(listed[i]) == i);
  }
  std::ranges::sort(listed);
  RC_ASSERT(listed == StatesOfRank(lattice, rank));
}

recursive::Tables TablesInOrder(const HeightLattice& lattice, const recursive::Order& order,
                                const SiteWeights& weights, std::optional<int64_t> rank) {
  const Budget budget;
  recursive::Meter meter(budget);
  recursive::Tightener tightener(lattice, {lattice, weights});
  recursive::Expansion expansion(lattice, order, tightener, meter);
  while (!expansion.finished()) expansion.Advance();
  const recursive::Diagram diagram = expansion.TakeDiagram();
  const recursive::Factors factors(diagram, weights, meter);
  const auto keep = recursive::Keep::kAll;
  return {lattice.sites(), rank, diagram, factors,
          rank ? CountByRank(diagram, factors, {*rank, *rank + 1}, keep, meter)
               : CountTotals(diagram, factors, keep, meter)};
}

recursive::Order AnyOrder(const HeightLattice& lattice) {
  recursive::Order order;
  for (Site v = 0; v < lattice.sites(); ++v) order.insert(order.begin() + Between(0, v), v);
  return order;
}

// Small lattices never get past the first order of the race, so this tries the others.
RC_GTEST_PROP(BruteForce, EveryOrderGivesTheSameStates, ()) {
  const HeightLattice lattice = AnyLattice();
  const std::optional<int64_t> rank = AnyRank(lattice);
  const std::vector<State> expected = StatesOfRank(lattice, rank);
  const Budget budget;
  recursive::Meter meter(budget);
  for (const recursive::Order& order :
       {BreadthFirstOrder(lattice, meter), DepthFirstOrder(lattice, meter),
        GivenOrder(lattice, meter), AnyOrder(lattice)}) {
    const recursive::Tables tables = TablesInOrder(lattice, order, {}, rank);
    RC_ASSERT(mpz_class(tables.CountOf(0, tables.Root()).get()) == expected.size());
    std::vector<State> decoded;
    for (size_t i = 0; i < expected.size(); ++i) decoded.push_back(Decode(tables, i));
    std::ranges::sort(decoded);
    RC_ASSERT(decoded == expected);
  }
}

RC_GTEST_PROP(BruteForce, EveryOrderGivesTheSameWeight, ()) {
  const HeightLattice lattice = AnyLattice();
  const SiteWeights weights = AnyWeights(lattice);
  mpq_class total;
  for (const State& state : AllStates(lattice)) total += WeightOfState(weights, state);
  const recursive::Tables tables = TablesInOrder(lattice, AnyOrder(lattice), weights, std::nullopt);
  RC_ASSERT(mpz_class(tables.CountOf(0, tables.Root()).get()) ==
            total * tables.factors.denominator());
}

// Beyond brute force, and large enough that the searches along links run out of allowance.
RC_GTEST_PROP(Orders, AgreeOnLargerSystems, ()) {
  const HeightLattice lattice = AnySystem(Between(10, 22), false);
  const recursive::Tables tables = TablesInOrder(lattice, AnyOrder(lattice), {}, std::nullopt);
  const mpz_class count(tables.CountOf(0, tables.Root()).get());
  RC_ASSERT(CountStates(lattice, {}, {}) == count);
  for (int i = 0; i < 10; ++i) RC_ASSERT(lattice.Contains(Decode(tables, count * i / 10)));
}

// This is the exactness of a weighted draw, with no statistics.
RC_GTEST_PROP(BruteForce, AStateHasOrdinalsInProportionToItsWeight, ()) {
  const HeightLattice lattice = PartsLattice(Between(1, 2), Between(1, 3), 1);
  const HeightLattice tall = PartsLattice(1, Between(1, 3), 2);
  const HeightLattice& chosen = Between(0, 1) == 0 ? lattice : tall;
  SiteWeights weights{{mpq_class(2, 3), 3, 1, mpq_class(1, 2)}, {}};
  for (Site v = 0; v < chosen.sites(); ++v) weights.value_of.push_back(Between(0, 3));
  AddDifferences(
      chosen, 2, [] { return mpq_class(Between(1, 2)); }, weights);
  const std::optional<int64_t> rank = AnyRank(chosen);
  const recursive::Tables tables = TablesInOrder(chosen, AnyOrder(chosen), weights, rank);
  std::map<State, mpq_class> ordinals, expected;
  const mpz_class count(tables.CountOf(0, tables.Root()).get());
  for (mpz_class i = 0; i < count; ++i) ++ordinals[Decode(tables, i)];
  for (const State& state : StatesOfRank(chosen, rank)) {
    expected[state] = WeightOfState(weights, state) * tables.factors.denominator();
  }
  RC_ASSERT(ordinals == expected);
}

}  // namespace
}  // namespace birkhoff
