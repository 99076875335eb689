#include <fmt/format.h>

#include <algorithm>

#include "src/base/error.h"
#include "src/base/progress.h"
#include "src/base/watch.h"
#include "src/methods/table.h"
#include "src/model/weights.h"
#include "src/stats/summary.h"

namespace birkhoff {
namespace {

std::vector<Estimate> Exactly(const std::vector<double>& values) {
  std::vector<Estimate> estimates;
  for (const double value : values) estimates.push_back({value, 0});
  return estimates;
}

// Those that apply, among all that give means or just the one that is named.
std::vector<Method> MethodsOfMeans(const Problem& problem, Method named) {
  std::vector<Method> methods;
  for (const MethodRecord& record : Methods()) {
    if (record.means != nullptr) methods.push_back(record.method);
  }
  if (named != Method::kAuto && RecordOf(named).means == nullptr) {
    throw InputError(
        fmt::format("exact statistics come from {}, not {}", ListMethods(methods), NameOf(named)));
  }
  if (named != Method::kAuto) methods = {named};
  const std::optional<std::string> why_not = WhyNot(problem, methods[0]);
  std::erase_if(methods, [&](Method method) { return WhyNot(problem, method).has_value(); });
  if (methods.empty()) throw InputError("there are no exact statistics: " + *why_not);
  return methods;
}

void RequireObjects(const Model& model) {
  if (const std::optional<std::string> why = model.WhyEmpty()) {
    throw InputError("there are no objects: " + *why);
  }
}

}  // namespace

Summary ExactSummary(const Problem& problem, Method method, const Budget& budget) {
  const Model& model = problem.model();
  const Watch watch(budget);
  model.RequireRoom(budget);
  RequireObjects(model);
  // The last method must answer. Those before it, whose answers are rational, may if it is quick.
  const std::vector<Method> methods = MethodsOfMeans(problem, method);
  std::optional<Means> means;
  for (size_t i = 0; !means; ++i) {
    method = methods[i];
    means = RecordOf(method).means(model, /*if_quick=*/i + 1 < methods.size(),
                                   Headed(budget, NameOf(method)));
  }
  auto& [tiles, heights] = *means;
  if (heights.empty() && !tiles.empty() && model.surface() != nullptr) {
    heights = model.surface()->MeanHeights(tiles).value_or(heights);
  }
  return {fmt::format("exact, by {}", NameOf(method)), std::string(NameOf(method)), Exactly(tiles),
          Exactly(heights)};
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
