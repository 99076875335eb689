#include <utility>

#include "src/base/error.h"
#include "src/base/progress.h"
#include "src/cli/command.h"
#include "src/cli/context.h"
#include "src/cli/stats_output.h"
#include "src/stats/saved.h"

namespace birkhoff::cli {
namespace {

Status Run(const Arguments& arguments) {
  if (arguments.operands.empty()) throw InputError("merge needs the JSON files that stats saved");
  const Budget budget = ReadBudget(arguments);
  StatsOutput output(arguments, arguments.Text("--output"), {});
  Merger merger;
  Progress progress(budget, arguments.operands.size(), "files");
  for (const std::string& path : arguments.operands) {
    merger.Add(path, ReadStatistics(Stream(path), budget));
    progress.Add(1);
  }
  const Statistics merged = std::move(merger).Finish();
  const Subject& subject = merged.subject;
  output.Check(subject.outline, subject.tiles.size(), subject.points.size());
  output.Write(merged, budget);
  return Status::kSuccess;
}

}  // namespace

Command MergeCommand() {
  std::vector<Option> options = Join({StatsOutputOptions(), BudgetOptions()});
  std::erase_if(options, [](const Option& option) { return option.names == "--threads"; });
  return {
      "merge",
      "join the saved statistics of all the shards of a run",
      "FILE...",
      options,
      {{"merge part-*.json -o whole.json", "the same bytes as the undivided run"},
       {"merge whole.json --table heights -o heights.png", "saved statistics in another form"}},
      Run,
  };
}

}  // namespace birkhoff::cli
