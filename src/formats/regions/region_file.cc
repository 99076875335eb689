#include "src/formats/regions/region_file.h"

#include <algorithm>

#include "src/formats/regions/bitmap.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/number.h"
#include "src/formats/text/strings.h"
#include "src/formats/text/text.h"
#include "src/formats/text/value.h"

namespace birkhoff {
namespace formats {
namespace {

constexpr std::string_view kPictureCells = "Xx#*1";
constexpr std::string_view kPictureSymbols = "Xx#*1 .0\t,;\"";
constexpr std::string_view kVaxSymbols = "XAV<> .";

constexpr int64_t kMaxTextRows = 4'000'000;

struct TextRow {
  int64_t line;
  std::string squares;
};

// With a no-break space as a space, and a full block as an X.
std::string Plain(std::string_view line) {
  std::string plain;
  for (line = TrimEnd(line); !line.empty();) {
    const size_t length = std::max<size_t>(CharacterLength(line), 1);
    const std::string_view character = line.substr(0, length);
    plain += length == 1                  ? character
             : BlankLength(character) > 0 ? " "
             : character == "█"           ? "X"
                                          : character;
    line.remove_prefix(length);
  }
  return plain;
}

// The line `rows cols`.
std::optional<std::pair<int64_t, int64_t>> SizeIn(std::string_view line) {
  const std::optional<int64_t> rows = ToInteger(TakeWord(line)), cols = ToInteger(TakeWord(line));
  if (!rows || !cols || !TakeWord(line).empty()) return std::nullopt;
  return std::pair(*rows, *cols);
}

bool LooksLikeVax(std::string_view text) {
  bool special = false, cells = false, first = true;
  Lines lines(text);
  for (std::string_view line; lines.NextData(line); first = false) {
    if (first && SizeIn(line)) {
      special = true;
    } else if (ConsistsOf(line, kVaxSymbols)) {
      special |= ContainsAny(line, "AV<>");
      cells = true;
    } else if (!first) {
      return false;
    }
  }
  return special && cells;
}

bool IsProse(std::string_view line) {
  return std::count_if(line.begin(), line.end(),
                       [](char c) { return IsLetter(c) && !Contains("XxAVOo", c); }) >= 3;
}

// The lines that draw the region, without comments, titles and blank lines.
std::vector<TextRow> RowsOf(std::string_view text, bool vax, Source& source) {
  std::vector<TextRow> rows;
  int64_t blank = 0;
  Lines lines(text);
  for (std::string_view line; lines.Next(line);) {
    std::string squares = Plain(line);
    const std::string_view trimmed = Trim(squares);
    if (trimmed.empty()) {
      if (!rows.empty()) blank = lines.number();
      continue;
    }
    // In a picture # is also a cell, so a comment needs something that no row has.
    if (IsComment(trimmed) &&
        (vax || trimmed[0] != '#' || IsProse(trimmed) ||
         (trimmed.starts_with("# ") && !ConsistsOf(trimmed, kPictureSymbols)))) {
      continue;
    }
    if (rows.empty() && IsProse(trimmed)) {
      source.Note(lines.number(), "skipped as a title: {}", Quoted(trimmed));
      continue;
    }
    if (blank > 0)
      source.Note(blank, "blank lines are skipped; write a dot for a row with no cells");
    source.Limit(lines.number(), rows.size() + 1, kMaxTextRows, "rows");
    rows.push_back({lines.number(), std::move(squares)});
  }
  if (rows.empty()) source.Fail(0, "the file holds no picture");
  return rows;
}

// One square for each field of a spreadsheet's rows.
void JoinFields(std::vector<TextRow>& rows, char separator, Source& source) {
  source.Note(0, "read as a table, with one square in each field");
  for (TextRow& row : rows) {
    std::string squares = ".";
    for (const char c : row.squares) {
      if (c == separator) {
        squares += '.';
      } else if (c != ' ' && c != '"') {
        if (squares.back() != '.') {
          source.Fail(row.line,
                      "a field has more than one square; a picture cannot be indented with tabs");
        }
        squares.back() = c;
      }
    }
    row.squares = std::move(squares);
  }
}

// Whether spaces fill every other column, as in `1 0 1`.
bool IsSpaced(const std::vector<TextRow>& rows) {
  bool used[2] = {false, false}, wide = false;
  for (const TextRow& row : rows) {
    for (size_t i = 0; i < row.squares.size(); ++i) used[i % 2] |= row.squares[i] != ' ';
    wide |= Trim(row.squares).size() > 1;
  }
  return wide && used[0] != used[1];
}

void RemoveSeparators(std::vector<TextRow>& rows, Source& source) {
  const auto any_has = [&](std::string_view characters) {
    return std::any_of(rows.begin(), rows.end(),
                       [&](const TextRow& row) { return ContainsAny(row.squares, characters); });
  };
  for (const std::string_view separator : {",", ";", "\t"}) {
    if (any_has(separator)) return JoinFields(rows, separator[0], source);
  }
  if (!IsSpaced(rows)) return;
  if (!any_has("01."))
    return source.Note(0, "each space is read as a missing square, not as a separator");
  source.Note(0, "the spaces are read as separators, not as missing squares");
  for (TextRow& row : rows) {
    std::string squares;
    for (size_t i = (row.squares.size() - 1) % 2; i < row.squares.size(); i += 2)
      squares += row.squares[i];
    row.squares = std::move(squares);
  }
}

std::optional<uint8_t> CellOf(char c, bool vax) {
  if (c == ' ' || c == '.' || (!vax && c == '0')) return 0;
  if (vax ? c == 'X' : Contains(kPictureCells, c)) return Region::kFree;
  const int barred = c == 'A'   ? Region::kUp
                     : c == 'V' ? Region::kDown
                     : c == '<' ? Region::kLeft
                     : c == '>' ? Region::kRight
                                : 0;
  if (!vax || barred == 0) return std::nullopt;
  return Region::kFree & ~barred;
}

Region Draw(const std::vector<TextRow>& rows, bool vax, Source& source) {
  size_t cols = 0;
  for (const TextRow& row : rows) cols = std::max(cols, row.squares.size());
  Region region = BlankRegion(rows.size(), cols, source);
  char symbol = 0;
  for (size_t r = 0; r < rows.size(); ++r) {
    const std::string_view squares = rows[r].squares;
    for (size_t c = 0; c < squares.size(); ++c) {
      const std::optional<uint8_t> cell = CellOf(squares[c], vax);
      if (!cell) {
        source.Fail(rows[r].line, "{} in column {} is neither a cell ({}) nor a gap ({})",
                    Quoted(squares.substr(c, CharacterLength(squares.substr(c)))), c + 1,
                    vax ? "X A V < >" : "X # * 1", vax ? "space or ." : "space . 0");
      }
      region.cells[r * cols + c] = *cell;
      if (vax || *cell == 0) continue;
      if (symbol != 0 && symbol != squares[c]) {
        source.Note(rows[r].line, "both {} and {} are read as cells", symbol, squares[c]);
      }
      symbol = squares[c];
    }
  }
  return region;
}

Region ReadVax(std::vector<TextRow> rows, Source& source) {
  const int64_t line = rows[0].line;
  const std::optional<std::pair<int64_t, int64_t>> size = SizeIn(rows[0].squares);
  if (size) rows.erase(rows.begin());
  Region region = Draw(rows, true, source);
  if (size && (size->first < region.rows || size->second < region.cols)) {
    source.Note(line,
                "the picture has {} rows and {} columns, more than this line says; all are read",
                region.rows, region.cols);
  }
  return region;
}

Region ReadRegion(const File& file, std::string_view format, Source& source) {
  if (format == "png") return ReadPng(file.bytes, source);
  if (format == "pbm" && file.bytes.starts_with('P')) return ReadPbm(file.bytes, source);
  const std::string text = DecodeText(file, source);
  if (format == "pbm") return ReadPbm(Trim(text), source);
  std::vector<TextRow> rows = RowsOf(text, format == "vax", source);
  if (format == "vax") return ReadVax(std::move(rows), source);
  RemoveSeparators(rows, source);
  return Draw(rows, false, source);
}

bool LooksLikePbm(std::string_view start) {
  return start.size() > 2 && start[0] == 'P' && start[1] >= '1' && start[1] <= '6' &&
         Contains(" \t\r\n#", start[2]);
}

Triangle TriangleOf(const Value& value, const Source& source) {
  constexpr int64_t kMaxCoordinate = 100'000'000;
  const auto part = [&](std::string_view name, size_t place, int64_t least, int64_t most) {
    const Value* found =
        value.list() && value.items.size() == 3 ? &value.items[place] : value.Find({name});
    if (found == nullptr)
      source.Fail(value.line, "the triangle {} has no '{}'", Quoted(value.Spelling()), name);
    return static_cast<int32_t>(source.Whole(found->line, found->Spelling(), least, most, name));
  };
  return {part("n", 0, -kMaxCoordinate, kMaxCoordinate),
          part("j", 1, -kMaxCoordinate, kMaxCoordinate), part("type", 2, 1, 2)};
}

}  // namespace
}  // namespace formats

std::vector<std::string_view> RegionFormats() { return {"picture", "vax", "pbm", "png"}; }

std::string_view RegionFormatOf(const File& file) {
  if (file.bytes.starts_with("\x89PNG")) return "png";
  if (formats::LooksLikePbm(file.bytes)) return "pbm";
  const std::string ending = EndingOf(file.name);
  for (const std::string_view format : {"png", "pbm", "vax"}) {
    if (ending == format) return format;
  }
  Notes repeated_later;
  formats::Source source(file.name, repeated_later);
  const std::string text = formats::DecodeText(file, source);
  if (formats::LooksLikePbm(formats::Trim(text))) return "pbm";
  return formats::LooksLikeVax(text) ? "vax" : "picture";
}

Region ParseRegion(const File& file, std::string_view format, Notes& notes) {
  formats::Source source(file.name, notes);
  Region region = formats::ReadRegion(file, source.Format(format, RegionFormats()), source);
  if (std::all_of(region.cells.begin(), region.cells.end(),
                  [](uint8_t cell) { return cell == 0; })) {
    source.Note(0, "the picture has no cells");
  }
  return region;
}

std::vector<Triangle> ParseTriangles(const File& file, Notes& notes) {
  formats::Source source(file.name, notes);
  const formats::Value root = formats::ParseValue(formats::DecodeText(file, source), source);
  const formats::Value* list = root.list() ? &root : root.Find({"triangles"});
  if (list == nullptr || !list->list()) {
    source.Fail(root.line, R"(expected {{"triangles":[{{"n":0,"j":0,"type":1}},...]}})");
  }
  std::vector<Triangle> triangles;
  for (const formats::Value& item : list->items)
    triangles.push_back(formats::TriangleOf(item, source));
  std::sort(triangles.begin(), triangles.end());
  if (const auto twice = std::adjacent_find(triangles.begin(), triangles.end());
      twice != triangles.end()) {
    source.Note(0, "repeated triangles, such as ({}, {}, {}), count once", twice->n, twice->j,
                twice->type);
  }
  triangles.erase(std::unique(triangles.begin(), triangles.end()), triangles.end());
  return triangles;
}

}  // namespace birkhoff
