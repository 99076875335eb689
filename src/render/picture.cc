#include "src/render/picture.h"

#include <fmt/format.h>

#include <algorithm>

#include "src/base/error.h"
#include "src/base/floating_point.h"
#include "src/families/family.h"
#include "src/formats/text/escape.h"
#include "src/render/diagram.h"
#include "src/render/limits.h"
#include "src/render/plots.h"
#include "src/render/tilings.h"

namespace birkhoff {
namespace render {
namespace {

struct Size {
  double shapes;
  double cells_across = 0;  // unless the picture may shrink without limit
};

Size Tiled(double tiles, const Bounds& bounds) {
  return {tiles, std::max(bounds.width(), bounds.height())};
}

Size SizeOf(const geometry::Cubes& box) {
  return Tiled(1.0 * box.a * box.b + 1.0 * box.b * box.c + 1.0 * box.c * box.a, BoundsOf(box));
}
Size SizeOf(const geometry::Triangles& triangles) {
  return Tiled(triangles.all.size() / 2.0, BoundsOf(triangles));
}
Size SizeOf(const geometry::Squares& squares) {
  return Tiled(0.5 * squares.rows * squares.cols, BoundsOf(squares));
}
Size SizeOf(const geometry::Signs& matrix) {
  return {0.5 * matrix.side * matrix.side, 1.0 * matrix.side};
}
Size SizeOf(const geometry::Dots& matrix) { return {1.0 * matrix.side}; }
Size SizeOf(const geometry::Path&) { return {1}; }

void Check(const Spec&, const geometry::Diagram& diagram, PictureFormat) { CheckDiagram(diagram); }

void Check(const Spec& spec, const auto& shape, PictureFormat format) {
  if (format == PictureFormat::kDot) {
    throw InputError(
        fmt::format("DOT is for graphs and posets; draw {} as SVG or PNG", spec.family));
  }
  CheckCellsAcross(SizeOf(shape).cells_across);
  CheckShapes(SizeOf(shape).shapes, format);
}

std::string Paint(const geometry::Diagram& shape, const Object& object, PictureFormat format,
                  const Budget& budget) {
  const Diagram diagram = DiagramOf(shape, object, budget);
  if (format == PictureFormat::kDot) return ToDot(diagram);
  return Encode(DrawDiagram(diagram, budget), format, budget);
}

std::string Paint(const auto& shape, const Object& object, PictureFormat format,
                  const Budget& budget) {
  budget.Require(SizeOf(shape).shapes * 8 * sizeof(Point), "the picture");
  return Encode(Draw(shape, object), format, budget);
}

}  // namespace
}  // namespace render

std::optional<PictureFormat> PictureFormatNamed(std::string_view name) {
  if (name == "svg") return PictureFormat::kSvg;
  if (name == "png") return PictureFormat::kPng;
  if (name == "dot") return PictureFormat::kDot;
  return std::nullopt;
}

PictureFormat ParsePictureFormat(std::string_view name) {
  if (const std::optional<PictureFormat> format = PictureFormatNamed(name)) return *format;
  throw InputError("a picture is svg, png or dot, not " + Quoted(name));
}

void CheckRenderable(const Spec& spec, PictureFormat format) {
  std::visit([&](const auto& shape) { render::Check(spec, shape, format); }, GeometryOf(spec));
}

std::string Render(const Spec& spec, const Object& object, PictureFormat format,
                   const Budget& budget) {
  const StandardArithmetic arithmetic;
  CheckRenderable(spec, format);
  return std::visit([&](const auto& shape) { return render::Paint(shape, object, format, budget); },
                    GeometryOf(spec));
}

}  // namespace birkhoff
