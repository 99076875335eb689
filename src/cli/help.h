// The command tables as text: help for a terminal, and the manual in three forms.
#pragma once

#include <string>

#include "src/cli/command.h"

namespace birkhoff::cli {

std::string Version();
std::string ProgramHelp();
std::string CommandHelp(const Command& command);

// The rows of the table of models, with the usage as the name.
std::vector<Option> ModelRows();
std::vector<Option> StatusRows();

// "-o, --output FILE"
std::string Synopsis(const Option& option);
std::string Usage(const Command& command);

inline constexpr const char* kTagline = "exact random sampling of finite distributive lattices";

}  // namespace birkhoff::cli
