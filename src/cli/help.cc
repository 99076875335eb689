#include "src/cli/help.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "src/base/version.h"
#include "src/cli/context.h"
#include "src/families/family.h"
#include "src/formats/text/strings.h"
#include "src/random/coins.h"
#include "src/request/loader.h"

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

// The fewest letters to add, drop, change or swap with a neighbour.
size_t Slips(std::string_view a, std::string_view b) {
  std::vector<std::vector<size_t>> slips(a.size() + 1, std::vector<size_t>(b.size() + 1));
  for (size_t i = 0; i <= a.size(); ++i) {
    for (size_t j = 0; j <= b.size(); ++j) {
      size_t& best = slips[i][j] = i + j;
      if (i == 0 || j == 0) continue;
      best = std::min(
          {slips[i - 1][j] + 1, slips[i][j - 1] + 1, slips[i - 1][j - 1] + (a[i - 1] != b[j - 1])});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        best = std::min(best, slips[i - 2][j - 2] + 1);
      }
    }
  }
  return slips[a.size()][b.size()];
}

std::string Letters(std::string_view name) {
  return formats::Lower(name.substr(std::min(name.find_first_not_of('-'), name.size())));
}

}  // namespace

std::string DidYouMean(std::string_view word, const std::vector<std::string>& names) {
  const std::string typed = Letters(word);
  size_t fewest = (typed.size() + 1) / 3;
  std::string nearest;
  for (const std::string& name : names) {
    const std::string meant = Letters(name);
    const bool cut_short = typed.size() >= 3 && meant.starts_with(typed);
    const size_t slips = cut_short && typed != meant ? 1 : Slips(typed, meant);
    if (slips > fewest) continue;
    if (slips < std::exchange(fewest, slips)) nearest.clear();
    nearest += fmt::format("{}'{}'", nearest.empty() ? "" : " or ", name);
  }
  return nearest.empty() ? "" : "; did you mean " + nearest + "?";
}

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
    text += fmt::format("\n`birkhoff {} MODEL --help` describes one model.\n", command.name);
  }
  return text + Examples(command.examples);
}

std::string CommandHelp(const Command& command, const Family& family) {
  std::string text =
      fmt::format("Usage: birkhoff {} {} {} [OPTIONS]\n  {}\n\nThe objects are {}.\n", command.name,
                  family.name, family.Usage(), command.summary, family.objects);
  if (family.Takes(kAnyFile)) {
    text += fmt::format("\nFILE may be packed with gzip, and - is standard input. It holds {}",
                        HelpOfFile(family));
  }
  std::vector<Option> options;
  for (const ModelOption& option : ModelOptionTable()) {
    if (!option.AppliesTo(family)) continue;
    options.push_back(
        {std::string(option.name), std::string(option.value), std::string(option.help)});
  }
  return text + Table("Options", command.options) +
         Table("Options of the model and its law", options) + Table("Limits", BudgetOptions()) +
         fmt::format("\n`birkhoff info {} {}` shows what was read, and the rule for the rank.\n",
                     family.name, family.Usage());
}

}  // namespace birkhoff::cli
