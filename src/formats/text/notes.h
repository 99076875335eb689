#pragma once

#include <string>
#include <vector>

namespace birkhoff {

// Remarks for the user on how a file was read. Each starts with the file's name.
using Notes = std::vector<std::string>;

}  // namespace birkhoff
