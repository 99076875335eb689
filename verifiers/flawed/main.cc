// flawed NAME COUNT         prints samples of a flawed sampler, one JSON value a line
// flawed table              how soon each classic flaw is caught, for docs/guarantees.md
// flawed global [NAME...]   how often 1000 samples show each global flaw, for docs/audit-power.md
// flawed alarms [NAME...]   false alarms on large models, for the same
// flawed planted [TEST...]  how often each test finds what it says that it could, for the same
#include <fmt/format.h>

#include <map>
#include <stdexcept>
#include <string>
#include <vector>

#include "verifiers/audit/auditor.h"
#include "verifiers/flawed/flawed.h"
#include "verifiers/flawed/study.h"

namespace birkhoff::flawed {
namespace {

constexpr int kSeeds = 20, kEnough = 18;

// Tries 50, 100, 200, 500, ... samples until the audit fails for enough seeds.
void Measure(const Flaw& flaw) {
  const Problem problem(flaw.spec);
  std::vector<Auditor> auditors(kSeeds, Auditor(problem));
  std::vector<Samples> samplers;
  for (int seed = 1; seed <= kSeeds; ++seed) samplers.push_back(flaw.open(problem, seed));
  for (int done = 0, n = 50;; done = n, n = std::to_string(n)[0] == '2' ? n / 2 * 5 : 2 * n) {
    int caught = 0;
    std::map<std::string, int> catches;
    std::string model, checks;
    for (int k = 0; k < kSeeds; ++k) {
      for (int i = done; i < n; ++i) auditors[k].Add(samplers[k]());
      const Report report = auditors[k].Conclude();
      model = report.model;
      if (report.verdict == Report::Verdict::kFailed) ++caught;
      for (const Check& check : report.checks) {
        if (check.outcome == Check::Outcome::kFailed) ++catches[check.name];
      }
    }
    if (caught < kEnough) continue;
    for (const auto& [name, count] : catches) {
      if (2 * count >= kSeeds)
        checks += fmt::format("{}{} ({})", checks.empty() ? "" : ", ", name, count);
    }
    return fmt::print("| `{}` | `{}` | {} | {} | {} |\n", flaw.name, model, n, caught, checks);
  }
}

int Main(const std::vector<std::string>& words) {
  if (words.size() == 1 && words[0] == "table") {
    for (const Flaw& flaw : ClassicFlaws()) Measure(flaw);
    return 0;
  }
  const std::map<std::string, void (*)(const std::vector<std::string>&)> studies = {
      {"global", PrintCatches}, {"alarms", PrintFalseAlarms}, {"planted", PrintPowers}};
  if (!words.empty() && studies.contains(words[0])) {
    studies.at(words[0])({words.begin() + 1, words.end()});
    return 0;
  }
  if (words.size() != 2) {
    throw std::invalid_argument("usage: flawed NAME COUNT | table | global | alarms | planted");
  }
  const Flaw flaw = FindFlaw(words[0]);
  const Problem problem(flaw.spec);
  const Samples next = flaw.open(problem, 1);
  for (int left = std::stoi(words[1]); left > 0; --left) fmt::print("{}\n", problem.ToJson(next()));
  return 0;
}

}  // namespace
}  // namespace birkhoff::flawed

int main(int argc, char** argv) {
  try {
    return birkhoff::flawed::Main({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    fmt::print(stderr, "flawed: {}\n", error.what());
    return 2;
  }
}
