#include "src/api/advice.h"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

#include "src/api/choice.h"
#include "src/base/watch.h"

namespace birkhoff {
namespace {

constexpr double kRehearsalSeconds = 0.3;
constexpr double kNever = std::numeric_limits<double>::infinity();

enum class Ending { kFinished, kOutOfTime, kOverLimit };

double SecondsBetween(Budget::Clock::time_point start, Budget::Clock::time_point end) {
  return std::chrono::duration<double>(end - start).count();
}

// Runs `work` with the memory of `limits`, whose deadline may have passed already.
Ending Rehearse(const Budget& limits, double seconds,
                const std::function<void(const Budget&)>& work) {
  const Budget brief =
      Budget{.threads = 1, .memory = limits.memory, .interrupted = limits.interrupted}.Within(
          seconds);
  const Watch watch(brief);
  try {
    work(brief);
    return Ending::kFinished;
  } catch (const Stopped&) {
    return Ending::kOutOfTime;
  } catch (const LimitError&) {
    return Ending::kOverLimit;
  }
}

void RequireRoomFor(const Model& model, Method method, const Budget& budget) {
  if (RecordOf(method).builds_model) model.RequireRoom(budget);
}

// Nothing if the model is too large to tell quickly.
std::optional<Outlook> OutlookOf(const Model& model, Method method, const Budget& limits) {
  std::optional<Outlook> outlook;
  Rehearse(limits, kRehearsalSeconds, [&](const Budget& brief) {
    RequireRoomFor(model, method, brief);
    outlook = RecordOf(method).open(model)->Forecast();
  });
  return outlook;
}

// The seconds that one thread would need for the set-up and the samples, from drawing a few.
double TimeBatch(const Model& model, const Choice& choice, uint64_t samples, double seconds,
                 const Budget& limits) {
  const auto since = [](Budget::Clock::time_point start) {
    return SecondsBetween(start, Budget::Clock::now());
  };
  double total = kNever;
  Rehearse(limits, seconds, [&](const Budget& brief) {
    const auto opened = Budget::Clock::now();
    RequireRoomFor(model, choice.method, brief);
    const Source source = choice.engine->Start({}, brief);
    const double set_up = since(opened);
    const auto started = Budget::Clock::now();
    std::vector<uint64_t> indices(source.run);
    for (uint64_t drawn = 0; since(started) < seconds / 8;) {
      std::iota(indices.begin(), indices.end(), drawn);
      drawn += source.draw(indices, brief).size();
      total = set_up + since(started) * static_cast<double>(samples) / static_cast<double>(drawn);
    }
  });
  return total;
}

std::string Try(Method method) { return fmt::format("; try --method {}", RecordOf(method).name); }

}  // namespace

// A method is named if it draws a sample at once, or else if it stays within the limits and is
// known to do better than the one that failed. So two methods never name each other in vain.
std::string SamplingAdvice(const Model& model, Method failed, const LimitError& error,
                           const Budget& budget) {
  const bool needs_time =
      failed != Method::kAuto && dynamic_cast<const Stopped*>(&error) != nullptr;
  Outlook best_outlook = Outlook::kUnknown;
  if (needs_time) best_outlook = OutlookOf(model, failed, budget).value_or(Outlook::kRapid);
  std::optional<Method> best;
  // The later methods are the cheaper to rehearse, and the likelier to succeed.
  std::vector<Choice> choices = OpenSamplers(model);
  std::ranges::reverse(choices);
  for (const Choice& choice : choices) {
    if (choice.method == failed) continue;
    Outlook outlook = Outlook::kUnknown;
    const Ending ending = Rehearse(budget, kRehearsalSeconds, [&](const Budget& brief) {
      RequireRoomFor(model, choice.method, brief);
      outlook = choice.engine->Forecast();
      choice.engine->Start({}, brief).draw(std::vector<uint64_t>{0}, brief);
    });
    if (ending == Ending::kFinished) return Try(choice.method);
    if (ending == Ending::kOverLimit || outlook <= best_outlook) continue;
    if (outlook == Outlook::kQuickest) return Try(choice.method);
    best = choice.method;
    best_outlook = outlook;
  }
  if (best) return Try(*best);
  return failed == Method::kAuto ? "; no method has proved quick here, so raise the limit"
                                 : "; no other method is known to do better here";
}

// The same rule. Polynomial methods count the sooner the earlier they stand.
std::string CountingAdvice(const Model& model, Method failed, const Budget& budget) {
  bool is_better = true;
  for (const Method method : CountingMethods()) {
    if (!RecordOf(failed).builds_model) break;  // nothing takes less room than a formula
    const MethodRecord& record = RecordOf(method);
    if (method == failed && record.counts_in_polynomial_time) is_better = false;
    if (method == failed || record.why_not(model)) continue;
    const Ending ending = Rehearse(budget, kRehearsalSeconds, [&](const Budget& brief) {
      RequireRoomFor(model, method, brief);
      record.count(model, brief);
    });
    if (ending == Ending::kFinished) return Try(method);
    if (ending == Ending::kOverLimit || !is_better || !record.counts_in_polynomial_time) continue;
    if (record.open == nullptr || OutlookOf(model, method, budget) > Outlook::kUnknown) {
      return Try(method);
    }
  }
  return "; no other method is known to count this within the limits";
}

std::optional<std::string> BatchAdvice(const Model& model, Method method, uint64_t samples,
                                       double seconds, const Budget& budget) {
  constexpr double kMuchSooner = 4, kLongestRehearsal = 5;
  const std::vector<Choice> choices = OpenSamplers(model);
  if (choices.size() == 1) return std::nullopt;
  const double run = SecondsBetween(Budget::Clock::now(), *budget.Within(seconds).deadline);
  const auto time = [&](const Choice& choice) {
    return TimeBatch(model, choice, samples, std::min(run / 20, kLongestRehearsal), budget);
  };
  const double own = time(*std::ranges::find(choices, method, &Choice::method));
  // Another method cannot help a run that spends its time on writing.
  if (own == kNever || own < seconds * budget.threads / kMuchSooner) return std::nullopt;
  Method best = method;
  double least = own / kMuchSooner;
  for (const Choice& choice : choices) {
    if (choice.method == method) continue;
    if (RecordOf(choice.method).builds_model && SparesLattice(model)) continue;
    if (const double other = time(choice); other < least) {
      best = choice.method;
      least = other;
    }
  }
  if (best == method) return std::nullopt;
  return fmt::format(
      "--method {} would draw this many samples about {:.0f} times as fast as {}, which auto "
      "chose; they would be other samples, of the same law",
      RecordOf(best).name, own / least, RecordOf(method).name);
}

}  // namespace birkhoff
