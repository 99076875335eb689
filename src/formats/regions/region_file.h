// Regions of squares and of triangles. Bad input throws InputError, and input beyond the limits
// LimitError.
#pragma once

#include <string_view>
#include <vector>

#include "src/formats/text/file.h"
#include "src/formats/text/notes.h"
#include "src/formats/text/read_options.h"
#include "src/spec/spec.h"

namespace birkhoff {

std::vector<std::string_view> RegionFormats();

// The format that the options give, or else the content and the name's ending show.
std::string_view RegionFormatOf(const File& file, const ReadOptions& options);

Region ParseRegion(const File& file, const ReadOptions& options, Notes& notes);

// "json" for {"triangles":[{"n":0,"j":0,"type":1},...]}, or "polygons".
std::string_view TriangleFormatOf(const File& file, const ReadOptions& options);

// The result is sorted and distinct.
std::vector<Triangle> ParseTriangles(const File& file, const ReadOptions& options, Notes& notes);

}  // namespace birkhoff
