// What the names in a header say about the columns below them.
#pragma once

#include <cstddef>
#include <optional>

#include "src/formats/text/table.h"

namespace birkhoff::formats {

struct NamedEnds {
  size_t from, to;
  bool common = false;  // the names are also common as labels, like u and v
};

// Two names that go together, such as source and target.
std::optional<NamedEnds> FindPairOfNames(const Row& header);

struct RelativeColumn {
  size_t place;
  bool below;   // it holds what is below the row's own element; otherwise what is above
  bool common;  // the name is an everyday word, like `after`, and none beside it is like `task`
};

// A name that has a direction by itself, such as prerequisite.
std::optional<RelativeColumn> FindRelativeName(const Row& header);

std::optional<size_t> FindColumn(const Row& header, std::string_view name);

}  // namespace birkhoff::formats
