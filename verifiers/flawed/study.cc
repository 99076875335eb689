// The audits of one row share Birkhoff's own samples, which are most of the cost. Each audit still
// has the law of a real one; the audits are only not quite independent of each other.
#include "verifiers/flawed/study.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <map>
#include <string>
#include <vector>

#include "src/base/error.h"
#include "verifiers/audit/verdict.h"
#include "verifiers/flawed/parts.h"
#include "verifiers/flawed/planted.h"

namespace birkhoff::flawed {
namespace {

using audit::Observer;
using audit::Tally;

void PrintFalseAlarmsOn(const Spec& spec) {
  constexpr int kAudits = 100, kSamples = 200, kStock = 4000;
  const Problem problem(spec);
  const Observer observer(audit::Expect(problem, {}), {});
  std::vector<std::shared_ptr<const audit::Observation>> stock(kStock);
  const Samples next = Sound(problem, 1);
  for (auto& seen : stock) seen = observer.Observe(next());

  WordStream words = WordsOf(1);
  std::map<double, int> alarms = {{0.001, 0}, {0.1, 0}, {0.5, 0}};
  for (int trial = 0; trial < kAudits; ++trial) {
    Tally tally(observer);
    audit::Known<audit::OwnSamples> reference = {{{Method::kAuto, 0, tally}}};
    for (int i = 0; i < 5 * kSamples; ++i) {
      stock[i].swap(stock[i + words.Below(kStock - i)]);
      (i < kSamples ? tally : reference.value->tally).Add(stock[i]);
    }
    const Report report = audit::Judge(observer, tally, "", reference, 0.5, {});
    double least = 1;
    for (const Check& check : report.checks) least = std::min(least, check.p_value.value_or(1));
    for (auto& [alpha, count] : alarms) count += least <= alpha / report.tests ? 1 : 0;
  }
  fmt::print("| `{}` | {} | {} | {} |\n", audit::Describe(observer.expectations()), alarms[0.001],
             alarms[0.1], alarms[0.5]);
  std::fflush(stdout);
}

void PrintCatchesOf(const Flaw& flaw) {
  constexpr int kSeeds = 20, kSamples = 1000;
  const Problem problem(flaw.spec);
  const Observer observer(audit::Expect(problem, {}), {});
  audit::Known<audit::OwnSamples> reference;
  int failed = 0;
  std::map<std::string, int> catches;
  for (int seed = 1; seed <= kSeeds; ++seed) {
    Tally tally(observer);
    const Samples next = flaw.open(problem, seed);
    for (int i = 0; i < kSamples; ++i) {
      const auto seen = observer.Observe(next());
      if (!seen->fault.empty()) throw Error(flaw.name + " gave an invalid sample: " + seen->fault);
      tally.Add(seen);
    }
    if (seed == 1) reference = audit::DrawReference(observer, tally, {});
    const Report report = audit::Judge(observer, tally, "", reference, 0.001, {});
    if (report.verdict == Report::Verdict::kFailed) ++failed;
    for (const Check& check : report.checks) {
      if (check.outcome == Check::Outcome::kFailed) ++catches[check.name];
    }
  }
  std::string checks;
  for (const auto& [name, count] : catches) {
    if (2 * count >= failed)
      checks += fmt::format("{}{} ({})", checks.empty() ? "" : ", ", name, count);
  }
  fmt::print("| `{}` | `{}` | {} | {} |\n", flaw.name, audit::Describe(observer.expectations()),
             failed, checks);
  std::fflush(stdout);
}

}  // namespace

void PrintCatches(const std::vector<std::string>& names) {
  for (const std::string& name : names) PrintCatchesOf(FindFlaw(name));
  if (names.empty()) std::ranges::for_each(GlobalFlaws(), PrintCatchesOf);
}

void PrintFalseAlarms(const std::vector<std::string>& names) {
  for (const std::string& name : names) PrintFalseAlarmsOn(FindFlaw(name).spec);
  if (!names.empty()) return;
  PrintFalseAlarms({"early-stop", "stuck-hole", "single-cycles", "timed-out"});
}

void PrintPowers(const std::vector<std::string>& names) {
  for (const Plant& plant : Plants()) {
    if (!names.empty() && std::ranges::count(names, plant.check) == 0) continue;
    const int trials = plant.slow ? 30 : 100;
    const Power power = MeasurePower(plant, trials);
    fmt::print("| `{}` | {} | {} of {} |\n", plant.check, power.sound.detectable, power.found,
               trials);
    std::fflush(stdout);
  }
}

}  // namespace birkhoff::flawed
