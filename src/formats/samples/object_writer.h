// Objects as text. Every function appends to `out`, so that one buffer serves many samples.
// SampleReader reads all three forms back.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "src/spec/object.h"

namespace birkhoff {

// The JSON value, without spaces or a newline: [[2,1],[1,0]], ["a","b"], "UUDD".
void AppendJson(const Shape& shape, const Object& object, std::string& out);

// {"index":0,"rank":13,"value":...} and a newline.
void AppendJsonLine(const Shape& shape, uint64_t index, std::optional<int64_t> rank,
                    const Object& object, std::string& out);

// For people. A matrix is its aligned rows and then a blank line; anything else is one line:
// 3 1 2, {a, b}, {a=1, b=2}, {(0,0)-(0,1), (1,0)-(1,1)}, UUDD. The newlines are included, so
// samples need no separator. A label that could be misread is quoted as in JSON.
void AppendText(const Shape& shape, const Object& object, std::string& out);

}  // namespace birkhoff
