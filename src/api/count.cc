#include <utility>

#include "src/api/methods.h"
#include "src/api/problem.h"
#include "src/base/error.h"
#include "src/methods/kasteleyn/kasteleyn.h"
#include "src/methods/recursive/recursion.h"
#include "src/model/model.h"

namespace birkhoff {
namespace {

void RefuseChain(Method method) {
  if (method == Method::kCftp) throw InputError("the method cftp samples but cannot count");
}

mpq_class CountBy(const Problem& problem, Method method, const Budget& budget) {
  const Model& model = problem.model();
  if (method != Method::kFormula) RequireRoom(problem, budget);
  RequireMethod(problem, method);
  if (model.WhyEmpty()) return 0;
  if (method == Method::kFormula) return model.Formula(budget);
  if (method == Method::kKasteleyn) {
    const DimerView& view = *model.dimers();
    return view.scale * CountMatchings(view.graph, view.weights, budget);
  }
  const LatticeView& view = *model.lattice();
  return view.bottom_weight * CountStates(view.lattice, view.weights, budget);
}

}  // namespace

mpq_class Count(const Problem& problem, Method method, const Budget& budget) {
  const Model& model = problem.model();
  RefuseChain(method);
  if (const std::optional<int64_t> rank = problem.spec().law.rank) {
    const std::vector<mpq_class> counts = CountByRank(problem, method, budget);
    return counts.empty() ? mpq_class(0) : counts[*rank];
  }
  if (method == Method::kAuto) {
    method = model.HasFormula()  ? Method::kFormula
             : model.HasDimers() ? Method::kKasteleyn
                                 : Method::kRecursive;
  }
  try {
    return CountBy(problem, method, budget);
  } catch (const Stopped&) {
    throw;
  } catch (const LimitError& error) {
    throw LimitError(error.what() + CountingAdvice(problem, method));
  }
}

std::vector<mpq_class> CountByRank(const Problem& problem, Method method, const Budget& budget) {
  const Model& model = problem.model();
  RefuseChain(method);
  if (method == Method::kKasteleyn) throw InputError("the method kasteleyn cannot count by rank");
  if (method == Method::kFormula && !model.HasRankFormula()) {
    throw InputError("no closed form is known for the counts by rank of this model and law");
  }
  const bool by_formula = method != Method::kRecursive && model.HasRankFormula();
  if (!by_formula) RequireRoom(problem, budget);
  if (model.WhyEmpty()) return {};
  if (by_formula) {
    std::vector<mpq_class> counts;
    mpq_class power = 1;
    for (mpz_class& count : model.RankFormula(budget)) {
      budget.Check();
      counts.emplace_back(power * std::exchange(count, {}));
      power *= problem.spec().law.q.value_or(1);
    }
    return counts;
  }
  RequireMethod(problem, Method::kRecursive);
  const LatticeView& view = *model.lattice();
  std::vector<mpq_class> counts = CountStatesByRank(view.lattice, view.weights, budget);
  for (mpq_class& count : counts) count *= view.bottom_weight;
  return counts;
}

}  // namespace birkhoff
