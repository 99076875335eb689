#pragma once

#include <cstddef>
#include <optional>

#include "src/formats/text/source.h"
#include "src/formats/text/table.h"

namespace birkhoff::formats {

// The titles and the header row above a list of edges.
struct Heading {
  size_t rows = 0;
  // The columns, and how many there may be.
  size_t from = 0, to = 1;
  std::optional<size_t> weight = 2;
  size_t width = 3;
};

// Every row that this skips, and a first row that it hesitates over, gets a note.
Heading FindHeading(const Table& table, Source& source);

}  // namespace birkhoff::formats
