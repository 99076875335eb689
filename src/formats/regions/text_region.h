// Regions as text: a character for each square, a field for each square, or a list of cells.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "src/formats/text/read_options.h"
#include "src/formats/text/readings.h"
#include "src/formats/text/source.h"
#include "src/spec/spec.h"

namespace birkhoff::formats {

struct TextRow {
  int64_t line;
  std::string text;
};
using TextRows = std::span<const TextRow>;

bool LooksLikeVax(std::string_view text);
Region ReadVax(std::string_view text, Source& source);

// Nothing unless a header names the columns of a list of cells.
std::optional<Region> ReadNamedCells(std::string_view text, Source& source);

// Chooses among the formats "characters", "table" and "cells".
Region ReadPicture(std::string_view text, const ReadOptions& options, Source& source);

// Rows cut into fields, by separators, by brackets or by blanks.
class RegionTable {
 public:
  // `title` is the last line above them, which may turn out to be a header. All must outlive this.
  RegionTable(const TextRow* title, TextRows rows, const ReadOptions& options,
              const Source& source);

  Fit FitAsSquares() const;
  Region ReadSquares(Source& source) const;

  Fit FitAsCells() const;
  Region ReadCells(Source& source) const;

  // A symbol, a number or a truth value.
  static bool IsSquare(std::string_view field);
  static bool HasBrackets(std::string_view line);

 private:
  struct Row {
    int64_t line;
    std::vector<std::string_view> fields;
  };
  using Rows = std::span<const Row>;
  using Read = Region (RegionTable::*)(Rows, size_t, Source&) const;

  void CutAtBrackets(TextRows lines, const Source& source);
  Row Cut(const TextRow& line) const;
  void FindHeader(const TextRow* title, TextRows lines);
  bool headed() const { return options_.header.value_or(header_ == Fit::kEvident); }
  Rows body() const { return Rows(rows_).subspan(headed() ? 1 : 0); }
  size_t skipped() const { return headed() && row_names_ ? 1 : 0; }
  Region WithOrWithoutHeader(Read read, Source& source) const;
  size_t Pitch(Rows rows) const;
  Region SquaresOf(Rows rows, size_t skipped, Source& source) const;
  Region CellsOf(Rows rows, size_t skipped, Source& source) const;

  const ReadOptions& options_;
  TextRows lines_;
  char separator_ = ' ';  // or '[' for brackets
  std::vector<Row> rows_;
  Fit header_ = Fit::kNone;  // of the first row
  bool row_names_ = false;   // below a header, the first column names the rows
};

}  // namespace birkhoff::formats
