#include "src/cli/command.h"
#include "src/cli/context.h"
#include "src/cli/report_output.h"
#include "src/formats/samples/sample_reader.h"
#include "src/request/samples.h"

namespace birkhoff::cli {
namespace {

Status Run(const Arguments& arguments) {
  const std::string path = ReadSamplesPath(arguments);
  AuditOptions options;
  options.alpha = arguments.Positive("--alpha").value_or(options.alpha);
  const Problem problem = ReadProblem(arguments);
  const Budget budget = ReadBudget(arguments);
  SampleReader reader(problem.shape(), path);
  ReportOutput output(arguments);
  Auditor auditor(problem, options, budget);
  Feed(problem, reader, std::nullopt, auditor, budget);
  for (const std::string& note : reader.notes()) Note(note);
  return output.Finish(auditor.Conclude(), problem, budget);
}

}  // namespace

Command AuditCommand() {
  return {
      "audit",
      "test another program's samples",
      "MODEL",
      Join({{{"--samples", "FILE",
              "jsonl, one JSON value a line, matrices or npy; - is standard input"}},
            ReportOptions()}),
      {{"audit asm 5 --samples matrices.txt",
        "status 0 for a pass, 1 for a failure, 4 if inconclusive"},
       {"audit aztec 10 --samples diamonds.jsonl --report audit.html",
        "with a map of the tiles that are off"}},
      Run,
  };
}

}  // namespace birkhoff::cli
