#pragma once

#include <string>

#include "src/formats/text/source.h"

namespace birkhoff::formats {

// Makes a DOT text safe for cgraph, which has no limits of its own and cannot be stopped once it
// runs. Refuses what would make it recurse deeply, use memory out of proportion to the text (as
// `{a b c} -> {d e f}` does), or leave its lexer inside a string; and blanks the comments.
void GuardDot(std::string& text, const Source& source);

}  // namespace birkhoff::formats
