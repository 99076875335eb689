#include "verifiers/audit/expectations.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "src/methods/kasteleyn/kasteleyn.h"
#include "src/model/conditions/conditioned.h"
#include "src/model/model.h"
#include "src/spec/name.h"
#include "verifiers/statistics/chi_square.h"

namespace birkhoff::audit {
namespace {

constexpr size_t kTableBytes = size_t{64} << 20;
// Counting by rank takes about the size of the tables times the number of ranks. This is a second.
constexpr size_t kMostRankWork = 20'000'000'000;
constexpr int64_t kMostRanks = 50'000;
constexpr int32_t kMostTilesToCount = 5'000, kMostTilesToList = 20'000,
                  kMostTilesToInvert = 200'000;
constexpr uint64_t kLeastSamples = 100, kEasySamples = 10'000;
constexpr double kMostPooled = 0.01;

Known<Recursion> BuildRecursion(const Model& model, const Budget& budget) {
  const LatticeView* view = model.lattice();
  if (view == nullptr) return {std::nullopt, model.WhyNoLattice()};
  try {
    return Attempt(budget, [&](const Budget& limited) {
      auto tables = Recursion::TryWithin(view->lattice, view->weights, model.spec().law.rank,
                                         kTableBytes, limited, 0, view->grading);
      if (!tables) throw LimitError("the lattice is too wide for the recursion");
      return *tables;
    });
  } catch (const InputError& no_such_rank) {
    return {std::nullopt, no_such_rank.what()};
  }
}

bool HasRankFormula(const Model& model) { return model.formulas() && model.formulas()->by_rank; }

bool HasShortRankFormula(const Expectations& e) {
  return HasRankFormula(e.problem.model()) && e.problem.model().TopRank() <= kMostRanks;
}

std::optional<mpq_class> Total(const Expectations& e, const Budget& budget) {
  const Model& model = e.problem.model();
  if (model.WhyEmpty()) return 0;
  if (e.recursion) return e.recursion->count() * model.lattice()->bottom_weight;
  const bool fixed = model.spec().law.rank.has_value();
  Method method = Method::kFormula;
  if (fixed ? !HasShortRankFormula(e) : !model.formulas()) {
    if (fixed || !model.dimers() || model.TileCount() > kMostTilesToCount) return std::nullopt;
    method = Method::kKasteleyn;
  }
  return Attempt(budget, [&](const Budget& b) { return Count(e.problem, method, b); }).value;
}

Known<ExactLaw> ListObjects(const Expectations& e, const Budget& budget) {
  if (!e.weighted && e.total && *e.total > kListLimits.objects) {
    return {std::nullopt, fmt::format("there are over {} objects", kListLimits.objects)};
  }
  const Model& model = e.problem.model();
  if (model.TileCount() > kMostTilesToList)
    return {std::nullopt, "the objects are too large to list"};
  Known<ExactLaw> list = Attempt(budget, [&](const Budget& limited) {
    return ExactLaw(
        model.spec(), [&](const Object& object) { return model.RankOf(object); }, kListLimits,
        limited);
  });
  if (!list && model.spec().law.rank) list.why_not += ", counting all ranks";
  return list;
}

Known<RankLaw> FindRankLaw(const Expectations& e, const Budget& budget) {
  const Model& model = e.problem.model();
  const Law& law = model.spec().law;
  if (!model.TopRank()) return {std::nullopt, "the objects have no rank"};
  if (law.rank) return {std::nullopt, "the rank is fixed"};
  std::vector<double> logs;
  if (e.list) {
    for (size_t i = 0; i < e.list->objects().size(); ++i) {
      const size_t rank = *e.RankOf(e.list->objects()[i]);
      logs.resize(std::max(logs.size(), rank + 1));
      logs[rank] += e.list_probabilities[i];
    }
    for (double& weight : logs) weight = std::log(weight);
    return {RankLawFromWeights("brute force", std::move(logs))};
  }
  const double log_q = Log(law.q.value_or(1));
  if (HasShortRankFormula(e)) {
    if (const auto counts = Attempt(
            budget, [&](const Budget& b) { return model.formulas()->by_rank().Coefficients(b); })) {
      for (const mpz_class& count : *counts) logs.push_back(Log(count) + logs.size() * log_q);
      return {RankLawFromWeights("the formula", std::move(logs))};
    }
  }
  if (HasRankFormula(model)) {
    return {RankLawFromProduct("the formula", model.formulas()->by_rank().exponents, log_q)};
  }
  if (!e.recursion) return {std::nullopt, e.recursion.why_not};
  return Attempt(budget, [&](const Budget& limited) {
    const LatticeView& view = *model.lattice();
    const size_t bytes = kMostRankWork / (model.TopRank().value_or(0) + 1);
    if (bytes < kTableBytes &&
        !Recursion::TryWithin(view.lattice, view.weights, std::nullopt, bytes, limited)) {
      throw LimitError("the recursion would take too long to count by rank");
    }
    for (const mpq_class& weight :
         CountStatesByRank(view.lattice, view.weights, limited, view.grading)) {
      logs.push_back(Log(weight));
    }
    return RankLawFromWeights("the recursion", std::move(logs));
  });
}

TileLaw TilesByRecursion(const Model& model, const Recursion& recursion, const Budget& budget) {
  const auto marginals = recursion.Marginals(budget);
  const auto at_least = [&](Site site, Height level) { return marginals[site][level - 1]; };
  TileLaw law{"the recursion"};
  for (int32_t tile = 0; tile < model.TileCount(); ++tile) {
    budget.Check();
    law.probabilities.push_back(model.tiles()->TileForm(tile)->Mean(at_least).get_d());
  }
  return law;
}

Known<TileLaw> FindTileLaw(const Expectations& e, const Budget& budget) {
  const Model& model = e.problem.model();
  if (model.TileCount() == 0) return {std::nullopt, "the objects have no tiles"};
  if (e.list) {
    TileLaw law{"brute force", std::vector<double>(model.TileCount())};
    for (size_t i = 0; i < e.list->objects().size(); ++i) {
      budget.Check();
      for (const int32_t tile : model.tiles()->TilesOf(e.list->objects()[i])) {
        law.probabilities[tile] += e.list_probabilities[i];
      }
    }
    return {std::move(law)};
  }
  Known<TileLaw> law = {std::nullopt, e.recursion.why_not};
  if (model.dimers() && !model.spec().law.rank && model.TileCount() <= kMostTilesToInvert) {
    law = Attempt(budget, [&](const Budget& limited) {
      const DimerView& view = model.dimers()->view();
      std::vector<double> by_edge = EdgeProbabilities(view.graph, view.weights, limited);
      by_edge.resize(model.TileCount());  // conditions add edges that are no tiles
      return TileLaw{"the inverse Kasteleyn matrix", std::move(by_edge)};
    });
  }
  if (law || !e.recursion) return law;
  if (!model.tiles()->TileForm(0)) return {std::nullopt, "the recursion does not give these tiles"};
  return Attempt(budget, [&](const Budget& b) { return TilesByRecursion(model, *e.recursion, b); });
}

// Where the test of all objects is within easy reach, a pass must include it.
uint64_t LeastSamples(std::vector<double> probabilities) {
  std::sort(probabilities.begin(), probabilities.end());
  double thin = 0;
  for (const double probability : probabilities) {
    thin += probability;
    if (thin <= 0.5) continue;
    const double needed = std::ceil(kLeastExpected / probability - 1e-6);
    return needed <= kEasySamples ? std::max<uint64_t>(needed, kLeastSamples) : kLeastSamples;
  }
  return kLeastSamples;
}

}  // namespace

std::optional<int64_t> Expectations::RankOf(const Object& object) const {
  const std::optional<int64_t> rank = definition->RankOf(object);
  return rank ? rank : problem.model().RankOf(object);
}

Expectations Expect(const Problem& problem, const Budget& budget) {
  problem.model().RequireRoom(budget);
  if (budget.progress) budget.progress("working out the exact law");
  const Spec& spec = problem.spec();
  const Law& law = spec.law;
  Expectations e{problem, Define(spec)};
  e.explicit_weights = !law.vertex_weights.empty() || law.fugacity || law.periodic ||
                       !spec.graph.weights.empty() || law.six_vertex || law.x;
  e.weighted = e.explicit_weights || law.q.value_or(1) != 1;
  e.recursion = BuildRecursion(problem.model(), budget);
  e.total = Total(e, budget);
  e.list = ListObjects(e, budget);
  if (e.list) {
    e.total = e.list->total();
    e.list_probabilities = e.list->Probabilities();
  }
  e.refined = e.definition->Refined();
  e.least_samples = LeastSamples(e.list_probabilities);
  if (e.empty()) {
    e.ranks.why_not = e.tiles.why_not = "there are no objects";
  } else {
    e.ranks = FindRankLaw(e, budget);
    e.tiles = FindTileLaw(e, budget);
  }
  return e;
}

bool ListCoversTheLaw(const Expectations& expectations, uint64_t samples) {
  double thin = 0;
  for (const double probability : expectations.list_probabilities) {
    if (probability * samples < kLeastExpected - 1e-6) thin += probability;
  }
  return expectations.list && thin <= kMostPooled;
}

int64_t EntriesOf(const Model& model) {
  return std::accumulate(model.spec().sizes.begin(), model.spec().sizes.end(), int64_t{0});
}

double SizeOfObjects(const Model& model) {
  return model.TileCount() > 0 ? model.TileCount() : 8.0 * EntriesOf(model);
}

std::string Describe(const Expectations& expectations) {
  const Spec& spec = expectations.problem.spec();
  std::string text = NameOfObjects(spec);
  if (spec.law.q) text += ", q = " + spec.law.q->get_str();
  const auto& abc = spec.law.six_vertex;
  if (abc) {
    text += fmt::format(", six-vertex {},{},{}", (*abc)[0].get_str(), (*abc)[1].get_str(),
                        (*abc)[2].get_str());
  }
  if (spec.law.x) text += ", x = " + spec.law.x->get_str();
  if (expectations.explicit_weights && !abc && !spec.law.x) text += ", weighted";
  if (spec.law.rank) text += fmt::format(", rank {}", *spec.law.rank);
  return text + DescribeConditions(spec);
}

}  // namespace birkhoff::audit
