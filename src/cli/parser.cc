// The only file that includes CLI11, which is slow to compile.
#include "src/cli/parser.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "src/base/error.h"
#include "src/formats/text/escape.h"

namespace birkhoff::cli {

std::optional<Arguments> Parse(const Command& command, std::vector<std::string> words) {
  CLI::App parser;
  parser.allow_extras();
  std::map<std::string, CLI::Option*> options;
  for (const Option& option : command.AllOptions()) {
    options[option.names.substr(option.names.rfind(',') + 1)] =
        option.value.empty() ? parser.add_flag(option.names)->disable_flag_override()
                             : parser.add_option(option.names)->type_name(option.value);
  }
  const std::string hint = "; see birkhoff " + command.name + " --help";
  std::ranges::reverse(words);
  try {
    parser.parse(words);
  } catch (const CLI::CallForHelp&) {
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what() + hint);
  }

  Arguments arguments;
  bool options_ended = false;
  for (const std::string& word : parser.remaining()) {
    if (word == "--" && !std::exchange(options_ended, true)) continue;
    const bool option = word.size() > 1 && word[0] == '-' && (word[1] < '0' || word[1] > '9');
    if ((option && !options_ended) || command.operands.empty()) {
      throw InputError(command.name + " does not take " + Quoted(word) + hint);
    }
    arguments.operands.push_back(word);
  }
  for (const auto& [name, option] : options) {
    if (option->count() == 0) continue;
    if (option->count() > 1) throw InputError(name + " is given more than once");
    arguments.options[name] = option->get_expected_min() == 0 ? "" : option->results()[0];
  }
  return arguments;
}

}  // namespace birkhoff::cli
