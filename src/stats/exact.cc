#include <fmt/core.h>

#include <algorithm>

#include "src/api/methods.h"
#include "src/base/error.h"
#include "src/methods/kasteleyn/kasteleyn.h"
#include "src/methods/recursive/recursion.h"
#include "src/stats/summary.h"

namespace birkhoff {
namespace {

// Up to this size of tables, `auto` prefers the recursion, whose answers are rational.
constexpr size_t kSmallTables = size_t{32} << 20;

std::vector<Estimate> Exactly(const std::vector<double>& values) {
  std::vector<Estimate> estimates;
  for (const double value : values) estimates.push_back({value, 0});
  return estimates;
}

Summary FromMeans(const Model& model, Method method, const std::vector<double>& tiles,
                  std::vector<double> heights) {
  if (heights.empty() && !tiles.empty()) heights = model.MeanHeights(tiles).value_or(heights);
  return {fmt::format("exact, by {}", NameOf(method)), std::string(NameOf(method)), Exactly(tiles),
          Exactly(heights)};
}

Summary ByRecursion(const Model& model, const Recursion& recursion, const Budget& budget) {
  const std::vector<std::vector<mpq_class>> marginals = recursion.Marginals(budget);
  const auto at_least = [&](Site site, Height level) { return marginals[site][level - 1]; };
  const auto means = [&](int32_t count, auto form_of) {
    std::vector<double> values;
    for (int32_t i = 0; i < count; ++i) {
      budget.Check();
      const std::optional<LinearForm> form = (model.*form_of)(i);
      if (!form) return std::vector<double>();
      values.push_back(Nearest(form->Mean(at_least)));
    }
    return values;
  };
  return FromMeans(model, Method::kRecursive, means(model.TileCount(), &Model::TileForm),
                   means(model.HeightPoints().size(), &Model::HeightForm));
}

Summary ByKasteleyn(const Model& model, const Budget& budget) {
  const DimerView& dimers = *model.dimers();
  return FromMeans(model, Method::kKasteleyn,
                   EdgeProbabilities(dimers.graph, dimers.weights, budget), {});
}

void RequireObjects(const Model& model) {
  if (const std::optional<std::string> why = model.WhyEmpty()) {
    throw InputError("there are no objects: " + *why);
  }
}

}  // namespace

Summary ExactSummary(const Problem& problem, Method method, const Budget& budget) {
  RequireRoom(problem, budget);
  const Model& model = problem.model();
  RequireObjects(model);
  if (method == Method::kCftp || method == Method::kFormula) {
    throw InputError(
        fmt::format("exact statistics come from recursive or kasteleyn, not {}", NameOf(method)));
  }
  const std::optional<std::string> no_recursion = WhyNot(problem, Method::kRecursive);
  const std::optional<std::string> no_kasteleyn = WhyNot(problem, Method::kKasteleyn);
  const bool recursion = !no_recursion && method != Method::kKasteleyn;
  const bool kasteleyn = !no_kasteleyn && method != Method::kRecursive;
  if (!recursion && !kasteleyn) {
    throw InputError("there are no exact statistics: " +
                     *(method == Method::kKasteleyn ? no_kasteleyn : no_recursion));
  }
  if (!recursion) return ByKasteleyn(model, budget);

  const LatticeView& view = *model.lattice();
  const std::optional<int64_t> rank = problem.spec().law.rank;
  if (!kasteleyn)
    return ByRecursion(model, Recursion(view.lattice, view.weights, rank, budget), budget);
  const std::optional<Recursion> small =
      Recursion::TryWithin(view.lattice, view.weights, rank, kSmallTables, budget);
  return small ? ByRecursion(model, *small, budget) : ByKasteleyn(model, budget);
}

Summary ExactRanks(const Problem& problem, Method method, const Budget& budget) {
  RequireObjects(problem.model());
  const std::vector<mpq_class> weights = CountByRank(problem, method, budget);
  const std::optional<int64_t> fixed = problem.spec().law.rank;
  const auto counts = [&](int64_t rank) {
    return weights[rank] != 0 && fixed.value_or(rank) == rank;
  };
  mpq_class total, sum, sum_of_squares;
  for (int64_t rank = 0; rank < std::ssize(weights); ++rank) {
    budget.Check();
    if (!counts(rank)) continue;
    total += weights[rank];
    sum += weights[rank] * rank;
    sum_of_squares += weights[rank] * rank * rank;
  }
  if (total == 0) throw InputError("there are no objects of that rank");

  Summary summary{"exact", std::string(NameOf(method))};
  for (int64_t rank = 0; rank < std::ssize(weights); ++rank) {
    budget.Check();
    if (counts(rank)) summary.ranks[rank] = {Nearest(weights[rank] / total), 0};
  }
  const mpq_class mean = sum / total;
  summary.mean_rank = {Nearest(mean), 0};
  summary.rank_variance = {Nearest(sum_of_squares / total - mean * mean), 0};
  return summary;
}

}  // namespace birkhoff
