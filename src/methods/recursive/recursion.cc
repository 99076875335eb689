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

void Grade(Diagram& diagram, const Grading& grading) {
  for (recursive::Step& step : diagram.steps) {
    if (step.site != recursive::kNoSite) step.rise = grading.RiseOf(step.site);
  }
}

// The root's count. In a sublattice, a rank may have no state.
mpq_class WeightOfRank(const Counts& counts, const Factors& factors, int64_t above_bottom) {
  const recursive::Ranks ranks = counts.Of(0).RanksOf(0);
  if (above_bottom < ranks.begin || above_bottom >= ranks.end) return 0;
  return Unscaled(Borrowed(counts.Of(0).At(0, above_bottom)), factors);
}

recursive::Tables BuildTables(const HeightLattice& lattice, const SiteWeights& weights,
                              std::optional<int64_t> rank, const Grading& grading, Meter& meter) {
  if (rank) *rank -= grading.bottom;
  Diagram diagram = BuildDiagram(lattice, {lattice, weights}, kBytesToSample, meter);
  Grade(diagram, grading);
  meter.TurnToCounts();
  Factors factors(diagram, weights, meter);
  Counts counts = rank ? CountByRank(diagram, factors, {*rank, *rank + 1}, Keep::kAll, meter)
                       : CountTotals(diagram, factors, Keep::kAll, meter);
  if (rank && WeightOfRank(counts, factors, *rank) == 0) {
    throw InputError(fmt::format("no object has rank {}", *rank + grading.bottom));
  }
  return {lattice.sites(),   rank,        std::move(diagram), std::move(factors),
          std::move(counts), meter.used()};
}

void RequireRank(const HeightLattice& lattice, std::optional<int64_t> rank,
                 const Grading& grading) {
  const int64_t top = grading.RankOf(lattice.Top());
  if (!rank || (*rank >= grading.bottom && *rank <= top)) return;
  throw InputError(fmt::format("no object has rank {}: the ranks run from {} to {}", *rank,
                               grading.bottom, top));
}

void RequireUniform(const recursive::Tables& tables) {
  if (!tables.factors.uniform()) throw InputError("objects have ordinals only without weights");
}

}  // namespace

mpq_class CountStates(const HeightLattice& lattice, const SiteWeights& weights,
                      const Budget& budget) {
  Meter meter(budget);
  const Diagram diagram = BuildDiagram(lattice, {lattice, weights}, kBytesToCount, meter);
  const Factors factors(diagram, weights, meter);
  const Counts counts = CountTotals(diagram, factors, Keep::kRoot, meter);
  return Unscaled(Borrowed(counts.Of(0).At(0, 0)), factors);
}

mpq_class CountStatesOfRank(const HeightLattice& lattice, const SiteWeights& weights, int64_t rank,
                            const Budget& budget, const Grading& grading) {
  RequireRank(lattice, rank, grading);
  rank -= grading.bottom;
  Meter meter(budget);
  Diagram diagram = BuildDiagram(lattice, {lattice, weights}, kBytesToCount, meter);
  Grade(diagram, grading);
  const Factors factors(diagram, weights, meter);
  const Counts counts = CountByRank(diagram, factors, {rank, rank + 1}, Keep::kRoot, meter);
  return WeightOfRank(counts, factors, rank);
}

std::vector<mpq_class> CountStatesByRank(const HeightLattice& lattice, const SiteWeights& weights,
                                         const Budget& budget, const Grading& grading) {
  Meter meter(budget);
  Diagram diagram = BuildDiagram(lattice, {lattice, weights}, kBytesToCount, meter);
  Grade(diagram, grading);
  const Factors factors(diagram, weights, meter);
  const int64_t ranks = grading.RankOf(lattice.Top()) - grading.bottom + 1;
  const Counts counts = CountByRank(diagram, factors, {0, ranks}, Keep::kRoot, meter);
  const recursive::Table& root = counts.Of(0);
  const size_t limbs = root.width + mpz_size(factors.denominator().get_mpz_t());
  meter.Take(ranks, 2 * sizeof(mpq_class) + limbs * sizeof(mp_limb_t));
  meter.Take(grading.bottom, 2 * sizeof(mpq_class));
  std::vector<mpq_class> by_rank(grading.bottom + ranks);
  for (int64_t rank = 0; rank < ranks; ++rank) {
    by_rank[grading.bottom + rank] = Unscaled(Borrowed(root.At(0, rank)), factors);
    meter.Work(limbs);
  }
  return by_rank;
}

struct Recursion::Tables : recursive::Tables {
  Tables(const HeightLattice& lattice, const SiteWeights& weights, std::optional<int64_t> rank,
         const Grading& grading, Meter meter)
      : recursive::Tables(BuildTables(lattice, weights, rank, grading, meter)),
        ordinals(CountOf(0, Root()).get()),
        count(Unscaled(CountOf(0, Root()), factors)) {}

  mpz_class ordinals;
  mpq_class count;
};

Recursion::Recursion(std::shared_ptr<const Tables> tables) : tables_(std::move(tables)) {}

Recursion::Recursion(const HeightLattice& lattice, const SiteWeights& weights,
                     std::optional<int64_t> rank, const Budget& budget, const Grading& grading) {
  RequireRank(lattice, rank, grading);
  tables_ = std::make_shared<Tables>(lattice, weights, rank, grading, Meter(budget));
}

bool Recursion::IsWideMesh(const HeightLattice& lattice, const Budget& budget) {
  Meter meter(budget);
  return HasWideMesh(lattice, meter);
}

std::optional<Recursion> Recursion::TryWithin(const HeightLattice& lattice,
                                              const SiteWeights& weights,
                                              std::optional<int64_t> rank, size_t table_limit,
                                              const Budget& budget, size_t more_for_counts,
                                              const Grading& grading) {
  RequireRank(lattice, rank, grading);
  try {
    Meter meter(budget, table_limit, more_for_counts);
    meter.Foresee(recursive::FewestBranches(lattice), kBytesToSample);
    if (HasWideMesh(lattice, meter)) return std::nullopt;
    return Recursion(std::make_shared<Tables>(lattice, weights, rank, grading, meter));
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
