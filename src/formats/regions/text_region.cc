#include "src/formats/regions/text_region.h"

#include <algorithm>

#include "src/formats/regions/squares.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/number.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

constexpr int64_t kMaxTextRows = 4'000'000;
constexpr std::string_view kSeparators = " \t,;";

// With a no-break space as a space.
std::string Plain(std::string_view line) {
  std::string plain;
  for (line = TrimEnd(line); !line.empty();) {
    const size_t blank = IsAscii(line[0]) ? 0 : BlankLength(line);
    plain += blank > 0 ? ' ' : line[0];
    line.remove_prefix(std::max<size_t>(blank, 1));
  }
  return plain;
}

// The line `rows cols`.
std::optional<std::pair<int64_t, int64_t>> SizeIn(std::string_view line) {
  const std::optional<int64_t> rows = ToInteger(TakeWord(line)), cols = ToInteger(TakeWord(line));
  if (!rows || !cols || !TakeWord(line).empty()) return std::nullopt;
  return std::pair(*rows, *cols);
}

// Three letters, not all the same, that nobody draws with.
bool IsProse(std::string_view line, std::string_view cell) {
  std::string letters;
  for (const char c : line) {
    if (IsLetter(c) && !Contains("XxAVOo", c) && !Contains(cell, c)) letters += c;
  }
  return letters.size() >= 3 && !ConsistsOf(letters, letters.substr(0, 1));
}

// In a picture # is also a symbol, so a comment needs something that no row has.
bool IsRemark(std::string_view line, std::string_view cell) {
  if (!IsComment(line)) return false;
  if (line[0] != '#' && !Contains(cell, line[0])) return true;
  const auto drawn = [&](std::string_view c) {
    return IsCellSymbol(c) || IsGapSymbol(c) || ContainsAny(c, "\t,;\"") ||
           cell.find(c) != kNowhere;
  };
  const std::vector<std::string_view> characters = CharactersOf(line);
  return IsProse(line, cell) || (line.substr(1).starts_with(' ') &&
                                 !std::all_of(characters.begin(), characters.end(), drawn));
}

// The lines that are neither comments nor blank.
std::vector<TextRow> RowsOf(std::string_view text, bool vax, std::string_view cell,
                            Source& source) {
  std::vector<TextRow> rows;
  int64_t blank = 0;
  Lines lines(text);
  for (std::string_view line; lines.Next(line);) {
    std::string plain = Plain(line);
    const std::string_view trimmed = Trim(plain);
    if (trimmed.empty()) {
      const bool below_title =
          !rows.empty() && (rows.back().text.ends_with('=') || IsProse(rows.back().text, cell));
      if (!rows.empty() && !below_title) blank = lines.number();
      continue;
    }
    if (vax ? IsComment(trimmed) : IsRemark(trimmed, cell)) continue;
    if (blank > 0) {
      source.Note(blank, "blank lines are skipped; write a dot for a row with no cells");
    }
    source.Limit(lines.number(), rows.size() + 1, kMaxTextRows, "rows");
    rows.push_back({lines.number(), std::move(plain)});
  }
  return rows;
}

// `The ring` and Octave's `A =` are titles. `x,x,hole` is a row with a fault, for it has a square
// and is as wide as the rest; and `True True` and `array([[1, 1],` are rows without one.
bool IsTitle(std::string_view line, std::string_view last, std::string_view cell) {
  if (RegionTable::HasBrackets(line)) return false;
  if (line.ends_with(" =")) return true;
  if (!IsProse(line, cell) || (!cell.empty() && !ContainsAny(Trim(line), kSeparators)))
    return false;
  const auto drawn = [&](char c) { return !IsBlank(c) && Contains(last, c); };
  if (!ContainsAny(Trim(line), kSeparators) && std::count_if(line.begin(), line.end(), drawn) > 1) {
    return false;  // XXhole
  }
  const std::vector<std::string_view> fields = Split(line, " \t,;\"");
  const size_t squares = std::count_if(fields.begin(), fields.end(), [](std::string_view field) {
    return IsCellSymbol(field) || IsGapSymbol(field) || ToEntry(field) == 0 || ToEntry(field) == 1;
  });
  const auto separators = [](std::string_view text) {
    return std::count_if(text.begin(), text.end(), [](char c) { return Contains("\t,;", c); });
  };
  const bool as_wide = separators(line) > 0 ? separators(line) == separators(last)
                                            : fields.size() == Split(last, " ").size();
  return squares == 0 || (squares < fields.size() && !as_wide);
}

size_t TakeTitles(TextRows rows, std::string_view cell, Source& source) {
  size_t titles = 0;
  while (titles < rows.size() && IsTitle(rows[titles].text, rows.back().text, cell)) {
    source.Note(rows[titles].line, "skipped as a title or header: {}",
                Quoted(Trim(rows[titles].text)));
    ++titles;
  }
  if (titles == rows.size()) source.Fail(0, "the file holds no picture");
  return titles;
}

// A first line `rows cols`, above that many rows of 0 and 1.
bool StartsWithItsSize(TextRows rows) {
  const std::optional<std::pair<int64_t, int64_t>> size = SizeIn(rows[0].text);
  const auto bits = [](const TextRow& row) { return ConsistsOf(row.text, "01 \t,"); };
  const std::string& last = rows.back().text;
  const size_t cols = ConsistsOf(last, "01") ? last.size() : Split(last, kSeparators).size();
  return size && size->first == rows.size() - 1 && size->first > 1 && size->second == cols &&
         std::all_of(rows.begin() + 1, rows.end(), bits);
}

