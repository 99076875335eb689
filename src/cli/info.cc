#include <fmt/format.h>

#include <algorithm>

#include "src/api/describe.h"
#include "src/cli/command.h"
#include "src/cli/context.h"
#include "src/cli/output.h"
#include "src/formats/text/escape.h"

namespace birkhoff::cli {
namespace {

std::string AsText(const std::vector<Fact>& facts) {
  size_t width = 0;
  for (const Fact& fact : facts) width = std::max(width, fact.name.size());
  std::string text;
  for (const Fact& fact : facts) text += fmt::format("{:{}}  {}\n", fact.name, width, fact.value);
  return text;
}

std::string AsJson(const std::vector<Fact>& facts) {
  std::string json;
  for (Fact fact : facts) {
    std::ranges::replace(fact.name, ' ', '_');
    const bool number = !fact.value.empty() && fact.value.size() < 16 &&
                        fact.value.find_first_not_of("0123456789") == std::string::npos &&
                        (fact.value[0] != '0' || fact.value.size() == 1);
    json += fmt::format("{}{}:{}", json.empty() ? "" : ",", JsonString(fact.name),
                        number ? fact.value : JsonString(fact.value));
  }
  return "{" + json + "}\n";
}

Status Run(const Arguments& arguments) {
  const ProblemFile file = ReadProblems(arguments);
  std::vector<Fact> facts = Describe(file.read(0), ReadBudget(arguments));
  if (file.size > 1) {
    facts.insert(facts.begin() + 1, {{"graphs", std::to_string(file.size)}, {"graph shown", "0"}});
  }
  if (!file.format.empty()) facts.insert(facts.begin() + 1, {"format", file.format});
  Output(std::nullopt).Write(arguments.Has("--json") ? AsJson(facts) : AsText(facts));
  return Status::kSuccess;
}

}  // namespace

Command InfoCommand() {
  return {
      "info",
      "show what was read, which methods apply, and why others do not",
      "MODEL",
      {{"--json", "", "write JSON"}},
      {{"info aztec 20", "the lattice, the rank's convention and the methods"}},
      Run,
  };
}

}  // namespace birkhoff::cli
