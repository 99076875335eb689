#include "src/formats/regions/bitmap.h"

#include <png.h>

#include <algorithm>
#include <csetjmp>
#include <memory>
#include <numeric>

#include "src/formats/regions/squares.h"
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

void TakeBytes(png_structp png, png_bytep out, size_t count) {
  std::string_view& rest = *static_cast<std::string_view*>(png_get_io_ptr(png));
  if (rest.copy(reinterpret_cast<char*>(out), count) < count) png_error(png, "truncated");
  rest.remove_prefix(count);
}

void PutBytes(png_structp png, png_bytep bytes, size_t count) {
  static_cast<std::string*>(png_get_io_ptr(png))->append(reinterpret_cast<char*>(bytes), count);
}

// The same picture without interlacing; false if it is malformed. libpng's simplified reader, which
// settles colours, gamma and transparency for us, garbles some interlaced pictures.
bool Deinterlace(std::string_view bytes, std::string& plain) {
  const auto fail = [](png_structp png, png_const_charp) { png_longjmp(png, 1); };
  const auto ignore = [](png_structp, png_const_charp) {};
  png_structp in = png_create_read_struct(PNG_LIBPNG_VER_STRING, nullptr, fail, ignore);
  png_structp out = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, fail, ignore);
  png_infop info = png_create_info_struct(in);
  volatile bool done = false;
  if (setjmp(png_jmpbuf(in)) == 0) {
    if (setjmp(png_jmpbuf(out)) == 0) {
      png_set_read_fn(in, &bytes, TakeBytes);
      png_read_png(in, info, PNG_TRANSFORM_IDENTITY, nullptr);
      png_set_IHDR(in, info, png_get_image_width(in, info), png_get_image_height(in, info),
                   png_get_bit_depth(in, info), png_get_color_type(in, info), PNG_INTERLACE_NONE,
                   PNG_COMPRESSION_TYPE_BASE, PNG_FILTER_TYPE_BASE);
      png_set_write_fn(out, &plain, PutBytes, [](png_structp) {});
      png_set_compression_level(out, 1);
      png_write_png(out, info, PNG_TRANSFORM_IDENTITY, nullptr);
      done = true;
    }
  }
  png_destroy_write_struct(&out, nullptr);
  png_destroy_read_struct(&in, &info, nullptr);
  return done;
}

// The blocks of one size, when the first whole one starts at the pixel (top, left).
struct Blocks {
  int64_t rows, cols;
  std::vector<int64_t> dark;  // the number of dark pixels in each
  int64_t stray = 0;          // pixels that disagree with most of their block

  Blocks(const Region& pixels, int64_t size, int64_t top, int64_t left)
      : rows((pixels.rows - top + size - 1) / size),
        cols((pixels.cols - left + size - 1) / size),
        dark(rows * cols) {
    for (int64_t r = top; r < pixels.rows; ++r) {
      for (int64_t c = left; c < pixels.cols; ++c) {
        dark[(r - top) / size * cols + (c - left) / size] += pixels.cells[r * pixels.cols + c] != 0;
      }
    }
    for (const int64_t count : dark) stray += std::min(count, size * size - count);
  }
};

// The first row and the first column that have a dark pixel.
std::pair<int64_t, int64_t> CornerOfInk(const Region& pixels) {
  int64_t top = pixels.rows, left = pixels.cols;
  for (int64_t i = 0; i < std::ssize(pixels.cells); ++i) {
    if (pixels.cells[i] == 0) continue;
    top = std::min(top, i / pixels.cols);
    left = std::min(left, i % pixels.cols);
  }
  return {top, left};
}

}  // namespace

int64_t EvidentCellSize(const Region& pixels) {
  const auto [top, left] = CornerOfInk(pixels);
  const auto dark = [&](int64_t r, int64_t c) {
    return r < pixels.rows && c < pixels.cols && pixels.cells[r * pixels.cols + c] != 0;
  };
  int64_t size = 0;
  for (int64_t r = top; r < pixels.rows && size != 1; ++r) {
    for (int64_t c = left; c < pixels.cols; ++c) {
      if (dark(r, c) != dark(r + 1, c)) size = std::gcd(size, r + 1 - top);
      if (dark(r, c) != dark(r, c + 1)) size = std::gcd(size, c + 1 - left);
    }
  }
  return std::max<int64_t>(size, 1);
}

Region Coarsen(const Region& pixels, int64_t size, Source& source) {
  if (size == 1) return pixels;
  if (size > std::min(pixels.rows, pixels.cols)) {
    source.Fail(0, "a cell of {} pixels does not fit into {} x {}", size, pixels.cols, pixels.rows);
  }
  // The grid starts at the picture's corner, unless there is a margin.
  const auto [top, left] = CornerOfInk(pixels);
  const Blocks from_corner(pixels, size, 0, 0), from_ink(pixels, size, top % size, left % size);
  const Blocks& blocks = from_ink.stray < from_corner.stray ? from_ink : from_corner;
  Region region = BlankRegion(blocks.rows, blocks.cols, source);
  for (int64_t i = 0; i < std::ssize(blocks.dark); ++i) {
    const int64_t dark = blocks.dark[i], area = size * size;
    if (5 * dark > 2 * area && 5 * dark < 3 * area) {
      source.Fail(0, "at --cell-size {} the square in row {} and column {} is about half dark",
                  size, i / blocks.cols, i % blocks.cols);
    }
    if (2 * dark > area) region.cells[i] = Region::kFree;
  }
  if (blocks.stray > 0) {
    source.Note(0, "{} pixels differ from most of their square; is --cell-size {} right?",
                blocks.stray, size);
  }
  return region;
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
  constexpr size_t kInterlaceByte = 28;  // the last of the header chunk, which comes first
  if (std::string plain; bytes[kInterlaceByte] != PNG_INTERLACE_NONE) {
    if (!Deinterlace(bytes, plain)) source.Fail(0, "malformed PNG");
    return ReadPng(plain, source);
  }
  image.format = PNG_FORMAT_GA;
  image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
  std::vector<uint8_t> pixels(2 * region.cells.size());
  check(png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr));

  int64_t grey = 0;
  for (size_t i = 0; i < region.cells.size(); ++i) {
    const int ink = (255 - pixels[2 * i]) * pixels[2 * i + 1] / 255;  // on white paper
    region.cells[i] = ink >= 128 ? Region::kFree : 0;
    grey += ink >= 32 && ink < 224;
  }
  if (grey > 0)
    source.Note(0, "{} pixels are neither black nor white; each is read as the nearer", grey);
  return region;
}

}  // namespace birkhoff::formats
