#include <fmt/format.h>

#include "src/base/error.h"
#include "src/base/watch.h"
#include "src/cli/command.h"
#include "src/cli/context.h"
#include "src/cli/progress_line.h"
#include "src/cli/shard.h"
#include "src/cli/stats_output.h"
#include "src/request/samples.h"

namespace birkhoff::cli {
namespace {

void CheckChoice(const Arguments& arguments) {
  const bool exact = arguments.Has("--exact");
  if (!exact && !arguments.Has("--samples")) {
    if (arguments.Natural("-n").value_or(0) > 0) return;
    throw InputError("stats needs -n N, for at least one sample, or --samples FILE, or --exact");
  }
  for (const char* name : {"-n", "--first", "--shard", "--seed", "--exact-arithmetic",
                           exact ? "--samples" : "--method"}) {
    if (!arguments.Has(name)) continue;
    throw InputError(fmt::format("{} draws no samples, so it takes no {}",
                                 exact ? "--exact" : "--samples", name));
  }
}

Statistics OfSavedSamples(const std::string& path, const Problem& problem, const Budget& budget) {
  SampleReader reader(problem.shape(), path);
  ValidSamples samples(problem, reader, budget);
  Statistics statistics = GatherFrom(
      problem, [&](Sample& sample) { return samples.Next(sample, /*ranked=*/true); }, budget);
  for (const std::string& note : reader.notes()) Note(note);
  return statistics;
}

void WriteExact(const Arguments& arguments, const Problem& problem, const Budget& budget,
                StatsOutput& output) {
  const Table table = output.TableFor(problem.model().TileCount());
  if (table == Table::kVariances) {
    throw InputError("--exact gives the means of the heights but not their variances; use -n N");
  }
  const Method method = ParseMethod(arguments.Text("--method").value_or("auto"));
  const Summary summary = table == Table::kRanks ? ExactRanks(problem, method, budget)
                                                 : ExactSummary(problem, method, budget);
  output.Write(SubjectOf(problem.model(), budget), summary, budget);
}

Status Run(const Arguments& arguments) {
  CheckChoice(arguments);
  const std::optional<std::string> saved =
      arguments.Has("--samples") ? std::optional(ReadSamplesPath(arguments)) : std::nullopt;
  const IndexRange whole = ReadWholeRange(arguments);
  const Shard shard = ReadShard(arguments);
  StatsOutput output(arguments, ReadOutputPath(arguments, shard), shard);
  const Problem problem = ReadProblem(arguments);
  const Budget budget = ReadBudget(arguments);
  if (!arguments.Has("--exact")) ProgressLine::ExpectSamples(PartOf(whole, shard).count);
  const Model& model = problem.model();
  const Watch watch(budget);
  model.RequireRoom(budget);
  if (const std::optional<std::string> why = model.WhyEmpty())
    throw InputError("there are no objects: " + *why);
  output.Check(problem.spec(), model.TileCount(), model.HeightPoints().size());
  if (output.TableFor(model.TileCount()) == Table::kRanks && !model.TopRank())
    throw InputError("these objects have no rank");
  if (arguments.Has("--exact")) {
    WriteExact(arguments, problem, budget, output);
    return Status::kSuccess;
  }
  if (saved) {
    output.Write(OfSavedSamples(*saved, problem, budget), budget);
    return Status::kSuccess;
  }
  try {
    output.Write(Gather(problem, ReadSamplerOptions(arguments), whole, shard, budget), budget);
  } catch (const Stopped& error) {
    throw Stopped(fmt::format(
        "{}; the run is incomplete and nothing was written, because the samples that finish first "
        "are not typical. Allow more time, or divide the run with --shard",
        error.what()));
  }
  return Status::kSuccess;
}

}  // namespace

Command StatsCommand() {
  return {
      "stats",
      "tile probabilities, mean heights and the law of the rank",
      "MODEL",
      Join({RangeOptions(),
            {{"--exact", "", "compute them by recursion or Kasteleyn's method, without samples"},
             {"--samples", "FILE", "of these saved samples, without drawing any"}},
            SamplerOptionList(),
            StatsOutputOptions()}),
      {{"stats aztec 30 -n 1000 -o circle.png", "the arctic circle, as a heat map"},
       {"stats box 2 2 2 --exact --table heights", "the exact mean of each part"},
       {"stats asm 5 --samples matrices.txt --table heights", "of samples that were saved"},
       {"stats asm 8 -n 10000 --table ranks -o ranks.csv", "a histogram with standard errors"},
       {"stats asm 8 -n 10000 --seed 1 --shard 0/2 -o part-0.json", "half of a run, for merge"},
       {"stats asm 8 -n 10000 --seed 1 --shard 1/2 -o part-1.json", "the other half"}},
      Run,
  };
}

}  // namespace birkhoff::cli
