#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "src/formats/text/source.h"

namespace birkhoff::formats {

inline constexpr int64_t kMaxFields = 50'000'000;

// Titles and a header are looked for in this many rows.
inline constexpr size_t kMaxHeadingRows = 8;

struct Field {
  enum class Kind { kPlain, kQuoted, kSign };

  std::string_view text;  // without quotes
  Kind kind = Kind::kPlain;

  // One of <, ->, -- and their like.
  bool sign() const { return kind == Kind::kSign; }
  bool plain() const { return kind == Kind::kPlain; }
  bool missing() const { return plain() && text.empty(); }
};

struct Row {
  int64_t line;
  std::string_view text;
  std::span<const Field> fields;  // at least one, and the last is not missing

  size_t size() const { return fields.size(); }
  std::string_view operator[](size_t i) const { return fields[i].text; }
  bool HasSign() const;
};

using Rows = std::span<const Row>;

// A text cut into rows of fields, without its comments and blank lines. One separator serves the
// whole file: tabs, semicolons, commas or spaces. Quotes and brackets keep a field together.
class Table {
 public:
  // The text must outlive the table. Throws InputError if it has no rows.
  Table(std::string_view text, Source& source, int64_t first_line = 1);
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;

  Rows rows() const { return rows_; }
  char separator() const { return separator_; }

 private:
  void DropEmptyColumns();

  char separator_;
  std::vector<Field> fields_;
  std::vector<Row> rows_;
  std::deque<std::string> unescaped_;
};

// A column's name in lower case, without spaces or punctuation.
std::string ColumnName(std::string_view text);

// Whether the names are one stem with a number that counts up from 0 or 1, as programs name columns
// and rows: 0 1 2, V1 V2 V3, [,1] [,2] or [1,] [2,].
bool CountUp(size_t count, const std::function<std::string_view(size_t)>& name);

// The name without its digits.
std::string StemOf(std::string_view name);

}  // namespace birkhoff::formats
