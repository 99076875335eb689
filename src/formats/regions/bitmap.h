// Pictures of dark and light pixels.
#pragma once

#include <cstdint>
#include <string_view>

#include "src/formats/text/source.h"
#include "src/spec/spec.h"

namespace birkhoff::formats {

// Netpbm's P1 (text) and P4 (binary).
Region ReadPbm(std::string_view bytes, Source& source);

Region ReadPng(std::string_view bytes, Source& source);

// One cell for each block of `size` by `size` pixels that is mostly dark.
Region Coarsen(const Region& pixels, int64_t size, Source& source);

// The largest size of block that the dark pixels are made of.
int64_t EvidentCellSize(const Region& pixels);

}  // namespace birkhoff::formats
