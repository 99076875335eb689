// The only file that includes CLI11, which is slow to compile.
#include "src/cli/parser.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "src/base/error.h"
#include "src/cli/help.h"
#include "src/formats/text/escape.h"
#include "src/request/options.h"

namespace birkhoff::cli {

Arguments Parse(const Command& command, std::vector<std::string> words) {
  CLI::App parser;
  parser.allow_extras();
  std::vector<std::string> names = {"--help"};
  std::map<std::string, CLI::Option*> options;
  for (const Option& option : command.AllOptions()) {
    names.push_back(option.names.substr(option.names.rfind(',') + 1));
    options[names.back()] = option.value.empty()
                                ? parser.add_flag(option.names)->disable_flag_override()
                                : parser.add_option(option.names)->type_name(option.value);
    if (option.repeats) options[option.names]->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  }
  const std::string hint = "; see birkhoff " + command.name + " --help";
  std::ranges::reverse(words);
  try {
    parser.parse(words);
  } catch (const CLI::CallForHelp&) {
    return {parser.remaining(), {{"--help", ""}}};
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what() + hint);
  }

  Arguments arguments;
  bool options_ended = false;
  for (const std::string& word : parser.remaining()) {
    if (word == "--" && !std::exchange(options_ended, true)) continue;
    const bool option = word.size() > 1 && word[0] == '-' && (word[1] < '0' || word[1] > '9');
    if ((option && !options_ended) || command.operands.empty()) {
      const std::string meant = option ? DidYouMean(word.substr(0, word.find('=')), names) : "";
      throw InputError(command.name + " does not take " + Quoted(word) +
                       (meant.empty() ? hint : meant));
    }
    arguments.operands.push_back(word);
  }
  for (const auto& [name, option] : options) {
    if (option->count() == 0) continue;
    const bool repeats = option->get_multi_option_policy() == CLI::MultiOptionPolicy::TakeAll;
    if (option->count() > 1 && !repeats) throw InputError(name + " is given more than once");
    arguments.options[name] = option->get_expected_min() == 0 ? "" : option->results()[0];
    for (size_t i = 1; i < option->count(); ++i) {
      arguments.options[name] += kNextValue + option->results()[i];
    }
  }
  return arguments;
}

}  // namespace birkhoff::cli
