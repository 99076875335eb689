// Tables, as spreadsheets save them and as programs print them:
//
//   1,1,0      1.0e+00 0.0e+00      [[ True False]       ,0,1          [,1] [,2]
//   x,,x       1.0e+00 1.0e+00       [ True  True]]      0,1,0    [1,]    1    0
#include <algorithm>
#include <functional>
#include <numeric>
#include <set>
#include <utility>

#include "src/formats/regions/squares.h"
#include "src/formats/regions/text_region.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/strings.h"
#include "src/formats/text/table.h"

namespace birkhoff::formats {
namespace {

// R prints [,1] above a column and [1,] before a row.
bool IsPrintedByR(std::string_view line) {
  line = TakeWord(line);
  return line.starts_with("[,") || (line.starts_with('[') && line.ends_with(",]") &&
                                    ToEntry(line.substr(1, line.size() - 3)));
}

// A semicolon comes before the comma, which is then a decimal one. One at the end of a line only
// ends the row.
char SeparatorOf(TextRows lines) {
  if (RegionTable::HasBrackets(lines[0].text)) return '[';
  if (IsPrintedByR(lines.back().text)) return ' ';
  for (const char separator : {';', '\t', ','}) {
    const auto has = [&](const TextRow& row) {
      return row.text.find(separator) < row.text.size() - (separator == ';' ? 1 : 0);
    };
    if (std::any_of(lines.begin(), lines.end(), has)) return separator;
  }
  return ' ';
}

// In a picture, 01 and 001 are several squares.
bool IsEntry(std::string_view field) {
  return (field.size() == 1 || !ConsistsOf(field, "01")) && ToEntry(field);
}

template <typename Rows, typename Test>
bool AllFields(const Rows& rows, size_t skipped, Test test) {
  return std::all_of(rows.begin(), rows.end(), [&](const auto& row) {
    return std::all_of(row.fields.begin() + std::min(skipped, row.fields.size()), row.fields.end(),
                       test);
  });
}

}  // namespace

bool RegionTable::IsSquare(std::string_view field) {
  return field.size() <= 1 || IsEntry(field) || CharactersOf(field).size() == 1;
}

bool RegionTable::HasBrackets(std::string_view line) {
  line = Trim(line);
  const size_t at = line.find_first_of("[({");
  if (at == kNowhere || IsPrintedByR(line)) return false;
  return at == 0 || TrimEnd(line.substr(0, at)).ends_with('=') || line.substr(at).starts_with("([");
}

RegionTable::RegionTable(const TextRow* title, TextRows lines, const ReadOptions& options,
                         const Source& source)
    : options_(options), lines_(lines), separator_(SeparatorOf(lines)) {
  if (separator_ == '[') {
    CutAtBrackets(lines, source);
    return;
  }
  int64_t fields = 0;
  for (const TextRow& line : lines) {
    rows_.push_back(Cut(line));
    source.Limit(line.line, fields += std::ssize(rows_.back().fields), kMaxFields, "fields");
  }
  FindHeader(title, lines);
}

RegionTable::Row RegionTable::Cut(const TextRow& line) const {
  std::string_view text = line.text;
  if (separator_ != ';' && text.ends_with(';')) text.remove_suffix(1);
  Row row{line.line};
  if (separator_ == ' ') row.fields = Split(text, " ");
  for (size_t at = 0, end; separator_ != ' ' && at <= text.size(); at = end + 1) {
    end = std::min(text.find(separator_, at), text.size());
    row.fields.push_back(Trim(text.substr(at, end - at)));
  }
  for (std::string_view& field : row.fields) {
    const bool quoted = field.size() > 1 && field[0] == '"' && field.back() == '"';
    if (quoted) field = Trim(field.substr(1, field.size() - 2));
  }
  return row;
}

// The innermost brackets hold the rows. One pair may hold them all, with semicolons or line ends
// between them, as in Octave.
void RegionTable::CutAtBrackets(TextRows lines, const Source& source) {
  int64_t depth = 0, deepest = 0;
  for (const TextRow& line : lines) {
    for (const char c : line.text) deepest = std::max(deepest, depth += Opens(c) - Closes(c));
  }
  if (depth != 0) source.Fail(lines.back().line, "the brackets do not match");
  bool in_row = false, ended = false;
  for (const TextRow& line : lines) {
    std::string_view rest = line.text;
    if (&line == &lines[0]) rest.remove_prefix(rest.find_first_of("[({"));
    while (!rest.empty()) {
      const size_t length = std::min(rest.find_first_of(" \t,;[](){}"), rest.size());
      if (length == 0) {
        depth += Opens(rest[0]) - Closes(rest[0]);
        in_row &= Contains(" \t,", rest[0]);
        ended |= !rows_.empty() && depth < deepest - 1;
      } else if (std::string_view field = rest.substr(0, length); depth == deepest && !ended) {
        if (!std::exchange(in_row, true)) rows_.push_back({line.line});
        const bool quoted =
            field.size() > 2 && Contains("\"'", field[0]) && field.back() == field[0];
        rows_.back().fields.push_back(quoted ? field.substr(1, field.size() - 2) : field);
      } else if (!field.starts_with("dtype=")) {
        source.Fail(line.line, "expected rows of squares in brackets, found {}", Quoted(field));
      }
      rest.remove_prefix(std::max<size_t>(length, 1));
    }
    in_row &= deepest > 1;
  }
  if (rows_.empty()) source.Fail(0, "the file holds no picture");
}

// A header's names are no squares, or they count up: 0,1,2 cannot be a row, though 0,1 can.
void RegionTable::FindHeader(const TextRow* title, TextRows lines) {
  const size_t width = rows_.back().fields.size();
  const bool titled =
      title != nullptr && (options_.header == true || Cut(*title).fields.size() + 1 >= width);
  if (titled) rows_.insert(rows_.begin(), Cut(*title));
  const std::vector<std::string_view>& top = rows_[0].fields;
  const Rows below = Rows(rows_).subspan(1);
  if (below.empty() || top.empty()) return;
  const bool corner = top.size() == width && top[0].empty();
  const bool cornerless =
      top.size() + 1 == width && Contains(" \"", (titled ? *title : lines[0]).text[0]);
  const std::span<const std::string_view> names = std::span(top).subspan(corner ? 1 : 0);
  const bool numbered =
      names.size() > 1 && CountUp(names.size(), [&](size_t i) { return names[i]; });
  const auto usual = [](std::string_view name) { return IsCellSymbol(name) || IsGapSymbol(name); };
  const auto recurs = [&](std::string_view name) {
    return !AllFields(below, 0, [&](std::string_view field) { return field != name; });
  };
  // x is a name in `x,y` above numbers, and a cell in `x,hole` above `x,x`.
  const bool words = names.size() > 1 && (top.size() == width || cornerless) &&
                     !std::all_of(names.begin(), names.end(), usual) &&
                     std::none_of(names.begin(), names.end(),
                                  [&](std::string_view name) {
                                    return name.empty() || ToEntry(name) ||
                                           (usual(name) && !AllFields(below, 1, IsEntry));
                                  }) &&
                     !recurs(names[0]) && !recurs(names.back());
  const auto row_name = [&](size_t r) { return below[r].fields.empty() ? "" : below[r].fields[0]; };
  const bool named_rows =
      CountUp(below.size(), row_name) ||
      (!usual(row_name(0)) && !ToEntry(row_name(0)) && AllFields(below, 1, IsEntry));
  row_names_ = (corner || cornerless) && (numbered || words) && named_rows;
  if (titled || row_names_ || words ||
      (numbered && !corner && (names.size() > 2 || !IsNumber(names[0])))) {
    header_ = Fit::kEvident;
  } else if (numbered && !corner && names[0] == "0" && separator_ == ',') {
    header_ = Fit::kPossible;
  }
}

Region RegionTable::WithOrWithoutHeader(Read read, Source& source) const {
  Readings<Region> readings;
  readings.Add(Settled(options_.header, header_), "a table below a header", "--header",
               [&](Source& voice) {
                 voice.Note(rows_[0].line, "the header{} not part of the region",
                            row_names_ ? " and the first column are" : " is");
                 return (this->*read)(Rows(rows_).subspan(1), row_names_ ? 1 : 0, voice);
               });
  readings.Add(options_.header == true ? Fit::kNone : Fit::kUsual, "a table with no header",
               "--no-header", [&](Source& voice) { return (this->*read)(rows_, 0, voice); });
  return readings.Choose(source, SameRegion);
}

// `X X X` has always been a picture with gaps, but nobody draws so with numbers or with ■, or has
// spaces for gaps beside another symbol for them.
Fit RegionTable::FitAsSquares() const {
  if (separator_ != ' ' || row_names_) return Fit::kEvident;
  const Rows rows = body();
  const auto wide = [](const Row& row) { return row.fields.size() > 1; };
  const auto spelled = [](std::string_view field) {
    return !ConsistsOf(field, "01.") && field.size() > 1 && IsEntry(field);
  };
  const bool only_squares = AllFields(rows, 0, IsSquare);
  if (!AllFields(rows, 0, std::not_fn(spelled))) return Fit::kEvident;
  if (std::none_of(rows.begin(), rows.end(), wide)) return Fit::kNone;
  // A row of numbers makes a table, so that a stray word in another row is named as such.
  const auto numbers = [&](const Row& row) {
    return wide(row) && std::all_of(row.fields.begin(), row.fields.end(), IsEntry);
  };
  const auto as_wide = [&](const Row& row) { return row.fields.size() == rows[0].fields.size(); };
  if (!only_squares) {
    return std::all_of(rows.begin(), rows.end(), as_wide) &&
                   std::any_of(rows.begin(), rows.end(), numbers) &&
                   !AllFields(rows, 0, [](auto field) { return ConsistsOf(field, "01"); })
               ? Fit::kEvident
               : Fit::kNone;
  }
  const bool plain = AllFields(rows, 0, [](auto field) {
    return !IsGapSymbol(field) && !IsEntry(field) && (IsAscii(field[0]) || field == "█");
  });
  return plain ? Fit::kPossible : Fit::kEvident;
}

// Blanks can be separators and gaps at once, in `  1 1` above `1 1 1`. Then the squares stand at
// multiples of some pitch, which this returns. Otherwise it is 0, and fields are simply counted.
size_t RegionTable::Pitch(Rows rows) const {
  if (separator_ != ' ' || rows.size() != lines_.size() || rows[0].line != lines_[0].line) return 0;
  size_t pitch = 0, origin = kNowhere;
  bool even = true, gaps = false;
  for (size_t r = 0; r < rows.size(); ++r) {
    even &= rows[r].fields.size() == rows[0].fields.size();
    for (const std::string_view field : rows[r].fields) gaps |= IsGapSymbol(field);
    const std::vector<std::string_view> characters = CharactersOf(lines_[r].text);
    size_t marks = 0;
    for (size_t at = 0; at < characters.size(); ++at) {
      if (characters[at] == " ") continue;
      ++marks;
      if (origin == kNowhere) origin = at;
      pitch = std::gcd(pitch, std::max(at, origin) - std::min(at, origin));
    }
    if (marks != rows[r].fields.size()) return 0;
  }
  return pitch < 2 || (even && gaps) ? 0 : pitch;
}

Region RegionTable::SquaresOf(Rows rows, size_t skipped, Source& source) const {
  if (rows.empty()) source.Fail(0, "the file holds no picture");
  const size_t pitch = Pitch(rows);
  Squares squares;
  for (size_t r = 0; r < rows.size(); ++r) {
    const Row& row = rows[r];
    squares.StartRow(row.line);
    if (pitch > 0) {
      const std::vector<std::string_view> characters = CharactersOf(lines_[r].text);
      for (size_t at = (characters.size() - 1) % pitch; at < characters.size(); at += pitch) {
        squares.Add(characters[at], source);
      }
      continue;
    }
    if (Contains(" [", separator_) && row.fields.size() != rows[0].fields.size()) {
      source.Note(row.line, "the rows differ in length; each starts in the first column");
    }
    for (size_t i = skipped; i < row.fields.size(); ++i) {
      const std::string_view field = row.fields[i];
      if (!IsSquare(field) && ConsistsOf(field, "Xx#*1.0 ")) {
        source.Fail(row.line, "the field {} has more than one square{}", Quoted(field),
                    separator_ == '\t' ? "; a picture cannot be indented with tabs" : "");
      }
      squares.Add(field.size() > 1 && IsEntry(field) ? std::to_string(*ToEntry(field)) : field,
                  source);
    }
  }
  return squares.Paint(options_.cell, source);
}

Region RegionTable::ReadSquares(Source& source) const {
  if (separator_ == ' ')
    source.Note(0, "the spaces are read as separators, not as missing squares");
  if (!Contains(" [", separator_)) source.Note(0, "read as a table, with one square in each field");
  return WithOrWithoutHeader(&RegionTable::SquaresOf, source);
}

// Distinct pairs of numbers. If all of these are 0 or 1, they are as likely two columns of squares.
Fit RegionTable::FitAsCells() const {
  if (options_.cell || body().empty()) return Fit::kNone;
  std::set<std::pair<int64_t, int64_t>> cells;
  bool bits = true;
  for (const Row& row : body()) {
    if (row.fields.size() != skipped() + 2) return Fit::kNone;
    const std::string_view r = row.fields[skipped()], c = row.fields.back();
    const auto whole = [&](std::string_view field) {
      return IsNumber(field) && ToEntry(field) && (field[0] != '0' || IsEntry(field));
    };
    if (!whole(r) || !whole(c)) return Fit::kNone;
    cells.emplace(*ToEntry(r), *ToEntry(c));
    bits &= ConsistsOf(std::to_string(*ToEntry(r)) + std::to_string(*ToEntry(c)), "01") &&
            (separator_ == ' ' || (IsEntry(r) && IsEntry(c)));
  }
  if (cells.size() < body().size()) return bits ? Fit::kNone : Fit::kPossible;
  return bits ? Fit::kPossible : Fit::kEvident;
}

Region RegionTable::CellsOf(Rows rows, size_t skipped, Source& source) const {
  std::vector<ListedCell> cells;
  for (const Row& row : rows) {
    if (row.fields.size() != skipped + 2) source.Fail(row.line, "expected a row and a column");
    cells.push_back({row.line, row.fields[skipped], row.fields[skipped + 1]});
  }
  return RegionOfCells(cells, source);
}

Region RegionTable::ReadCells(Source& source) const {
  if (options_.cell) source.Fail(0, "--cell does not apply to a list of cells");
  return WithOrWithoutHeader(&RegionTable::CellsOf, source);
}

}  // namespace birkhoff::formats
