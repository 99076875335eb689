// Small operations on text that the readers share. None depends on the locale.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace birkhoff::formats {

inline constexpr size_t kNowhere = std::string_view::npos;

inline bool IsDigit(char c) { return c >= '0' && c <= '9'; }
inline bool IsLetter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool IsAscii(char c) { return (c & 0x80) == 0; }
inline bool IsBlank(char c) { return c == ' ' || c == '\t' || c == '\n'; }
inline bool Opens(char c) { return c == '[' || c == '(' || c == '{'; }
inline bool Closes(char c) { return c == ']' || c == ')' || c == '}'; }
inline char CloserOf(char opener) { return opener == '[' ? ']' : opener == '(' ? ')' : '}'; }

inline bool Contains(std::string_view text, char c) { return text.find(c) != kNowhere; }
inline bool ContainsAny(std::string_view text, std::string_view characters) {
  return text.find_first_of(characters) != kNowhere;
}
inline bool ConsistsOf(std::string_view text, std::string_view characters) {
  return text.find_first_not_of(characters) == kNowhere;
}

bool IsOneOf(std::string_view word, std::initializer_list<std::string_view> words);

// With ASCII letters in lower case.
std::string Lower(std::string_view text);

// The bytes of the blank that the text starts with, or 0. No-break and ideographic spaces count.
size_t BlankLength(std::string_view text);

// Without blanks at the end; at either end.
std::string_view TrimEnd(std::string_view text);
std::string_view Trim(std::string_view text);

// Removes the first run of characters that are not blank, and returns it; empty at the end.
std::string_view TakeWord(std::string_view& text);

// The trimmed pieces between any of the separators, without those that are empty.
std::vector<std::string_view> Split(std::string_view text, std::string_view separators);

// The length of the bracketed group that the text starts with, or kNowhere if it does not close.
size_t GroupLength(std::string_view text);

// The length of the UTF-8 character that the text starts with, or 0 if it is malformed.
size_t CharacterLength(std::string_view text);
bool IsUtf8(std::string_view text);

// Whether a trimmed line starts with #, %, // or a Markdown fence.
bool IsComment(std::string_view line);

// Walks the lines of a text.
class Lines {
 public:
  explicit Lines(std::string_view text, int64_t first = 1) : rest_(text), number_(first - 1) {}

  // The next line, without its newline. False at the end.
  bool Next(std::string_view& line);

  // The next line that is neither blank nor a comment, trimmed.
  bool NextData(std::string_view& line);

  // The number of the last line given.
  int64_t number() const { return number_; }

 private:
  std::string_view rest_;
  int64_t number_;
};

}  // namespace birkhoff::formats
