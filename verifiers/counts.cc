#include "verifiers/counts.h"

#include <fmt/format.h>

#include <string>
#include <utility>

#include "src/methods/table.h"
#include "verifiers/exact/method_checks.h"
#include "verifiers/exact/outcome.h"

namespace birkhoff {
namespace {

constexpr size_t kMostDigits = 40;

std::string Abbreviated(const mpq_class& number) {
  const std::string text = number.get_str();
  if (text.size() <= kMostDigits) return text;
  return fmt::format("{}...{} ({} characters)", text.substr(0, 8), text.substr(text.size() - 8),
                     text.size());
}

// One method's answer: a total, or a total for each rank.
struct Answer {
  std::string source;
  std::vector<mpq_class> values;
};

Check Agree(const std::string& name, const std::vector<Answer>& answers) {
  if (answers.size() < 2) return exact::Skipped(name, "fewer than two methods can count");
  const Answer& first = answers[0];
  std::string sources;
  for (const Answer& other : answers) {
    sources += (sources.empty() ? "" : ", ") + other.source;
    for (size_t k = 0; k < std::max(first.values.size(), other.values.size()); ++k) {
      const auto at = [&](const Answer& a) {
        return k < a.values.size() ? a.values[k] : mpq_class(0);
      };
      if (at(first) == at(other)) continue;
      return exact::Failed(
          name, fmt::format("{}{} gives {}, but {} gives {}",
                            name == "counts" ? "" : fmt::format("at rank {}, ", k), first.source,
                            Abbreviated(at(first)), other.source, Abbreviated(at(other))));
    }
  }
  const std::string value = name == "counts" ? Abbreviated(first.values[0])
                                             : fmt::format("{} ranks", first.values.size());
  return exact::Passed(name, value + " by " + sources);
}

std::vector<Answer> CountsByRank(const audit::Expectations& e, const Budget& budget) {
  std::vector<Answer> answers;
  if (!e.ranks || e.ranks->probabilities.empty() || !(e.recursion || e.list)) return answers;
  for (const Method method : CountingMethods()) {
    const Formulas* formulas = e.problem.model().formulas();
    if (RecordOf(method).count_by_rank == nullptr ||
        (method == Method::kRecursive && !e.recursion) ||
        (method == Method::kFormula && !(formulas && formulas->by_rank))) {
      continue;
    }
    const auto counts =
        audit::Attempt(budget, [&](const Budget& b) { return CountByRank(e.problem, method, b); });
    if (counts) answers.push_back({std::string(NameOf(method)), *counts});
  }
  if (!e.list) return answers;
  Answer listed{"brute force"};
  for (size_t i = 0; i < e.list->objects().size(); ++i) {
    const size_t rank = *e.RankOf(e.list->objects()[i]);
    if (rank >= listed.values.size()) listed.values.resize(rank + 1);
    listed.values[rank] += e.list->weights()[i];
  }
  answers.push_back(std::move(listed));
  return answers;
}

}  // namespace

std::vector<Check> CheckCounts(const audit::Expectations& e, const Budget& budget) {
  std::vector<Check> checks;
  std::vector<Answer> answers;
  const auto take = [&](const std::string& source, const audit::Known<mpq_class>& total) {
    if (total) {
      answers.push_back({source, {*total}});
    } else {
      checks.push_back(exact::Skipped("count by " + source, total.why_not));
    }
  };
  for (const Method method : CountingMethods()) {
    const std::string source(NameOf(method));
    if (const auto why = WhyNot(e.problem, method)) {
      take(source, {std::nullopt, *why});
    } else if (method == Method::kRecursive && !e.recursion && !e.empty()) {
      take(source, {std::nullopt, e.recursion.why_not});
    } else {
      take(source,
           audit::Attempt(budget, [&](const Budget& b) { return Count(e.problem, method, b); }));
    }
  }
  take("brute force", {e.list ? std::optional(e.list->total()) : std::nullopt, e.list.why_not});
  checks.push_back(Agree("counts", answers));
  checks.push_back(Agree("counts by rank", CountsByRank(e, budget)));
  if (!e.empty() && !WhyNot(e.problem, Method::kKasteleyn)) {
    const auto total = answers.empty() ? std::nullopt : std::optional(answers[0].values[0]);
    for (Check& check : exact::CheckElimination(e.problem, total, budget)) {
      checks.push_back(std::move(check));
    }
  }
  return checks;
}

}  // namespace birkhoff
