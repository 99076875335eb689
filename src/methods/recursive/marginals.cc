#include <utility>

#include "src/methods/recursive/tables.h"

namespace birkhoff::recursive {
namespace {

// Carries down the tree, for each task, the total weight of the ways to decide all other sites that
// lead to it. That times the weight of a choice is the weight of the states that make the choice.
class Descent {
 public:
  Descent(const Tables& tables, const Budget& budget)
      : tables_(tables),
        meter_(budget),
        total_(tables.CountOf(0, tables.Root()).get()),
        number_bytes_(2 * sizeof(mpz_class) + mpz_size(total_.get_mpz_t()) * sizeof(mp_limb_t)),
        outside_(tables.diagram.steps.size()) {
    meter_.Take(1, tables.bytes);
    for (const Step& step : tables.diagram.steps) meter_.Take(step.span, 2 * number_bytes_);
    Open(0);
    Outside(0, tables.Root()) = 1;
  }

  // The probability of each positive height or more. Requires that the steps come in order.
  std::vector<mpq_class> Visit(StepIndex t) {
    const Step& step = tables_.diagram.steps[t];
    for (const StepIndex part : step.parts) {
      if (part != kNoStep) Open(part);
    }
    std::vector<mpz_class> at_height(step.span + 1);
    for (uint32_t i = 0; i < tables_.diagram.layers[t].subproblems(); ++i) {
      const Ranks ranks = tables_.counts.Of(t).RanksOf(i);
      for (int64_t rank = ranks.begin; rank < ranks.end; ++rank) Spread(t, {i, rank}, at_height);
    }
    meter_.Release(std::exchange(outside_[t], {}).size() * number_bytes_);

    std::vector<mpq_class> at_least(step.span);
    mpz_class sum;
    for (Height k = step.span; k > 0; --k) {
      sum += at_height[k];
      at_least[k - 1] = mpq_class(sum, total_);
      at_least[k - 1].canonicalize();
      meter_.Work(number_bytes_);
    }
    return at_least;
  }

 private:
  void Open(StepIndex t) {
    meter_.Take(tables_.counts.Of(t).size(), number_bytes_);
    outside_[t].resize(tables_.counts.Of(t).size());
  }

  mpz_class& Outside(StepIndex t, Task task) {
    return outside_[t][tables_.counts.Of(t).IndexOf(task.subproblem, task.rank)];
  }

  void Spread(StepIndex t, Task task, std::vector<mpz_class>& at_height) {
    const mpz_class& outside = Outside(t, task);
    if (outside == 0) return;
    const auto [first, second] = tables_.diagram.steps[t].parts;
    for (Choice choice(tables_, t, task); choice.Next();) {
      weight_ = outside;
      mpz_ptr weight = weight_.get_mpz_t();
      if (choice.factor() != nullptr) mpz_mul(weight, weight, choice.factor());
      if (second != kNoStep) {
        mpz_addmul(Outside(second, choice.task(1)).get_mpz_t(), weight, choice.CountOf(0).get());
        mpz_mul(weight, weight, choice.CountOf(1).get());
      }
      if (first != kNoStep) Outside(first, choice.task(0)) += weight_;
      mpz_addmul(at_height[choice.height()].get_mpz_t(), weight, choice.CountOf(0).get());
      meter_.Work(number_bytes_ / sizeof(mp_limb_t));
    }
  }

  const Tables& tables_;
  Meter meter_;
  mpz_class total_, weight_;
  size_t number_bytes_;
  std::vector<std::vector<mpz_class>> outside_;  // by step, and as in the step's table
};

}  // namespace

std::vector<std::vector<mpq_class>> Marginals(const Tables& tables, const Budget& budget) {
  Descent descent(tables, budget);
  std::vector<std::vector<mpq_class>> marginals(tables.sites);
  for (StepIndex t = 0; t < tables.diagram.steps[0].end; ++t) {
    std::vector<mpq_class> at_least = descent.Visit(t);
    const Site site = tables.diagram.steps[t].site;
    if (site != kNoSite) marginals[site] = std::move(at_least);
  }
  return marginals;
}

}  // namespace birkhoff::recursive
