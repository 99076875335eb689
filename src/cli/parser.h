#pragma once

#include <string>
#include <vector>

#include "src/cli/arguments.h"
#include "src/cli/command.h"

namespace birkhoff::cli {

// Reads the words after the command's name. If they ask for help, the result has "--help" and the
// operands. Throws InputError for an option that is unknown, repeated or without its value.
Arguments Parse(const Command& command, std::vector<std::string> words);

}  // namespace birkhoff::cli
