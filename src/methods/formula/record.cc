// Counting by the family's closed form.
#include <utility>

#include "src/methods/method.h"

namespace birkhoff {
namespace {

std::optional<std::string> WhyNot(const Model& model) {
  const Formulas* formulas = model.formulas();
  if (formulas != nullptr && (formulas->by_rank || !model.spec().law.rank)) return std::nullopt;
  return "no closed form is known for this model and law";
}

mpq_class Count(const Model& model, const Budget& budget) {
  const std::optional<int64_t> rank = model.spec().law.rank;
  if (!rank) return model.formulas()->total(budget);
  return model.formulas()->by_rank().Coefficient(*rank, budget);
}

std::vector<mpq_class> CountByRank(const Model& model, const Budget& budget) {
  std::vector<mpq_class> counts;
  mpq_class power = 1;
  for (mpz_class& count : model.formulas()->by_rank().Coefficients(budget)) {
    budget.Check();
    counts.emplace_back(power * std::exchange(count, {}));
    power *= model.spec().law.q.value_or(1);
  }
  return counts;
}

}  // namespace

MethodRecord FormulaMethod() {
  return {.method = Method::kFormula,
          .name = "formula",
          .why_not = WhyNot,
          .builds_model = false,
          .count = Count,
          .count_by_rank = CountByRank,
          .counts_in_polynomial_time = true};
}

}  // namespace birkhoff
