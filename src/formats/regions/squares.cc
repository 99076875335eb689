#include "src/formats/regions/squares.h"

#include <algorithm>

#include "src/formats/text/escape.h"
#include "src/formats/text/readings.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

constexpr size_t kMaxSymbols = 127;

// The numbers of the cells, and of the black ones less the white ones, as on a chessboard.
std::pair<int64_t, int64_t> Census(const Region& region) {
  int64_t cells = 0, excess = 0;
  for (size_t r = 0, i = 0; r < region.rows; ++r) {
    for (size_t c = 0; c < region.cols; ++c) {
      if (region.cells[i++] == 0) continue;
      ++cells;
      excess += (r + c) % 2 == 0 ? 1 : -1;
    }
  }
  return {cells, excess};
}

// Mazes draw their walls with # and their floor with dots. The gaps may be what is meant if they
// outnumber the cells, or if they have as many black squares as white and the cells do not.
Fit FitOfGaps(const Region& cells, const Region& gaps) {
  const auto [cell_count, cell_excess] = Census(cells);
  const auto [gap_count, gap_excess] = Census(gaps);
  const bool may_be =
      gap_count > cell_count || (gap_count > 0 && gap_excess == 0 && cell_excess != 0);
  return may_be ? Fit::kPossible : Fit::kNone;
}

// In quotes if a shell would take the characters for its own.
std::string CellOption(std::string_view characters) {
  return ContainsAny(characters, "#*?&|;<>()[]{}$!~`\"\\") ? fmt::format("--cell '{}'", characters)
                                                           : fmt::format("--cell {}", characters);
}

}  // namespace

Region BlankRegion(int64_t rows, int64_t cols, const Source& source) {
  source.Limit(0, std::max({rows, cols, rows * cols}), kMaxCells, "squares in a picture");
  return {static_cast<int>(rows), static_cast<int>(cols), std::vector<uint8_t>(rows * cols)};
}

bool SameRegion(const Region& a, const Region& b) { return a.cols == b.cols && a.cells == b.cells; }

void NoteShift(int64_t top, int64_t left, Source& source) {
  if (top == 0 && left == 0) return;
  source.Note(0, "{} is added to each row and {} to each column, so that none is negative", -top,
              -left);
}

Region RegionOfCells(const std::vector<ListedCell>& listed, Source& source) {
  std::vector<std::pair<int64_t, int64_t>> cells;
  int64_t top = 0, left = 0, bottom = -1, right = -1;
  for (const ListedCell& cell : listed) {
    const int64_t r = source.Whole(cell.line, cell.row, -kMaxCoordinate, kMaxCoordinate, "the row");
    const int64_t c =
        source.Whole(cell.line, cell.col, -kMaxCoordinate, kMaxCoordinate, "the column");
    cells.emplace_back(r, c);
    top = std::min(top, r);
    left = std::min(left, c);
    bottom = std::max(bottom, r);
    right = std::max(right, c);
  }
  NoteShift(top, left, source);
  Region region = BlankRegion(bottom - top + 1, right - left + 1, source);
  for (const auto& [r, c] : cells) {
    uint8_t& cell = region.cells[(r - top) * region.cols + c - left];
    if (cell != 0) source.Note(0, "repeated cells, such as ({}, {}), count once", r, c);
    cell = Region::kFree;
  }
  return region;
}

std::vector<std::string_view> CharactersOf(std::string_view text) {
  std::vector<std::string_view> characters;
  while (!text.empty()) {
    const std::string_view character = text.substr(0, std::max<size_t>(CharacterLength(text), 1));
    // These two only choose how the character before them is drawn.
    if (character != "\uFE0E" && character != "\uFE0F") characters.push_back(character);
    text.remove_prefix(character.size());
  }
  return characters;
}

bool IsCellSymbol(std::string_view symbol) {
  return IsOneOf(symbol, {"X", "x", "#", "*", "1", "█", "▓", "■", "▪", "◼", "◾", "⬛", "●", "×"});
}

bool IsGapSymbol(std::string_view symbol) {
  return IsOneOf(symbol, {"", " ", ".", "0", "_", "-", "·", "░", "□", "▫", "◻", "◽", "⬜", "○"});
}

