// Users' text stays text in every format that we write. All of these take UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace birkhoff {

inline bool NeedsJsonEscape(char c) {
  return static_cast<unsigned char>(c) < 0x20 || c == '"' || c == '\\' || c == 0x7f;
}

// A JSON string, with its quotes.
void AppendJsonString(std::string_view text, std::string& out);
std::string JsonString(std::string_view text);

// Text for an element or a quoted attribute of XML, SVG or HTML. Characters that XML forbids
// become U+FFFD.
std::string EscapeXml(std::string_view text);

// A DOT string, with its quotes, that Graphviz shows as `text` when it is a label.
std::string DotString(std::string_view text);

// A CSV field (RFC 4180). Text that a spreadsheet would run as a formula gets a leading
// apostrophe; negative integers do not.
std::string CsvField(std::string_view text);

// The text in single quotes for a message: shortened, and without control characters.
std::string Quoted(std::string_view text);

}  // namespace birkhoff
