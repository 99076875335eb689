// A list of cells whose header says so: `row,col`, with any other columns, or just `x,y`.
#include <algorithm>

#include "src/formats/regions/squares.h"
#include "src/formats/regions/text_region.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/strings.h"
#include "src/formats/text/table.h"

namespace birkhoff::formats {
namespace {

struct Places {
  size_t row, col;
};

// Single letters count only on their own, since a table of squares may have columns from a to z.
std::optional<Places> PlacesIn(const Row& header) {
  std::vector<std::string> names;
  for (const Field& field : header.fields) names.push_back(ColumnName(field.text));
  const auto find = [&](std::string_view name) -> size_t {
    return std::ranges::find(names, name) - names.begin();
  };
  const bool alone = names.size() - std::ranges::count(names, "") == 2;
  for (const auto& [row, col] :
       {std::pair("row", "col"), {"row", "column"}, {"r", "c"}, {"i", "j"}, {"x", "y"}}) {
    const Places places{find(row), find(col)};
    if (std::max(places.row, places.col) < names.size() && (alone || row[1] != '\0')) return places;
  }
  return std::nullopt;
}

// In `row,col,filled` some of the squares that are listed may be gaps.
void CheckOtherColumns(const Row& header, Places places, Rows rows, Source& source) {
  for (size_t c = 0; c < header.size(); ++c) {
    if (c == places.row || c == places.col || header[c].empty()) continue;
    size_t zeros = 0, ones = 0;
    for (const Row& row : rows) {
      zeros += c >= row.size() || IsGapSymbol(row[c]) || ToEntry(row[c]) == 0;
      ones += c < row.size() && (IsCellSymbol(row[c]) || ToEntry(row[c]) == 1);
    }
    if (zeros > 0 && ones > 0 && zeros + ones == rows.size()) {
      source.Fail(header.line, "the column {} may say which squares are cells; list only the cells",
                  Quoted(header[c]));
    }
    source.Note(header.line, "other columns, such as {}, are not used", Quoted(header[c]));
  }
}

}  // namespace

std::optional<Region> ReadNamedCells(std::string_view text, Source& source) {
  // A large picture is spared being cut into fields: it has none of these letters near its top.
  if (!ContainsAny(text.substr(0, 1000), "cCjJyY")) return std::nullopt;
  Notes unheard;
  Source trial(source.name(), unheard);
  std::optional<Table> table;
  try {
    table.emplace(text, trial);
  } catch (const InputError&) {
    return std::nullopt;
  }
  const Rows rows = table->rows();
  for (size_t r = 0; r + 1 < std::min(rows.size(), kMaxHeadingRows); ++r) {
    const std::optional<Places> places = PlacesIn(rows[r]);
    if (!places) continue;
    const Rows below = rows.subspan(r + 1);
    source.Note(rows[r].line, "by this header, each line below it is a cell");
    CheckOtherColumns(rows[r], *places, below, source);
    // A printed frame has no name above the numbers of its rows.
    const size_t shift = rows[r].size() == 2 && below[0].size() == 3 &&
                         CountUp(below.size(), [&](size_t i) { return below[i][0]; });
    std::vector<ListedCell> cells;
    for (const Row& row : below) {
      if (row.size() <= shift + std::max(places->row, places->col) ||
          row.size() > shift + rows[r].size()) {
        source.Fail(row.line, "{} does not have the fields of the header", Quoted(Trim(row.text)));
      }
      cells.push_back({row.line, row[shift + places->row], row[shift + places->col]});
    }
    return RegionOfCells(cells, source);
  }
  return std::nullopt;
}

}  // namespace birkhoff::formats
