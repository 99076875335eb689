// The titles and the header above a list of edges.
#pragma once

#include <cstddef>
#include <optional>

#include "src/formats/graphs/graph_builder.h"
#include "src/formats/text/readings.h"
#include "src/formats/text/table.h"

namespace birkhoff::formats {

// Where the parts of an edge are in a row. As it stands, it describes a list with no header.
struct Columns {
  size_t from = 0, to = 1;
  std::optional<size_t> weight = 2;
  size_t width = 3;
  bool named = false;           // by a header
  bool row_names = false;       // the first field names the row
  std::optional<size_t> lists;  // `from` or `to`, if a field there may name several labels or none
};

// What speaks for a header, from the least to the most.
enum class Evidence { kNone, kLooks, kLikelyNames, kKnownNames };

struct Heading {
  size_t titles = 0;  // the first rows, which are not data in any reading
  size_t header = 0;  // the row that is the header if any is; all above it are then titles
  Fit fit = Fit::kNone;
  Evidence evidence = Evidence::kNone;
  Columns columns;

  bool by_names() const { return evidence > Evidence::kLooks; }
};

// `separator` is the table's, or 0 if the rows are not from text.
Heading FindHeading(Rows rows, char separator);

// Notes the titles and the header, and returns the rows below them.
Rows TakeHeading(Rows rows, const Heading& heading, GraphBuilder& builder);

void NoteTitles(Rows titles, Source& source);

bool Occurs(std::string_view label, Rows rows);

// Whether a field has three letters or more. Labels in a program's output seldom do; titles do.
bool HasWord(const Row& row);

}  // namespace birkhoff::formats
