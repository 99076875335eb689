// Pictures in which each dark pixel is a cell.
#pragma once

#include <cstdint>
#include <string_view>

#include "src/formats/text/source.h"
#include "src/spec/spec.h"

namespace birkhoff::formats {

inline constexpr int64_t kMaxCells = 64'000'000;

// A region of this size with no cells. Throws LimitError beyond kMaxCells.
Region BlankRegion(int64_t rows, int64_t cols, const Source& source);

// Netpbm's P1 (text) and P4 (binary).
Region ReadPbm(std::string_view bytes, Source& source);

Region ReadPng(std::string_view bytes, Source& source);

}  // namespace birkhoff::formats
