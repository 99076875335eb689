#include <fmt/format.h>

#include <algorithm>

#include "src/base/error.h"
#include "src/cli/command.h"
#include "src/cli/context.h"
#include "src/cli/output.h"
#include "src/formats/text/escape.h"
#include "src/methods/table.h"

namespace birkhoff::cli {
namespace {

// Counts are JSON strings: most readers would round a number this large.
std::string Answer(const Problem& problem, const Arguments& arguments, Method method,
                   const Budget& budget) {
  const bool json = arguments.Has("--json");
  if (!arguments.Has("--by-rank")) {
    const std::string count = Count(problem, method, budget).get_str();
    return json ? "{\"count\":\"" + count + "\"}\n" : count + "\n";
  }
  const std::vector<mpq_class> counts = CountByRank(problem, method, budget);
  std::string text;
  for (int64_t rank = 0; rank < std::ssize(counts); ++rank) {
    budget.Check();
    if (rank != problem.spec().law.rank.value_or(rank)) continue;
    const std::string count = counts[rank].get_str();
    text +=
        json ? fmt::format(R"({}{{"rank":{},"count":"{}"}})", text.empty() ? "" : ",", rank, count)
             : fmt::format("{} {}\n", rank, count);
  }
  return json ? "{\"by_rank\":[" + text + "]}\n" : text;
}

Status Run(const Arguments& arguments) {
  const Method method = ParseMethod(arguments.Text("--method").value_or("auto"));
  const ProblemFile file = ReadProblems(arguments);
  if (file.size > 1 && arguments.Has("--by-rank") && !arguments.Has("--json")) {
    throw InputError("--by-rank on a file of many graphs needs --graph K or --json");
  }
  const Budget budget = ReadBudget(arguments);
  Output output(arguments.Text("--output"));
  Status status = Status::kSuccess;
  for (size_t k = 0; k < file.size; ++k) {
    std::string answer;
    try {
      budget.Check();
      answer = Answer(file.read(k), arguments, method, budget);
    } catch (const Stopped&) {
      throw;
    } catch (const Error& error) {
      if (file.size == 1) throw;
      // One graph that is refused keeps its line, so that line k is still graph k.
      Note(fmt::format("graph {}: {}", k, error.what()));
      answer =
          arguments.Has("--json") ? "{\"error\":" + JsonString(error.what()) + "}\n" : "error\n";
      const bool limit = dynamic_cast<const LimitError*>(&error) != nullptr;
      status = std::max(status, limit ? Status::kLimit : Status::kBadInput);
    }
    ClearProgress();
    output.Write(answer);
  }
  output.Finish();
  return status;
}

}  // namespace

Command CountCommand() {
  return {
      "count",
      "count the objects exactly, or add up their weights",
      "MODEL",
      {{"--method", "M", "auto (the default), " + ListMethods(CountingMethods())},
       {"--by-rank", "", "write a line `rank count` for each rank"},
       {"--json", "", "write JSON, with the counts as strings"},
       {"-o,--output", "FILE", "write here"}},
      {{"count box 3 3 3", "980, by MacMahon's formula"},
       {"count rectangle 8 8", "the domino tilings of a chessboard"},
       {"count asm 4 --by-rank", "the rank generating function"},
       {"count dyck 4 --q 1/2", "an exact partition function"}},
      Run,
  };
}

}  // namespace birkhoff::cli
