// Pictures of objects.
//
//   const Spec box{.family = "box", .sizes = {2, 2, 2}};
//   const std::string svg = Render(box, {2, 1, 1, 0}, PictureFormat::kSvg);
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "src/base/budget.h"
#include "src/spec/object.h"
#include "src/spec/spec.h"

namespace birkhoff {

// PPM is the pixels of the PNG, uncompressed: a short header, and then 3 bytes for each.
enum class PictureFormat { kSvg, kPng, kDot, kPdf, kPpm };

// How a picture looks. DOT takes none of these.
struct PictureOptions {
  // In pixels, or points for PDF. Given one, the other follows; given both, the picture is centred.
  int width = 0, height = 0;
  // "grey", "colourblind", or a colour for each kind of tile: "2f6db5,cf3f36,f2c14e".
  std::string palette;
  double rotate = 0;  // degrees, counterclockwise
  bool labels = true;

  friend bool operator==(const PictureOptions&, const PictureOptions&) = default;
};

// The format called "svg", "png", "pdf", "ppm" or "dot"; nothing for any other name.
std::optional<PictureFormat> PictureFormatNamed(std::string_view name);

// Throws InputError if the family has no picture in this format (DOT is for graphs and posets) or
// the options do not suit it, and LimitError if the picture would be too large. It needs no object,
// so call it before sampling. Requires a spec that BuildModel accepts.
void CheckRenderable(const Spec& spec, PictureFormat format, const PictureOptions& options = {});

// The bytes of the picture's file. Requires a valid object. Throws as CheckRenderable does.
std::string Render(const Spec& spec, const Object& object, PictureFormat format,
                   const Budget& budget = {}, const PictureOptions& options = {});

}  // namespace birkhoff
