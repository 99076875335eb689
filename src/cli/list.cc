#include <fmt/format.h>

#include "src/base/error.h"
#include "src/cli/command.h"
#include "src/cli/context.h"
#include "src/cli/output.h"
#include "src/cli/sample_stream.h"

namespace birkhoff::cli {
namespace {

Status Run(const Arguments& arguments) {
  const std::optional<std::string> path = arguments.Text("--output");
  const std::string format = ReadFormat(arguments, path);
  if (format != "text" && format != "jsonl" && format != "npy") {
    throw InputError("list writes text, jsonl or npy");
  }
  const Problem problem = ReadProblem(arguments);
  const Budget budget = ReadBudget(arguments);
  Output output(path);
  const SampleFormat formatted(arguments, format, problem, output, budget);
  SampleStream stream(output, formatted);
  const auto write = [&](const Sample& sample) {
    stream.Add(formatted({&sample, 1}));
    if (budget.progress && sample.index % 4096 == 0) {
      budget.progress(fmt::format("{} objects", sample.index));
    }
  };
  try {
    List(problem, write, budget);
  } catch (const Stopped& stop) {
    stream.Close();
    throw Stopped(
        fmt::format("{}; the list is incomplete after {} objects", stop.what(), stream.written()));
  }
  stream.Finish();
  return Status::kSuccess;
}

}  // namespace

Command ListCommand() {
  return {
      "list",
      "write every object once, in no promised order",
      "MODEL",
      {ViewOption(),
       {"--format", "F",
        "text (the default), npy, or jsonl, where the index is the object's ordinal"},
       {"-o,--output", "FILE", "write here, in the format that the ending names"}},
      {{"list dyck 3", "the five Dyck paths of six steps"},
       {"list boolean 3 -o ideals.txt", "the twenty order ideals of a cube"},
       {"list box 3 3 3 --rank 4 --format jsonl", "the plane partitions of 4 in that box"}},
      Run,
  };
}

}  // namespace birkhoff::cli
