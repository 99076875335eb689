#pragma once

#include <optional>
#include <string>
#include <vector>

#include "src/cli/arguments.h"
#include "src/cli/command.h"

namespace birkhoff::cli {

// Reads the words after the command's name. Returns nothing if they ask for help.
// Throws InputError for an option that is unknown, repeated or without its value.
std::optional<Arguments> Parse(const Command& command, std::vector<std::string> words);

}  // namespace birkhoff::cli
