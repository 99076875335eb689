#include "src/methods/recursive/recursion.h"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "src/base/error.h"
#include "src/methods/recursive/orders.h"
#include "src/methods/recursive/splitting.h"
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
using recursive::Ranks;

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
  const Ranks ranks = counts.Of(0).RanksOf(0);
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

// The total weight of each of the `wanted` ranks above the bottom, or else the one total.
std::vector<mpq_class> CountOnDiagram(const Diagram& diagram, const SiteWeights& weights,
                                      std::optional<Ranks> wanted, Meter& meter) {
  const Factors factors(diagram, weights, meter);
  const Counts counts = wanted ? CountByRank(diagram, factors, *wanted, Keep::kRoot, meter)
                               : CountTotals(diagram, factors, Keep::kRoot, meter);
  const Ranks ranks = wanted.value_or(Ranks{0, 1});
  const size_t limbs = counts.Of(0).width + mpz_size(factors.denominator().get_mpz_t());
  meter.Take(ranks.size(), 2 * sizeof(mpq_class) + limbs * sizeof(mp_limb_t));
  std::vector<mpq_class> totals(ranks.size());
  for (int64_t rank = ranks.begin; rank < ranks.end; ++rank) {
    totals[rank - ranks.begin] = WeightOfRank(counts, factors, rank);
    meter.Work(limbs);
  }
  return totals;
}

// The same. Once the diagram looks slow, splitting may have the work that is forecast for it, which
// errs low, or work in proportion to the bytes that it has taken. If the diagram does not fit,
// splitting may have as much as it likes.
std::vector<mpq_class> Count(const HeightLattice& lattice, const SiteWeights& weights,
                             std::optional<Ranks> wanted, const Grading& grading,
                             const Budget& budget) {
  constexpr uint64_t kLeastOffer = 1 << 23;
  recursive::Splitting splitting(lattice, weights, wanted ? &grading : nullptr);
  try {
    Meter meter(budget);
    const auto rival = [&](uint64_t forecast) {
      const uint64_t offer = std::max<uint64_t>(forecast, meter.used() / 2);
      return offer >= kLeastOffer &&
             splitting.Try(static_cast<double>(offer), budget.memory - meter.used(), budget);
    };
    Diagram diagram = BuildDiagram(lattice, {lattice, weights}, kBytesToCount, meter, rival);
    Grade(diagram, grading);
    if (!diagram.steps.empty()) return CountOnDiagram(diagram, weights, wanted, meter);
  } catch (const Stopped&) {
    throw;
  } catch (const LimitError&) {
    if (!splitting.Try(std::numeric_limits<double>::max(), budget.memory, budget)) throw;
  }
  const Ranks ranks = wanted.value_or(Ranks{0, 1});
  return {splitting.counts().begin() + ranks.begin, splitting.counts().begin() + ranks.end};
}

}  // namespace

mpq_class CountStates(const HeightLattice& lattice, const SiteWeights& weights,
                      const Budget& budget) {
  return Count(lattice, weights, std::nullopt, {}, budget)[0];
}

mpq_class CountStatesOfRank(const HeightLattice& lattice, const SiteWeights& weights, int64_t rank,
                            const Budget& budget, const Grading& grading) {
  RequireRank(lattice, rank, grading);
  rank -= grading.bottom;
  return Count(lattice, weights, Ranks{rank, rank + 1}, grading, budget)[0];
}

std::vector<mpq_class> CountStatesByRank(const HeightLattice& lattice, const SiteWeights& weights,
                                         const Budget& budget, const Grading& grading) {
  const int64_t ranks = grading.RankOf(lattice.Top()) - grading.bottom + 1;
  std::vector<mpq_class> by_rank = Count(lattice, weights, Ranks{0, ranks}, grading, budget);
  Meter(budget).Take(grading.bottom + ranks, 2 * sizeof(mpq_class));
  by_rank.insert(by_rank.begin(), grading.bottom, mpq_class());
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
