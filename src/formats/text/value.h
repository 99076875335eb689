// JSON, and the literals that Python and Sage print. Numbers keep their spelling, so that weights
// are exact and labels are as in the file.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "src/formats/text/source.h"

namespace birkhoff::formats {

inline constexpr int kMaxNesting = 64;
inline constexpr int64_t kMaxValues = 20'000'000;

struct Value {
  // An atom is a number or a bare word, such as true or null.
  enum class Kind : uint8_t { kAtom, kString, kList, kMap };

  Kind kind = Kind::kAtom;
  char opener = '[';  // of a list: tuples and sets are lists too
  int32_t line = 0;
  std::string text;          // of an atom or a string
  std::vector<Value> items;  // of a list; for a map, keys and values in turn

  bool list() const { return kind == Kind::kList; }
  bool map() const { return kind == Kind::kMap; }
  bool scalar() const { return !list() && !map(); }
  bool null() const { return kind == Kind::kAtom && (text == "null" || text == "None"); }

  // A map's value for the first of these keys that it has, in any case of letters; or nullptr.
  const Value* Find(std::initializer_list<std::string_view> keys) const;

  // The text of a scalar; anything else as Python prints it, such as (0, 1).
  std::string Spelling() const;
};

// Whether the text is bracketed values, rather than a table whose labels have brackets.
bool LooksLikeValue(std::string_view text);

// Blanks what a program printed around one value: `edges = [...]`, `array([...])`.
void Unwrap(std::string& text);

// JSON or a literal. Several values in a row make a list. A map with a repeated key is refused.
Value ParseValue(std::string_view text, const Source& source, int64_t first_line = 1);

// Strict JSON; nothing if the text is not.
std::optional<Value> ParseJson(std::string_view text, const Source& source, int64_t first_line);

}  // namespace birkhoff::formats
