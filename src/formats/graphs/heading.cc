#include "src/formats/graphs/heading.h"

#include <algorithm>

#include "src/formats/text/escape.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

using Rows = std::span<const Row>;

struct ColumnNames {
  std::string_view from, to;
  bool common_as_labels = false;
};

constexpr ColumnNames kColumnNames[] = {{"source", "target"},     {"source", "destination"},
                                        {"sourceid", "targetid"}, {"sourcenode", "targetnode"},
                                        {"src", "dst"},           {"src", "dest"},
                                        {"from", "to"},           {"fromnode", "tonode"},
                                        {"lower", "upper"},       {"smaller", "larger"},
                                        {"less", "greater"},      {"before", "after"},
                                        {"tail", "head"},         {"predecessor", "successor"},
                                        {"start", "end", true},   {"node1", "node2", true},
                                        {"v1", "v2", true},       {"vertex1", "vertex2", true},
                                        {"u", "v", true},         {"i", "j", true}};

// Numbers and single characters are unlikely in a title.
bool IsTerse(std::string_view text) {
  return text.empty() || CharacterLength(text) == text.size() || IsNumber(text);
}

bool IsWordy(std::string_view text) {
  return std::count_if(text.begin(), text.end(),
                       [](char c) { return IsLetter(c) || !IsAscii(c); }) >= 3 &&
         !IsTerse(text);
}

bool HasWord(const Row& row) {
  return std::any_of(row.fields.begin(), row.fields.end(),
                     [](const Field& field) { return IsWordy(field.text); });
}

bool Occurs(std::string_view label, Rows rows) {
  return std::any_of(rows.begin(), rows.end(), [&](const Row& row) {
    return std::any_of(row.fields.begin(), row.fields.end(),
                       [&](const Field& field) { return field.text == label; });
  });
}

// The fields that would be the ends of an edge.
std::span<const Field> EndsOf(const Row& row) {
  return row.HasSign() ? row.fields : row.fields.first(std::min<size_t>(2, row.size()));
}

bool AllLabels(Rows rows, bool (*test)(std::string_view)) {
  return std::all_of(rows.begin(), rows.end(), [&](const Row& row) {
    const std::span<const Field> ends = EndsOf(row);
    return std::all_of(ends.begin(), ends.end(),
                       [&](const Field& field) { return field.sign() || test(field.text); });
  });
}

// Whether the row's labels, or only the wordy ones, appear nowhere below it.
bool StandsApart(const Row& row, Rows below, bool only_words) {
  const std::span<const Field> ends = row.fields.first(std::min<size_t>(2, row.size()));
  return std::none_of(ends.begin(), ends.end(), [&](const Field& field) {
    return (!only_words || IsWordy(field.text)) && Occurs(field.text, below);
  });
}

bool HasShapeOfData(const Row& row, char separator) {
  if (row.HasSign()) return true;
  if (row.fields[0].plain() && row[0].ends_with(':')) return false;
  if (row.size() == 1) {
    return !row.fields[0].plain() || !Contains(row[0], ' ') || Opens(row[0][0]) ||
           (separator != ' ' && Contains(row.text, separator));
  }
  return row.size() == 2 || (row.size() == 3 && (row[2].starts_with('{') || IsNumber(row[2])));
}

bool IsTitle(const Row& row, Rows below, char separator) {
  if (below.empty() || row.HasSign() || !HasWord(row)) return false;
  if (!HasShapeOfData(row, separator)) {
    const bool may_be_edge = row.size() == 3 && IsTerse(row[0]) && IsTerse(row[1]);
    return !may_be_edge && HasShapeOfData(below.back(), separator) && StandsApart(row, below, true);
  }
  return row.size() > 1 && below.size() > 1 && !IsTerse(row[0]) && !IsTerse(row[1]) &&
         AllLabels(below, IsTerse) && StandsApart(row, below, false);
}

std::optional<size_t> FindColumn(const Row& row, std::string_view name) {
  for (size_t i = 0; i < row.size(); ++i) {
    if (ColumnName(row[i]) == name) return i;
  }
  return std::nullopt;
}

std::optional<Heading> AsHeader(const Row& row, Rows below) {
  constexpr size_t kMaxColumns = 100;
  if (row.size() > kMaxColumns || row.HasSign()) return std::nullopt;
  for (const ColumnNames& names : kColumnNames) {
    const std::optional<size_t> from = FindColumn(row, names.from), to = FindColumn(row, names.to);
    if (!from || !to || Occurs(row[*from], below) || Occurs(row[*to], below)) continue;
    Heading heading{.from = *from, .to = *to, .weight = FindColumn(row, "weight")};
    if (names.common_as_labels && !heading.weight &&
        (below.empty() || !AllLabels(below, IsNumber))) {
      continue;
    }
    if (!heading.weight && row.size() == 3 && *from + *to == 1 && !below.empty() &&
        below[0].size() == 3 && IsNumber(below[0][2])) {
      heading.weight = 2;
    }
    heading.width = row.size();
    return heading;
  }
  return std::nullopt;
}

void NoteColumns(const Row& header, const Heading& heading, Source& source) {
  std::vector<std::string_view> unused;
  for (size_t i = 0; i < header.size(); ++i) {
    if (i != heading.from && i != heading.to && i != heading.weight) unused.push_back(header[i]);
  }
  source.Note(header.line, "read as a header: edges go from the column {} to {}{}{}",
              Quoted(header[heading.from]), Quoted(header[heading.to]),
              unused.empty() ? "" : "; not used: ", QuotedLabels(unused));
}

void NoteTitles(Rows titles, Source& source) {
  if (titles.empty()) return;
  std::vector<std::string_view> texts;
  for (const Row& row : titles) texts.push_back(Trim(row.text));
  source.Note(titles[0].line, "skipped as a title or header: {}", QuotedLabels(texts));
}

}  // namespace

Heading FindHeading(const Table& table, Source& source) {
  const Rows rows = table.rows();
  const size_t limit = std::min(rows.size(), kMaxHeadingRows);
  for (size_t r = 0; r < limit; ++r) {
    const Rows below = rows.subspan(r + 1);
    if (std::optional<Heading> heading = AsHeader(rows[r], below)) {
      if (below.empty()) {
        source.Fail(rows[r].line, "a header with no edges below it; write an edge as 'a -> b'");
      }
      NoteTitles(rows.first(r), source);
      NoteColumns(rows[r], *heading, source);
      heading->rows = r + 1;
      return *heading;
    }
    if (rows[r].HasSign() || !HasWord(rows[r]) || !StandsApart(rows[r], below, true)) break;
  }

  size_t r = 0;
  while (r < limit && IsTitle(rows[r], rows.subspan(r + 1), table.separator())) ++r;
  NoteTitles(rows.first(r), source);
  const Row& first = rows[r];
  const Rows below = rows.subspan(r + 1);
  if (!below.empty() && !first.HasSign() && HasWord(first) && !Opens(first.text[0]) &&
      !first.text.ends_with('}') && StandsApart(first, below, AllLabels(below, IsTerse))) {
    source.Note(first.line, "{} is read as data; if it is a title or header, start it with #",
                Quoted(Trim(first.text)));
  }
  return {.rows = r};
}

}  // namespace birkhoff::formats
