#include "src/api/choice.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "src/base/error.h"
#include "src/base/progress.h"

namespace birkhoff {
namespace {

// Beyond this, merely decoding and writing kBatch samples is no small job.
bool IsLarge(const Model& model) {
  constexpr double kLargeLattice = 0x1p23, kLargeWork = 1e5;
  if (model.heights() != nullptr) return model.heights()->LatticeBytes() > kLargeLattice;
  // Kasteleyn's method would build its graph only to find the job too large.
  return model.dimers() != nullptr && model.direct() != nullptr &&
         model.direct()->work > kLargeWork;
}

// Offers the entrants four times the work in each round, and returns the first for which
// `affords(engine, work)`, or null.
template <class Affords>
Choice* Race(std::vector<Choice>& entrants, uint64_t most_work, const Budget& budget,
             Affords affords) {
  for (uint64_t work = kFirstWork; work <= most_work; work *= 4) {
    Announce(budget, "choosing a method");
    for (Choice& entrant : entrants) {
      if (affords(*entrant.engine, work)) return &entrant;
    }
  }
  return nullptr;
}

// Null if no method affords a sample within `most_work`.
Choice* Winner(const Model& model, std::vector<Choice>& choices, uint64_t most_work,
               const Budget& budget) {
  // The first method is used if none wins, so without a rival it needs no trial. The later methods
  // answer without building anything.
  const auto withdraws = [&](const Choice& choice) { return choice.engine->Withdraws(budget); };
  if (std::all_of(choices.rbegin(), choices.rend() - 1, withdraws)) return choices.data();
  if (!IsLarge(model)) {
    uint64_t small = kSmallWork;
    for (const Choice& choice : choices) small = std::min(small, choice.engine->LargestSmallJob());
    Choice* winner = Race(choices, small, budget, [&](Engine& engine, uint64_t work) {
      return engine.AffordsSmallJob(work, budget);
    });
    if (winner != nullptr) return winner;
  }
  // The later methods know their cost without a trial, so now they are asked first.
  std::ranges::reverse(choices);
  return Race(choices, most_work, budget,
              [&](Engine& engine, uint64_t work) { return engine.Affords(1, work, budget); });
}

}  // namespace

void RequireMethod(const Model& model, Method method) {
  const MethodRecord& record = RecordOf(method);
  if (const std::optional<std::string> reason = record.why_not(model)) {
    throw InputError(fmt::format("the method {} does not apply: {}", record.name, *reason));
  }
}

bool SparesLattice(const Model& model) {
  return IsLarge(model) && std::ranges::any_of(Methods(), [&](const MethodRecord& record) {
           return record.open != nullptr && !record.builds_model && !record.why_not(model);
         });
}

std::vector<Choice> OpenSamplers(const Model& model) {
  std::vector<Choice> choices;
  for (const MethodRecord& record : Methods()) {
    if (record.open && !record.why_not(model))
      choices.push_back({record.method, record.open(model)});
  }
  return choices;
}

Choice ChooseSampler(const Model& model, const Budget& budget) {
  std::vector<Choice> choices = OpenSamplers(model);
  Choice* winner = Winner(model, choices, kLastWork, budget);
  // Failing that, the first method of the table, which now stands last.
  return std::move(winner != nullptr ? *winner : choices.back());
}

std::optional<Method> ForeseeSampler(const Model& model, const Budget& budget) {
  std::vector<Choice> choices = OpenSamplers(model);
  const Choice* winner = Winner(model, choices, kSmallWork / 4, budget);
  return winner != nullptr ? std::optional(winner->method) : std::nullopt;
}

Method ChooseCounter(const Model& model) {
  const std::vector<Method> methods = CountingMethods();
  for (const Method method : methods) {
    const MethodRecord& record = RecordOf(method);
    if (record.counts_in_polynomial_time && !record.why_not(model)) return method;
  }
  return *std::ranges::find_if(
      methods, [](Method method) { return !RecordOf(method).counts_in_polynomial_time; });
}

}  // namespace birkhoff
