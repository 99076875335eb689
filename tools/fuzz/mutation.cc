#include "tools/fuzz/mutation.h"

#include <algorithm>
#include <iterator>

#include "src/formats/text/strings.h"

namespace birkhoff::fuzz {
namespace {

// clang-format off
constexpr std::string_view kWords[] = {
    "", "0", "1", "2", "3", "-1", "0.5", "1.0", "1,0", "1/0", "1e999", "2147483647", "2147483648",
    "-2147483649", "9223372036854775807", "-9223372036854775808", "18446744073709551615",
    "null", "None", "True", "[]", "{}", "()", "[[]]", "\"\"", "\"a\"", "a", "x", "X", "V1", "id",
    "source", "weight", "needs", "row", "col", "edges", "é", "■", "ｈ", "\uFE0F"};
constexpr std::string_view kMarks[] = {
    " ", "  ", "\t", "\n", "\n\n", "\r", ",", ";", ":", ".", "-", "=", "#", "%", "\"", "'", "\\",
    "[", "]", "(", ")", "{", "}", "<", " -> ", "&", "~", "“", "\u00A0", "\uFEFF", "\x1B["};
// clang-format on

struct Span {
  size_t start, length;
};

// A byte, a word, a line or a group, at or after a random place.
Span AnySpan(std::string_view text, std::mt19937& random) {
  if (text.empty()) return {0, 0};
  const size_t at = random() % text.size();
  const auto between = [&](std::string_view ends, size_t more) -> Span {
    const size_t before = at == 0 ? formats::kNowhere : text.find_last_of(ends, at - 1);
    const size_t end = std::min(text.find_first_of(ends, at), text.size());
    return {before + 1, end - (before + 1) + more};
  };
  switch (random() % 5) {
    case 0:
      return {at, 1};
    case 1:
      return between("\n", 1);
    case 2: {
      const size_t open = std::min(text.find_first_of("[({", at), text.size());
      return {open, formats::GroupLength(text.substr(open))};
    }
    default:
      return between(" \t\n,;:[](){}", 0);
  }
}

}  // namespace

void Mutate(std::string& text, std::string_view other, std::mt19937& random) {
  const auto [start, length] = AnySpan(text, random);
  const Span borrowed = AnySpan(other, random);
  const std::string_view piece = other.substr(borrowed.start, borrowed.length);
  const std::string_view mark = kMarks[random() % std::size(kMarks)];
  switch (random() % 10) {
    case 0:
      text.replace(start, random() % 2, 1, static_cast<char>(random()));
      break;
    case 1:
      text.erase(start, random() % 8 == 0 ? std::string::npos : length);
      break;
    case 2:
      text.insert(start, text.substr(start, length));
      break;
    case 3:
      text.insert(start, mark);
      break;
    case 4:
      text.insert(start, piece);
      break;
    case 5:
      text.replace(start, length, piece);
      break;
    case 6: {  // another separator throughout
      const char old = " ,\n"[random() % 3];
      std::ranges::replace(text, old, mark[0]);
      break;
    }
    default:
      text.replace(start, length, kWords[random() % std::size(kWords)]);
  }
}

}  // namespace birkhoff::fuzz
