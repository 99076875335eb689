#include "src/formats/regions/bitmap.h"

#include <png.h>

#include <algorithm>
#include <memory>

#include "src/formats/text/escape.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

constexpr std::string_view kPbmBlanks = " \t\n\r\v\f";

void SkipComment(std::string_view& rest) {
  if (rest.starts_with('#')) rest.remove_prefix(std::min(rest.find_first_of("\n\r"), rest.size()));
}

bool SkipBlanks(std::string_view& rest) {
  for (SkipComment(rest); !rest.empty() && Contains(kPbmBlanks, rest[0]); SkipComment(rest)) {
    rest.remove_prefix(1);
  }
  return !rest.empty();
}

int64_t TakeSide(std::string_view& rest, std::string_view what, const Source& source) {
  SkipBlanks(rest);
  const std::string_view word = rest.substr(0, rest.find_first_of(" \t\n\r\v\f#"));
  rest.remove_prefix(word.size());
  return source.Whole(0, word, 0, INT32_MAX, what);
}

void ReadPlainRaster(std::string_view& rest, Region& region, const Source& source) {
  for (uint8_t& cell : region.cells) {
    if (!SkipBlanks(rest)) source.Fail(0, "the picture is truncated");
    if (rest[0] != '0' && rest[0] != '1') source.Fail(0, "expected 0 or 1 at {}", Quoted(rest));
    cell = rest[0] == '1' ? Region::kFree : 0;
    rest.remove_prefix(1);
  }
}

// One blank ends the header. Each row starts a new byte, with its first pixel in the top bit.
void ReadRawRaster(std::string_view& rest, Region& region, const Source& source) {
  SkipComment(rest);
  const size_t stride = (region.cols + 7) / 8, size = 1 + stride * region.rows;
  if (rest.size() < size) source.Fail(0, "the picture is truncated");
  if (rest.starts_with("\r\n") && rest.size() == size + 1) {
    source.Fail(0, "the header ends in CR LF, so the picture may be shifted by a byte");
  }
  for (size_t row = 0, i = 0; row < region.rows; ++row) {
    for (int col = 0; col < region.cols; ++col) {
      const bool black = (rest[1 + row * stride + col / 8] >> (7 - col % 8) & 1) != 0;
      region.cells[i++] = black ? Region::kFree : 0;
    }
  }
  rest.remove_prefix(size);
}

}  // namespace

Region BlankRegion(int64_t rows, int64_t cols, const Source& source) {
  source.Limit(0, std::max({rows, cols, rows * cols}), kMaxCells, "squares in a picture");
  return {static_cast<int>(rows), static_cast<int>(cols), std::vector<uint8_t>(rows * cols)};
}

Region ReadPbm(std::string_view bytes, Source& source) {
  const bool raw = bytes.starts_with("P4");
  if (!raw && !bytes.starts_with("P1"))
    source.Fail(0, "not a black-and-white PBM picture (P1 or P4)");
  bytes.remove_prefix(2);
  const int64_t cols = TakeSide(bytes, "the width", source);
  Region region = BlankRegion(TakeSide(bytes, "the height", source), cols, source);
  (raw ? ReadRawRaster : ReadPlainRaster)(bytes, region, source);
  if (SkipBlanks(bytes))
    source.Fail(0, "more follows the {} x {} pixels of the picture", cols, region.rows);
  return region;
}

Region ReadPng(std::string_view bytes, Source& source) {
  png_image image = {};
  image.version = PNG_IMAGE_VERSION;
  const std::unique_ptr<png_image, void (*)(png_image*)> owner(&image, png_image_free);
  const auto check = [&](int success) {
    if (success == 0) source.Fail(0, "malformed PNG: {}", Quoted(image.message));
  };
  check(png_image_begin_read_from_memory(&image, bytes.data(), bytes.size()));
  Region region = BlankRegion(image.height, image.width, source);
  image.format = PNG_FORMAT_GA;
  image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
  std::vector<uint8_t> pixels(2 * region.cells.size());
  check(png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr));

  int64_t dark = 0, grey = 0;
  for (size_t i = 0; i < region.cells.size(); ++i) {
    const int ink = (255 - pixels[2 * i]) * pixels[2 * i + 1] / 255;  // on white paper
    region.cells[i] = ink >= 128 ? Region::kFree : 0;
    dark += ink >= 128;
    grey += ink >= 32 && ink < 224;
  }
  source.Note(0, "each dark pixel is one cell: {} cells in {} rows and {} columns", dark,
              region.rows, region.cols);
  if (grey > 0)
    source.Note(0, "{} pixels are neither black nor white; each is read as the nearer", grey);
  return region;
}

}  // namespace birkhoff::formats
