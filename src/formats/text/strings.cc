#include "src/formats/text/strings.h"

#include <algorithm>

namespace birkhoff::formats {
namespace {

constexpr std::string_view kWideBlanks[] = {"\u00A0", "\u2009", "\u200B", "\u202F", "\u3000"};

}  // namespace

bool IsOneOf(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

std::string Lower(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = IsLetter(c) ? static_cast<char>(c | 0x20) : c;
  return lower;
}

size_t BlankLength(std::string_view text) {
  if (text.empty() || IsAscii(text[0])) return !text.empty() && IsBlank(text[0]) ? 1 : 0;
  for (const std::string_view blank : kWideBlanks) {
    if (text.starts_with(blank)) return blank.size();
  }
  return 0;
}

std::string_view TrimEnd(std::string_view text) {
  while (!text.empty()) {
    size_t last = text.size() - 1;
    while (last > 0 && (text[last] & 0xC0) == 0x80) --last;
    if (BlankLength(text.substr(last)) == 0) break;
    text = text.substr(0, last);
  }
  return text;
}

std::string_view Trim(std::string_view text) {
  while (const size_t length = BlankLength(text)) text.remove_prefix(length);
  return TrimEnd(text);
}

std::string_view TakeWord(std::string_view& text) {
  while (const size_t length = BlankLength(text)) text.remove_prefix(length);
  size_t end = 0;
  while (end < text.size() && BlankLength(text.substr(end)) == 0) ++end;
  const std::string_view word = text.substr(0, end);
  text.remove_prefix(end);
  return word;
}

std::vector<std::string_view> Split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> pieces;
  while (!text.empty()) {
    const size_t end = std::min(text.find_first_of(separators), text.size());
    if (const std::string_view piece = Trim(text.substr(0, end)); !piece.empty()) {
      pieces.push_back(piece);
    }
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return pieces;
}

size_t GroupLength(std::string_view text) {
  int64_t depth = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    depth += Opens(text[i]) ? 1 : Closes(text[i]) ? -1 : 0;
    if (depth == 0) return i + 1;
  }
  return kNowhere;
}

size_t CharacterLength(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return 1;
  const size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return 0;
  uint32_t code = lead & (0x7F >> length);
  for (size_t i = 1; i < length; ++i) {
    if ((text[i] & 0xC0) != 0x80) return 0;
    code = code << 6 | (text[i] & 0x3F);
  }
  const uint32_t least = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
  const bool surrogate = code >= 0xD800 && code < 0xE000;
  return code < least || code > 0x10FFFF || surrogate ? 0 : length;
}

bool IsUtf8(std::string_view text) {
  while (!text.empty()) {
    const size_t length = CharacterLength(text);
    if (length == 0) return false;
    text.remove_prefix(length);
  }
  return true;
}

bool IsComment(std::string_view line) {
  return line.starts_with('#') || line.starts_with('%') || line.starts_with("//") ||
         line.starts_with("```");
}

bool Lines::Next(std::string_view& line) {
  if (rest_.empty()) return false;
  line = rest_.substr(0, rest_.find('\n'));
  rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
  ++number_;
  return true;
}

bool Lines::NextData(std::string_view& line) {
  while (Next(line)) {
    line = Trim(line);
    if (!line.empty() && !IsComment(line)) return true;
  }
  return false;
}

}  // namespace birkhoff::formats
