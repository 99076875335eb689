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

enum class PictureFormat { kSvg, kPng, kDot };

// The format called "svg", "png" or "dot"; nothing for any other name.
std::optional<PictureFormat> PictureFormatNamed(std::string_view name);

// Throws InputError if the family has no picture in this format (DOT is for graphs and posets), and
// LimitError if the picture would be too large. It needs no object, so call it before sampling.
// Requires a spec that BuildModel accepts.
void CheckRenderable(const Spec& spec, PictureFormat format);

// The bytes of the picture's file. Requires a valid object. Throws as CheckRenderable does.
std::string Render(const Spec& spec, const Object& object, PictureFormat format,
                   const Budget& budget = {});

}  // namespace birkhoff
