// A region drawn as text, cut into squares, before it is known which symbols are the cells.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "src/formats/text/source.h"
#include "src/spec/spec.h"

namespace birkhoff::formats {

inline constexpr int64_t kMaxCells = 64'000'000;
inline constexpr int64_t kMaxCoordinate = 100'000'000;

// A region of this size with no cells. Throws LimitError beyond kMaxCells.
Region BlankRegion(int64_t rows, int64_t cols, const Source& source);

bool SameRegion(const Region& a, const Region& b);

// Says that a region was moved, unless (top, left) is the origin already.
void NoteShift(int64_t top, int64_t left, Source& source);

struct ListedCell {
  int64_t line;
  std::string_view row, col;
};

// Moves the cells, with a note, if a row or a column is negative.
Region RegionOfCells(const std::vector<ListedCell>& listed, Source& source);

// The characters of UTF-8 text.
std::vector<std::string_view> CharactersOf(std::string_view text);

bool IsCellSymbol(std::string_view symbol);
bool IsGapSymbol(std::string_view symbol);

class Squares {
 public:
  void StartRow(int64_t line) { rows_.push_back({line, ""}); }
  // A character, a number or a word. An empty one, like a space, is never a cell.
  void Add(std::string_view symbol, const Source& source);

  // The cells are the characters of `cell`. Without it they are the usual symbols, or else the one
  // symbol that is not a usual gap.
  Region Paint(const std::optional<std::string>& cell, Source& source) const;

 private:
  struct Row {
    int64_t line;
    std::string codes;  // a symbol's place in `symbols_`
  };
  using Choice = std::vector<bool>;  // by code

  Choice UsualCells(Source& source) const;
  [[noreturn]] void RefuseSymbol(size_t code, const Source& source) const;
  Region Paint(const Choice& cells, const Source& source) const;
  std::string Spell(const Choice& cells) const;

  std::vector<Row> rows_;
  std::vector<std::string> symbols_ = {" "};
};

}  // namespace birkhoff::formats
