// Counting and listing.
#include <fmt/format.h>

#include <utility>

#include "src/api/advice.h"
#include "src/api/choice.h"
#include "src/api/problem.h"
#include "src/base/error.h"
#include "src/base/floating_point.h"
#include "src/base/progress.h"
#include "src/base/watch.h"

namespace birkhoff {
namespace {

void RequireCounter(Method method) {
  if (method == Method::kAuto || RecordOf(method).count != nullptr) return;
  throw InputError(fmt::format("the method {} samples but cannot count", NameOf(method)));
}

// Whether there are objects.
bool Prepare(const Model& model, Method method, const Budget& budget) {
  if (RecordOf(method).builds_model) model.RequireRoom(budget);
  RequireMethod(model, method);
  return !model.WhyEmpty();
}

}  // namespace

mpq_class Count(const Problem& problem, Method method, const Budget& budget) {
  const StandardArithmetic arithmetic;
  const Model& model = problem.model();
  const Watch watch(budget);
  RequireCounter(method);
  if (method == Method::kAuto) method = ChooseCounter(model);
  const Budget headed = Headed(budget, NameOf(method));
  try {
    return Prepare(model, method, budget) ? RecordOf(method).count(model, headed) : 0;
  } catch (const Stopped&) {
    throw;
  } catch (const LimitError& error) {
    throw LimitError(error.what() + CountingAdvice(model, method, budget));
  }
}

std::vector<mpq_class> CountByRank(const Problem& problem, Method method, const Budget& budget) {
  const StandardArithmetic arithmetic;
  const Model& model = problem.model();
  const Watch watch(budget);
  RequireCounter(method);
  const bool has_formula = model.formulas() != nullptr && model.formulas()->by_rank;
  if (method == Method::kAuto) method = has_formula ? Method::kFormula : Method::kRecursive;
  if (RecordOf(method).count_by_rank == nullptr) {
    throw InputError(fmt::format("the method {} cannot count by rank", NameOf(method)));
  }
  if (method == Method::kFormula && !has_formula) {
    throw InputError("no closed form is known for the counts by rank of this model and law");
  }
  if (!Prepare(model, method, budget)) return {};
  return RecordOf(method).count_by_rank(model, Headed(budget, NameOf(method)));
}

void List(const Problem& problem, const std::function<void(const Sample&)>& visit,
          const Budget& budget) {
  const StandardArithmetic arithmetic;
  const Model& model = problem.model();
  const Watch watch(budget);
  const std::optional<int64_t> fixed_rank = problem.spec().law.rank;
  model.RequireRoom(budget);
  if (model.WhyEmpty()) return;
  uint64_t ordinal = 0;
  const auto visit_object = [&](std::optional<int64_t> rank, Object object) {
    if (fixed_rank && rank != fixed_rank) return;
    arithmetic.CallHost([&] { visit({ordinal++, rank, std::move(object)}); });
  };
  for (const MethodRecord& record : Methods()) {
    if (record.list && !record.why_not(model)) return record.list(model, visit_object, budget);
  }
  model.chain()->ForEachObject([&](const Object& object) {
    budget.Check();
    visit_object(model.RankOf(object), object);
  });
}

}  // namespace birkhoff