Region ReadCharacters(TextRows rows, const ReadOptions& options, Source& source) {
  Squares squares;
  for (const TextRow& row : rows) {
    squares.StartRow(row.line);
    for (const std::string_view character : CharactersOf(row.text)) squares.Add(character, source);
  }
  return squares.Paint(options.cell, source);
}

std::optional<uint8_t> VaxCellOf(char c) {
  switch (c) {
    case ' ':
    case '.':
      return 0;
    case 'X':
      return Region::kFree;
    case 'A':
      return Region::kFree & ~Region::kUp;
    case 'V':
      return Region::kFree & ~Region::kDown;
    case '<':
      return Region::kFree & ~Region::kLeft;
    case '>':
      return Region::kFree & ~Region::kRight;
    default:
      return std::nullopt;
  }
}

}  // namespace

bool LooksLikeVax(std::string_view text) {
  bool special = false, cells = false, first = true;
  Lines lines(text);
  for (std::string_view line; lines.NextData(line); first = false) {
    if (first && SizeIn(line)) {
      special = true;
    } else if (ConsistsOf(line, "XAV<> .")) {
      special |= ContainsAny(line, "AV<>");
      cells = true;
    } else if (!first) {
      return false;
    }
  }
  return special && cells;
}

Region ReadVax(std::string_view text, Source& source) {
  const std::vector<TextRow> lines = RowsOf(text, true, "", source);
  TextRows rows = TextRows(lines).subspan(TakeTitles(lines, "", source));
  const int64_t first_line = rows[0].line;
  const std::optional<std::pair<int64_t, int64_t>> size = SizeIn(rows[0].text);
  if (size) rows = rows.subspan(1);
  size_t cols = 0;
  for (const TextRow& row : rows) cols = std::max(cols, row.text.size());
  Region region = BlankRegion(std::ssize(rows), static_cast<int64_t>(cols), source);
  for (size_t r = 0; r < rows.size(); ++r) {
    const std::string_view row = rows[r].text;
    for (size_t c = 0; c < row.size(); ++c) {
      const std::optional<uint8_t> cell = VaxCellOf(row[c]);
      if (!cell) {
        source.Fail(rows[r].line,
                    "{} in column {} is neither a cell (X A V < >) nor a gap (space or .)",
                    Quoted(row.substr(c, CharacterLength(row.substr(c)))), c + 1);
      }
      region.cells[r * cols + c] = *cell;
    }
  }
  if (size && (size->first < region.rows || size->second < region.cols)) {
    source.Note(first_line,
                "the picture has {} rows and {} columns, more than this line says; all are read",
                region.rows, region.cols);
  }
  return region;
}

Region ReadPicture(std::string_view text, const ReadOptions& options, Source& source) {
  if (!options.cell && options.header != false &&
      IsOneOf(options.format.value_or("picture"), {"picture", "cells"})) {
    if (std::optional<Region> cells = ReadNamedCells(text, source)) return *std::move(cells);
  }
  const std::string cell = options.cell.value_or("");
  const std::vector<TextRow> lines = RowsOf(text, false, cell, source);
  size_t titles = options.header == false && !lines.empty() ? 0 : TakeTitles(lines, cell, source);
  const TextRow* title = titles > 0 ? &lines[titles - 1] : nullptr;
  if (options.format != "cells" && StartsWithItsSize(TextRows(lines).subspan(titles))) {
    source.Note(lines[titles++].line, "read as the numbers of the rows and the columns");
  }
  const TextRows rows = TextRows(lines).subspan(titles);
  const auto asks = [&](std::string_view format) {
    const bool open = options.format.value_or("picture") == "picture";
    return open ? std::nullopt : std::optional(options.format == format);
  };

  Readings<Region> readings;
  std::optional<RegionTable> table;
  if (asks("characters") != true) {
    table.emplace(title, rows, options, source);
    readings.Add(Settled(asks("cells"), table->FitAsCells()),
                 "a list of cells, each a row and a column", "--input-format cells",
                 [&](Source& voice) { return table->ReadCells(voice); });
    readings.Add(Settled(asks("table"), table->FitAsSquares()),
                 "a table with a square in each field", "--input-format table",
                 [&](Source& voice) { return table->ReadSquares(voice); });
  }
  // Where a table has a symbol for its gaps, its spaces are not more of them.
  const bool drawn_gaps = std::any_of(rows.begin(), rows.end(), [](const TextRow& row) {
    return ContainsAny(row.text, ".0,;\t[");
  });
  const bool out =
      table && drawn_gaps && std::max(table->FitAsSquares(), table->FitAsCells()) == Fit::kEvident;
  readings.Add(Settled(asks("characters"), out ? Fit::kNone : Fit::kUsual),
               "a picture in which each space is a missing square", "--input-format characters",
               [&](Source& voice) {
                 return ReadCharacters(rows.subspan(options.header == true && titles == 0 ? 1 : 0),
                                       options, voice);
               });
  return readings.Choose(source, SameRegion);
}

}  // namespace birkhoff::formats
