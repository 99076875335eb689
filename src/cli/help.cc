#include "src/cli/help.h"

#include <fmt/format.h>

#include <algorithm>

#include "src/base/version.h"
#include "src/cli/context.h"
#include "src/families/family.h"
#include "src/random/coins.h"

namespace birkhoff::cli {
namespace {

std::string Table(std::string_view heading, const std::vector<Option>& rows) {
  size_t width = 0;
  for (const Option& row : rows) width = std::max(width, Synopsis(row).size());
  std::string text = fmt::format("\n{}:\n", heading);
  for (const Option& row : rows)
    text += fmt::format("  {:{}}  {}\n", Synopsis(row), width, row.help);
  return text;
}

std::string Examples(const std::vector<Example>& examples) {
  std::string text = "\nExamples:\n";
  for (const Example& example : examples) {
    text += fmt::format("  birkhoff {}\n      {}\n", example.command, example.effect);
  }
  return text;
}

}  // namespace

std::string Version() {
  return fmt::format("birkhoff {} (stream version {})\n", kVersion, kStreamVersion);
}

std::string Synopsis(const Option& option) {
  std::string names = option.names;
  if (const size_t comma = names.find(','); comma != std::string::npos)
    names.insert(comma + 1, " ");
  return option.value.empty() ? names : names + " " + option.value;
}

std::string Usage(const Command& command) {
  return fmt::format("birkhoff {} {}{}[OPTIONS]", command.name, command.operands,
                     command.operands.empty() ? "" : " ");
}

std::vector<Option> ModelRows() {
  std::vector<Option> rows;
  for (const Family& family : Families()) {
    rows.push_back({std::string(family.name), family.Usage(), std::string(family.objects)});
  }
  return rows;
}

std::vector<Option> StatusRows() {
  return {{"0", "", "success"},
          {"1", "", "a verification or an audit failed"},
          {"2", "", "bad usage or input, or nothing to sample"},
          {"3", "", "a size, memory or time limit, a full disk, or an interrupt"},
          {"4", "", "an audit or a verification is inconclusive"}};
}

std::string ProgramHelp() {
  std::vector<Option> rows;
  std::vector<Example> examples;
  for (const Command& command : Commands()) {
    rows.push_back({command.name, "", command.summary});
    if (examples.size() < 6) examples.push_back(command.examples[0]);
  }
  return fmt::format("Birkhoff: {}.\n\nUsage: birkhoff COMMAND MODEL [OPTIONS]\n", kTagline) +
         Table("Commands", rows) + Table("Models", ModelRows()) + Examples(examples) +
         Table("Exit status", StatusRows()) +
         "\n`birkhoff COMMAND --help` lists a command's options; `birkhoff --version` the "
         "version.\n";
}

std::string CommandHelp(const Command& command) {
  std::string text = fmt::format("Usage: {}\n  {}\n", Usage(command), command.summary) +
                     Table("Options", command.options);
  if (command.TakesModel()) {
    text += Table("Models", ModelRows()) + Table("Options of models and laws", ModelOptions()) +
            Table("Limits", BudgetOptions());
  }
  return text + Examples(command.examples);
}

}  // namespace birkhoff::cli
