// The command tables as text: help for a terminal, and the manual in three forms.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "src/cli/command.h"
#include "src/families/family.h"

namespace birkhoff::cli {

std::string Version();
std::string ProgramHelp();
std::string CommandHelp(const Command& command);
// With one family in place of the table of all, and only the options that it takes.
std::string CommandHelp(const Command& command, const Family& family);

// "; did you mean 'sample'?" if `word` is a slip for one of the names, and otherwise "".
std::string DidYouMean(std::string_view word, const std::vector<std::string>& names);

// The rows of the table of models, with the usage as the name.
std::vector<Option> ModelRows();
std::vector<Option> StatusRows();

// "-o, --output FILE"
std::string Synopsis(const Option& option);
std::string Usage(const Command& command);

inline constexpr const char* kTagline = "exact random sampling of finite distributive lattices";

}  // namespace birkhoff::cli
