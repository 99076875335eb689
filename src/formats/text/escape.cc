#include "src/formats/text/escape.h"

#include <algorithm>

#include "src/formats/text/strings.h"

namespace birkhoff {
namespace {

bool IsControl(char c) { return static_cast<unsigned char>(c) < 0x20 || c == 0x7f; }

void AppendHex(char c, std::string& out) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  out += kDigits[(c >> 4) & 15];
  out += kDigits[c & 15];
}

}  // namespace

void AppendJsonString(std::string_view text, std::string& out) {
  out += '"';
  for (const char c : text) {
    if (IsControl(c)) {
      out += "\\u00";
      AppendHex(c, out);
      continue;
    }
    if (NeedsJsonEscape(c)) out += '\\';
    out += c;
  }
  out += '"';
}

std::string JsonString(std::string_view text) {
  std::string out;
  AppendJsonString(text, out);
  return out;
}

std::string EscapeXml(std::string_view text) {
  std::string out;
  for (size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    const std::string_view three = text.substr(i, 3);
    if (std::string_view("&<>\"'\t\n\r").find(c) != std::string_view::npos) {
      out += c == '&'   ? "&amp;"
             : c == '<' ? "&lt;"
             : c == '>' ? "&gt;"
             : c == '"' ? "&quot;"
                        : "&#" + std::to_string(c) + ";";
    } else if (IsControl(c)) {
      out += "\uFFFD";
    } else if (three == "\xEF\xBF\xBE" || three == "\xEF\xBF\xBF") {
      out += "\uFFFD";
      i += 2;
    } else {
      out += c;
    }
  }
  return out;
}

std::string DotString(std::string_view text) {
  std::string out = "\"";
  for (const char c : text) {
    if (c == '&') {
      out += "&amp;";  // Graphviz expands entities in labels
    } else if (IsControl(c)) {
      out += c == '\n' ? "\\n" : "\uFFFD";
    } else {
      if (c == '"' || c == '\\') out += '\\';
      out += c;
    }
  }
  return out + '"';
}

std::string CsvField(std::string_view text) {
  const size_t first = text.find_first_not_of(" \t\r\n");
  const bool negative_integer = text.size() > 1 && text[0] == '-' &&
                                text.find_first_not_of("0123456789", 1) == std::string_view::npos;
  const bool formula = first != std::string_view::npos && !negative_integer &&
                       std::string_view("=+-@").find(text[first]) != std::string_view::npos;
  if (!formula && text.find_first_of(",;\"\t\r\n") == std::string_view::npos) {
    return std::string(text);
  }
  std::string out = formula ? "\"'" : "\"";
  for (const char c : text) out.append(c == '"' ? 2 : 1, c);
  return out + '"';
}

std::string Quoted(std::string_view text) {
  constexpr size_t kShown = 60;
  std::string out = "'";
  while (!text.empty() && out.size() <= kShown) {
    const size_t length = IsControl(text[0]) ? 0 : formats::CharacterLength(text);
    if (length == 0) {
      out += "\\x";
      AppendHex(text[0], out);
    }
    out += text.substr(0, length);
    text.remove_prefix(std::max<size_t>(length, 1));
  }
  return out + (text.empty() ? "'" : "...'");
}

}  // namespace birkhoff
