#include "src/methods/recursive/recursion.h"

#include <fmt/format.h>

#include <utility>

#include "src/base/error.h"
#include "src/methods/recursive/orders.h"
#include "src/methods/recursive/tables.h"
#include "src/random/exact.h"

namespace birkhoff {
namespace {

using recursive::Borrowed;
using recursive::Counts;
using recursive::Diagram;
using recursive::Factors;
using recursive::Keep;
using recursive::Meter;

// About the least that a branch costs: in the diagram alone, and with the counts kept.
constexpr size_t kBytesToCount = 8;
constexpr size_t kBytesToSample = 12;

mpq_class Unscaled(const Borrowed& count, const Factors& factors) {
  mpq_class weight(mpz_class(count.get()), factors.denominator());
  weight.canonicalize();
  return weight;
}

recursive::Tables BuildTables(const HeightLattice& lattice, const SiteWeights& weights,
                              std::optional<int64_t> rank, Meter& meter) {
  Diagram diagram = BuildDiagram(lattice, kBytesToSample, meter);
  meter.TurnToCounts();
  Factors factors(diagram.steps, weights, meter);
  Counts counts = rank ? CountByRank(diagram, factors, {*rank, *rank + 1}, Keep::kAll, meter)
                       : CountTotals(diagram, factors, Keep::kAll, meter);
  return {lattice.sites(),   rank,        std::move(diagram), std::move(factors),
          std::move(counts), meter.used()};
}

// A distributive lattice has states of every rank up to the top's.
void RequireRank(const HeightLattice& lattice, std::optional<int64_t> rank) {
  if (!rank || (*rank >= 0 && *rank <= Rank(lattice.Top()))) return;
  throw InputError(
      fmt::format("no object has rank {}: the ranks run from 0 to {}", *rank, Rank(lattice.Top())));
}

void RequireUniform(const recursive::Tables& tables) {
  if (!tables.factors.uniform()) throw InputError("objects have ordinals only without weights");
}

}  // namespace

mpq_class CountStates(const HeightLattice& lattice, const SiteWeights& weights,
                      const Budget& budget) {
  Meter meter(budget);
  const Diagram diagram = BuildDiagram(lattice, kBytesToCount, meter);
  const Factors factors(diagram.steps, weights, meter);
  const Counts counts = CountTotals(diagram, factors, Keep::kRoot, meter);
  return Unscaled(Borrowed(counts.Of(0).At(0, 0)), factors);
}

mpq_class CountStatesOfRank(const HeightLattice& lattice, const SiteWeights& weights, int64_t rank,
                            const Budget& budget) {
  RequireRank(lattice, rank);
  Meter meter(budget);
  const Diagram diagram = BuildDiagram(lattice, kBytesToCount, meter);
  const Factors factors(diagram.steps, weights, meter);
  const Counts counts = CountByRank(diagram, factors, {rank, rank + 1}, Keep::kRoot, meter);
  return Unscaled(Borrowed(counts.Of(0).At(0, rank)), factors);
}

std::vector<mpq_class> CountStatesByRank(const HeightLattice& lattice, const SiteWeights& weights,
                                         const Budget& budget) {
  Meter meter(budget);
  const Diagram diagram = BuildDiagram(lattice, kBytesToCount, meter);
  const Factors factors(diagram.steps, weights, meter);
  const int64_t ranks = Rank(lattice.Top()) + 1;
  const Counts counts = CountByRank(diagram, factors, {0, ranks}, Keep::kRoot, meter);
  const recursive::Table& root = counts.Of(0);
  const size_t limbs = root.width + mpz_size(factors.denominator().get_mpz_t());
  meter.Take(ranks, 2 * sizeof(mpq_class) + limbs * sizeof(mp_limb_t));
  std::vector<mpq_class> by_rank(ranks);
  for (int64_t rank = 0; rank < ranks; ++rank) {
    by_rank[rank] = Unscaled(Borrowed(root.At(0, rank)), factors);
    meter.Work(limbs);
  }
  return by_rank;
}

struct Recursion::Tables : recursive::Tables {
  Tables(const HeightLattice& lattice, const SiteWeights& weights, std::optional<int64_t> rank,
         Meter meter)
      : recursive::Tables(BuildTables(lattice, weights, rank, meter)),
        ordinals(CountOf(0, Root()).get()),
        count(Unscaled(CountOf(0, Root()), factors)) {}

  mpz_class ordinals;
  mpq_class count;
};

Recursion::Recursion(std::shared_ptr<const Tables> tables) : tables_(std::move(tables)) {}

Recursion::Recursion(const HeightLattice& lattice, const SiteWeights& weights,
                     std::optional<int64_t> rank, const Budget& budget) {
  RequireRank(lattice, rank);
  tables_ = std::make_shared<Tables>(lattice, weights, rank, Meter(budget));
}

bool Recursion::IsWideMesh(const HeightLattice& lattice, const Budget& budget) {
  Meter meter(budget);
  return HasWideMesh(lattice, meter);
}

std::optional<Recursion> Recursion::TryWithin(const HeightLattice& lattice,
                                              const SiteWeights& weights,
                                              std::optional<int64_t> rank, size_t table_limit,
                                              const Budget& budget, size_t more_for_counts) {
  RequireRank(lattice, rank);
  try {
    Meter meter(budget, table_limit, more_for_counts);
    meter.Foresee(recursive::FewestBranches(lattice), kBytesToSample);
    if (HasWideMesh(lattice, meter)) return std::nullopt;
    return Recursion(std::make_shared<Tables>(lattice, weights, rank, meter));
  } catch (const recursive::OverTableLimit&) {
    return std::nullopt;
  }
}

const mpq_class& Recursion::count() const { return tables_->count; }

State Recursion::Draw(const Coins& coins) const {
  WordStream words(coins);
  return Decode(*tables_, UniformBelow(tables_->ordinals, words));
}

State Recursion::StateAt(const mpz_class& ordinal) const {
  RequireUniform(*tables_);
  if (ordinal < 0 || ordinal >= tables_->ordinals) {
    throw InputError(fmt::format("there is no ordinal {} among {} objects", ordinal.get_str(),
                                 tables_->ordinals.get_str()));
  }
  return Decode(*tables_, ordinal);
}

mpz_class Recursion::OrdinalOf(const State& state) const {
  RequireUniform(*tables_);
  std::optional<mpz_class> ordinal = Encode(*tables_, state);
  if (!ordinal) throw InputError("these heights are not one of the states that were counted");
  return std::move(*ordinal);
}

void Recursion::ForEachState(const std::function<bool(const State&)>& visit,
                             const Budget& budget) const {
  Enumerate(*tables_, visit, budget);
}

std::vector<std::vector<mpq_class>> Recursion::Marginals(const Budget& budget) const {
  return recursive::Marginals(*tables_, budget);
}

}  // namespace birkhoff