void Squares::Add(std::string_view symbol, const Source& source) {
  size_t code = 0;
  while (!symbol.empty() && code < symbols_.size() && symbols_[code] != symbol) ++code;
  if (code == kMaxSymbols) {
    source.Fail(rows_.back().line, "more than {} different symbols: this is no region",
                kMaxSymbols);
  }
  if (code == symbols_.size()) symbols_.emplace_back(symbol);
  rows_.back().codes += static_cast<char>(code);
}

void Squares::RefuseSymbol(size_t code, const Source& source) const {
  const auto has = [&](const Row& row) { return Contains(row.codes, static_cast<char>(code)); };
  const Row& row = *std::find_if(rows_.begin(), rows_.end(), has);
  source.Fail(row.line,
              "{} in column {} is neither a cell (X # * 1 ■) nor a gap (space . 0 □); name the "
              "cells with --cell",
              Quoted(symbols_[code]), row.codes.find(static_cast<char>(code)) + 1);
}

Squares::Choice Squares::UsualCells(Source& source) const {
  Choice cells(symbols_.size());
  std::vector<size_t> known, unknown;
  for (size_t code = 1; code < symbols_.size(); ++code) {
    cells[code] = IsCellSymbol(symbols_[code]);
    if (cells[code]) known.push_back(code);
    if (!cells[code] && !IsGapSymbol(symbols_[code])) unknown.push_back(code);
  }
  // Young diagrams are drawn with nothing but empty boxes.
  if (known.empty() && unknown.empty()) {
    for (size_t code = 1; code < symbols_.size(); ++code) {
      if (IsOneOf(symbols_[code], {"□", "▫", "◻", "◽", "⬜", "○"})) unknown.push_back(code);
    }
  }
  if (known.size() > 1) {
    source.Note(0, "both {} and {} are read as cells; to choose, use --cell", symbols_[known[0]],
                symbols_[known[1]]);
  }
  if (unknown.empty()) return cells;
  const std::string& symbol = symbols_[unknown[0]];
  if (!known.empty() || unknown.size() > 1 ||
      (CharactersOf(symbol).size() > 1 && !IsNumber(symbol))) {
    RefuseSymbol(unknown[0], source);
  }
  source.Note(0, "{} is read as a cell", Quoted(symbol));
  cells[unknown[0]] = true;
  return cells;
}

Region Squares::Paint(const Choice& cells, const Source& source) const {
  size_t cols = 0;
  for (const Row& row : rows_) cols = std::max(cols, row.codes.size());
  Region region = BlankRegion(std::ssize(rows_), static_cast<int64_t>(cols), source);
  for (size_t r = 0; r < rows_.size(); ++r) {
    for (size_t c = 0; c < rows_[r].codes.size(); ++c) {
      if (cells[rows_[r].codes[c]]) region.cells[r * cols + c] = Region::kFree;
    }
  }
  return region;
}

std::string Squares::Spell(const Choice& cells) const {
  std::string characters;
  for (size_t code = 0; code < cells.size(); ++code)
    characters += cells[code] ? symbols_[code] : "";
  return characters;
}

Region Squares::Paint(const std::optional<std::string>& cell, Source& source) const {
  Choice other(symbols_.size());
  if (cell) {
    const std::vector<std::string_view> wanted = CharactersOf(*cell);
    for (size_t code = 0; code < symbols_.size(); ++code) {
      other[code] =
          symbols_[code] == *cell || std::count(wanted.begin(), wanted.end(), symbols_[code]) > 0;
    }
    return Paint(other, source);
  }
  const Choice usual = UsualCells(source);
  for (size_t code = 1; code < symbols_.size(); ++code) other[code] = !usual[code];
  Region cells = Paint(usual, source), gaps = Paint(other, source);
  Readings<Region> readings;
  const std::string drawn = Spell(usual), undrawn = Spell(other);
  readings.Add(FitOfGaps(cells, gaps), "cells at " + Quoted(undrawn), CellOption(undrawn),
               [&](Source&) { return std::move(gaps); });
  readings.Add(Fit::kUsual, drawn.empty() ? "gaps only" : "cells at " + Quoted(drawn),
               CellOption(drawn), [&](Source&) { return std::move(cells); });
  return readings.Choose(source, SameRegion);
}

}  // namespace birkhoff::formats
