#include "src/api/choice.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "src/base/error.h"

namespace birkhoff {
namespace {

std::vector<Choice> OpenAll(const Model& model) {
  std::vector<Choice> choices;
  for (const MethodRecord& record : Methods()) {
    if (record.open && !record.why_not(model))
      choices.push_back({record.method, record.open(model)});
  }
  return choices;
}

bool CountsQuickly(const Model& model, Method method) {
  return RecordOf(method).counts_in_polynomial_time && !RecordOf(method).why_not(model);
}

std::string Try(Method method) { return fmt::format("; try --method {}", RecordOf(method).name); }

}  // namespace

void RequireMethod(const Model& model, Method method) {
  const MethodRecord& record = RecordOf(method);
  if (const std::optional<std::string> reason = record.why_not(model)) {
    throw InputError(fmt::format("the method {} does not apply: {}", record.name, *reason));
  }
}

// The methods race, with four times the work in each round, and the first to finish wins.
Choice ChooseSampler(const Model& model, const Budget& budget) {
  std::vector<Choice> choices = OpenAll(model);
  for (uint64_t work = kFirstWork; work <= kLastWork && choices.size() > 1; work *= 4) {
    if (budget.progress) budget.progress("choosing a method");
    for (Choice& choice : choices) {
      if (choice.engine->Affords(work, budget)) return std::move(choice);
    }
  }
  return std::move(choices.at(0));
}

Method ChooseCounter(const Model& model) {
  const std::vector<Method> methods = CountingMethods();
  for (const Method method : methods) {
    if (CountsQuickly(model, method)) return method;
  }
  return *std::ranges::find_if(
      methods, [](Method method) { return !RecordOf(method).counts_in_polynomial_time; });
}

std::string SamplingAdvice(const Model& model, Method failed) {
  if (failed == Method::kAuto) {
    return "; no method has proved quick here, so raise the limit or name a --method";
  }
  Method best = failed;
  Outlook best_outlook = Outlook::kHopeless;
  for (const auto& [method, engine] : OpenAll(model)) {
    const Outlook outlook = engine->Forecast();
    // A polynomial method that needs more time may still be the best there is.
    if (outlook <= best_outlook || (method == failed && outlook != Outlook::kPolynomial)) continue;
    best = method;
    best_outlook = outlook;
  }
  return best == failed ? "; no other method is known to do better here" : Try(best);
}

std::string CountingAdvice(const Model& model, Method failed) {
  for (const Method method : CountingMethods()) {
    if (method != failed && CountsQuickly(model, method)) return Try(method);
  }
  return "; no other method can count this, though sampling by cftp may still work";
}

}  // namespace birkhoff
