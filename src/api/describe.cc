#include "src/api/describe.h"

#include <algorithm>

#include "src/api/choice.h"
#include "src/base/floating_point.h"
#include "src/base/watch.h"
#include "src/spec/name.h"

namespace birkhoff {

std::vector<Fact> Describe(const Problem& problem, const Budget& budget) {
  const StandardArithmetic arithmetic;
  const Model& model = problem.model();
  const Watch watch(budget);
  const bool spare = SparesLattice(model);
  if (!spare) model.RequireRoom(budget);
  std::vector<Fact> facts = {{"model", NameOfObjects(problem.spec())}};
  const auto add = [&](std::string_view name, std::string_view value) {
    if (std::ranges::find(facts, name, &Fact::name) != facts.end()) return;
    facts.push_back({std::string(name), std::string(value)});
  };
  for (const Fact& fact : model.Describe()) add(fact.name, fact.value);

  const std::optional<std::string> empty = model.WhyEmpty();
  if (empty) add("no objects", *empty);
  if (const std::optional<int64_t> top = model.TopRank()) add("top rank", std::to_string(*top));
  if (!empty && model.heights()) add("sites", std::to_string(model.heights()->Sites()));
  for (const Method method : SamplingMethods()) {
    if (empty || WhyNot(problem, method)) continue;
    if (const auto fact = RecordOf(method).open(model)->Describe(!spare))
      add(fact->name, fact->value);
  }
  for (const MethodRecord& record : Methods()) {
    const std::optional<std::string> reason = record.why_not(model);
    add(record.name, reason ? "does not apply: " + *reason : "applies");
  }
  if (empty) return facts;
  const std::optional<Method> chosen = ForeseeSampler(model, budget);
  add("auto", chosen ? NameOf(*chosen) : "the winner of a race, which is run when sampling");
  return facts;
}

}  // namespace birkhoff
