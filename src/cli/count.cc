#include <fmt/format.h>

#include <algorithm>

#include "src/base/error.h"
#include "src/cli/command.h"
#include "src/cli/context.h"
#include "src/cli/output.h"
#include "src/families/family.h"
#include "src/formats/text/escape.h"
#include "src/methods/table.h"
#include "src/model/conditions/conditioned.h"

namespace birkhoff::cli {
namespace {

// One line for each graph, or for each of its ranks.
struct Layout {
  std::string format;  // text, csv or json
  bool by_rank, many_graphs;

  std::string Header() const {
    if (format != "csv") return "";
    return fmt::format("{}{}count\n", many_graphs ? "graph," : "", by_rank ? "rank," : "");
  }

  std::string Row(size_t graph, const std::string& rank, const std::string& count) const {
    const bool csv = format == "csv";
    return fmt::format("{}{}{}\n", csv && many_graphs ? fmt::format("{},", graph) : "",
                       by_rank ? rank + (csv ? ',' : ' ') : "", count);
  }
};

// Counts are JSON strings: most readers would round a number this large.
std::string Answer(const Problem& problem, size_t graph, const Layout& layout, Method method,
                   const Budget& budget) {
  const bool json = layout.format == "json";
  if (!layout.by_rank) {
    const std::string count = Count(problem, method, budget).get_str();
    return json ? "{\"count\":\"" + count + "\"}\n" : layout.Row(graph, "", count);
  }
  const std::optional<int64_t> fixed = problem.spec().law.rank;
  const std::vector<mpq_class> counts =
      fixed ? std::vector{Count(problem, method, budget)} : CountByRank(problem, method, budget);
  std::string text;
  for (int64_t i = 0; i < std::ssize(counts); ++i) {
    budget.Check();
    if (counts[i] == 0) continue;
    const int64_t rank = fixed.value_or(i);
    const std::string count = counts[i].get_str();
    text +=
        json ? fmt::format(R"({}{{"rank":{},"count":"{}"}})", text.empty() ? "" : ",", rank, count)
             : layout.Row(graph, std::to_string(rank), count);
  }
  return json ? "{\"by_rank\":[" + text + "]}\n" : text;
}

// In the literature, the q-enumeration of matrices counts the -1s and not the rank.
Problem WithNoteOnQ(Problem problem) {
  const Spec& spec = problem.spec();
  if (spec.law.q && !spec.law.x && !spec.symmetry &&
      FindFamily(spec.family).Takes(kSixVertexWeights)) {
    Note("--q weighs the rank; the usual q-enumeration, by the number of -1s, is --x");
  }
  return problem;
}

Status Run(const Arguments& arguments) {
  const Method method = ParseMethod(arguments.Text("--method").value_or("auto"));
  const std::optional<std::string> path = arguments.Text("--output");
  const std::string format =
      arguments.Has("--json") ? "json" : FormatOfEnding(path, {"text", "csv", "json"});
  const ProblemFile file = ReadProblems(arguments);
  const Layout layout{format, arguments.Has("--by-rank"), file.size > 1};
  if (layout.many_graphs && layout.by_rank && format == "text") {
    throw InputError("--by-rank on a file of many graphs needs --graph K, --json or -o FILE.csv");
  }
  const Budget budget = ReadBudget(arguments);
  Output output(path);
  Status status = Status::kSuccess;
  for (size_t k = 0; k < file.size; ++k) {
    std::string answer;
    try {
      budget.Check();
      const Problem problem = WithNoteOnQ(file.read(k));
      answer = Answer(problem, k, layout, method, budget);
      if (file.size == 1 && HasConditions(problem.spec())) {
        if (const std::optional<std::string> why = problem.model().WhyEmpty()) Note(*why);
      }
    } catch (const Stopped&) {
      throw;
    } catch (const Error& error) {
      if (file.size == 1) throw;
      // One graph that is refused keeps its line, so that line k is still graph k.
      Note(fmt::format("graph {}: {}", k, error.what()));
      answer = format == "json" ? "{\"error\":" + JsonString(error.what()) + "}\n"
                                : layout.Row(k, "", "error");
      const bool limit = dynamic_cast<const LimitError*>(&error) != nullptr;
      status = std::max(status, limit ? Status::kLimit : Status::kBadInput);
    }
    output.Write(k == 0 ? layout.Header() + answer : answer);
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
       {"-o,--output", "FILE",
        "write here: JSON for FILE.json, a table with a header for FILE.csv, else text"}},
      {{"count box 3 3 3", "980, by MacMahon's formula"},
       {"count rectangle 8 8", "the domino tilings of a chessboard"},
       {"count asm 4 --by-rank", "the rank generating function"},
       {"count dyck 4 --q 1/2", "an exact partition function"}},
      Run,
  };
}

}  // namespace birkhoff::cli
