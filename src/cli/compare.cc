#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "src/base/error.h"
#include "src/base/progress.h"
#include "src/cli/command.h"
#include "src/cli/context.h"
#include "src/cli/output.h"
#include "src/cli/trial.h"
#include "src/formats/text/escape.h"
#include "src/methods/table.h"

namespace birkhoff::cli {
namespace {

using Outcome = Trial::Outcome;

std::string Duration(double seconds) {
  if (seconds >= 999) return fmt::format("{:.0f} s", seconds);
  if (seconds >= 0.9995) return fmt::format("{:.3g} s", seconds);
  return seconds >= 0.9995e-3 ? fmt::format("{:.3g} ms", seconds * 1e3)
                              : fmt::format("{:.3g} us", seconds * 1e6);
}

// The time for the whole batch, extrapolated if it did not finish; infinite if nothing was drawn.
double BatchSeconds(const Trial::Figures& figures, uint64_t samples) {
  if (figures.samples == 0) return INFINITY;
  return figures.setup_seconds + figures.seconds_a_sample * static_cast<double>(samples);
}

std::string Row(Method method, const Trial& trial, uint64_t samples, double seconds) {
  const Trial::Figures& f = trial.figures;
  std::string name(NameOf(method));
  if (f.method != method && f.setup_seconds >= 0) name += fmt::format(" ({})", NameOf(f.method));
  if (f.outcome == Outcome::kDoesNotApply) {
    return fmt::format("{:17} does not apply: {}\n", name, trial.reason);
  }
  if (f.samples == 0) {
    const std::string reason =
        f.outcome == Outcome::kOutOfTime ? "no sample within " + Duration(seconds) : trial.reason;
    return fmt::format("{:17} hopeless: {}\n", name, reason);
  }
  return fmt::format(
      "{:17} {:9} {:21} {:8} {:10} {:11} {}\n", name, Duration(f.setup_seconds),
      Duration(f.seconds_a_sample) + (f.deviation < 0 ? "" : " +- " + Duration(f.deviation)),
      std::to_string(f.samples),
      (f.samples < samples ? "~" : "") + Duration(BatchSeconds(f, samples)),
      DescribeBytes(trial.peak_bytes),
      f.chain_runs == 0 ? "-" : fmt::format("{:.0f} +- {:.0f}", f.mean_sweeps, f.sweeps_deviation));
}

std::string Json(Method method, const Trial& trial, uint64_t samples) {
  constexpr const char* kOutcomes[] = {"finished", "out of time", "limit", "does not apply"};
  const Trial::Figures& f = trial.figures;
  const auto number = [](bool known, double value) {
    return known ? fmt::format("{:.6g}", value) : "null";
  };
  return fmt::format(
      R"({{"method":"{}","used":{},"outcome":"{}","reason":{},"setup_seconds":{},"samples":{},)"
      R"("seconds_a_sample":{},"deviation":{},"batch_seconds":{},"peak_bytes":{:.0f},)"
      R"("coalescence_sweeps":{},"coalescence_deviation":{}}})",
      NameOf(method), f.setup_seconds < 0 ? "null" : JsonString(NameOf(f.method)),
      kOutcomes[static_cast<int>(f.outcome)],
      trial.reason.empty() ? "null" : JsonString(trial.reason),
      number(f.setup_seconds >= 0, f.setup_seconds), f.samples,
      number(f.samples > 0, f.seconds_a_sample), number(f.deviation >= 0, f.deviation),
      number(f.samples > 0, BatchSeconds(f, samples)), trial.peak_bytes,
      number(f.chain_runs > 0, f.mean_sweeps), number(f.chain_runs > 0, f.sweeps_deviation));
}

Status Run(const Arguments& arguments) {
  const uint64_t samples = arguments.Natural("-n").value_or(100);
  if (samples == 0) throw InputError("-n needs at least one sample to time");
  const double seconds = arguments.Positive("--budget").value_or(5);
  const bool as_json = arguments.Has("--json") ||
                       FormatOfEnding(arguments.Text("--output"), {"text", "json"}) == "json";
  const Problem problem = ReadProblem(arguments);
  Budget budget = ReadBudget(arguments);
  if (!arguments.Has("--threads")) budget.threads = 1;
  const uint64_t seed = ReadSeed(arguments);
  Output output(arguments.Text("--output"));

  std::string table = fmt::format("{:17} {:9} {:21} {:8} {:10} {:11} {}\n", "method", "set-up",
                                  "a sample", "samples", "batch", "peak memory", "sweeps to meet");
  std::string json;
  std::optional<Method> best;
  double best_seconds = INFINITY;
  std::vector<Method> methods = SamplingMethods();
  methods.push_back(Method::kAuto);
  for (const Method method : methods) {
    Announce(budget, fmt::format("timing {}", NameOf(method)));
    const Trial trial = RunTrial(problem, {seed, method}, samples, seconds, budget);
    if (method == Method::kAuto && trial.figures.outcome == Outcome::kDoesNotApply) {
      throw InputError(trial.reason);
    }
    table += Row(method, trial, samples, seconds);
    json += (json.empty() ? "" : ",") + Json(method, trial, samples);
    if (method != Method::kAuto && BatchSeconds(trial.figures, samples) < best_seconds) {
      best_seconds = BatchSeconds(trial.figures, samples);
      best = method;
    }
  }
  output.Write(as_json ? fmt::format(R"({{"batch":{},"threads":{},"best":{},"methods":[{}]}})"
                                     "\n",
                                     samples, budget.threads,
                                     best ? JsonString(NameOf(*best)) : "null", json)
                       : fmt::format("{}\nbest for a batch of {}: {}\n", table, samples,
                                     best ? NameOf(*best) : "none within the budget"));
  output.Finish();
  return Status::kSuccess;
}

}  // namespace

Command CompareCommand() {
  return {
      "compare",
      "time every method that applies, on one thread unless --threads is given",
      "MODEL",
      {{"-n", "N", "the size of the batch (default: 100)"},
       {"--budget", "SECONDS", "the time that each method gets (default: 5)"},
       {"--seed", "S", "fixes the samples that are timed"},
       {"--json", "", "write JSON"},
       {"-o,--output", "FILE", "write here, in the format that the ending names"}},
      {{"compare box 5 5 5", "which method is best for a hundred small hexagons"}},
      Run,
  };
}

}  // namespace birkhoff::cli
