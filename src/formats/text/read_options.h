#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace birkhoff {

// What the user has settled about an input. Each option leaves fewer readings to choose from; one
// that has no meaning for the input is refused.
struct ReadOptions {
  std::optional<std::string> format;  // --input-format
  std::optional<bool> header;         // --header, --no-header
  bool reverse = false;               // --reverse: turns a poset upside down
  std::optional<std::string> cell;    // --cell: the characters that are a region's cells
  std::optional<int64_t> cell_size;   // --cell-size: the pixels along the side of a cell
};

}  // namespace birkhoff
