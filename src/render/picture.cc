#include "src/render/picture.h"

#include <fmt/core.h>

#include <algorithm>

#include "src/base/error.h"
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

Size SizeOfHexagon(const Spec& spec) {
  const double a = spec.sizes[0], b = spec.sizes[1], c = spec.sizes[2];
  return Tiled(a * b + b * c + c * a, HexagonBounds(spec));
}

Size SizeOfLozenges(const Spec& spec) {
  return Tiled(spec.triangles.size() / 2.0, TriangleBounds(spec));
}

Size SizeOfDominoes(const Spec& spec) {
  const Bounds bounds = DominoBounds(spec);
  return Tiled(bounds.width() * bounds.height() / 2, bounds);
}

Size SizeOfMatrix(const Spec& spec) {
  const double n = spec.sizes[0];
  return {n * n / 2, n};
}

Size SizeOfPermutation(const Spec& spec) { return {1.0 * spec.sizes[0]}; }

Size SizeOfPath(const Spec&) { return {1}; }

struct Painter {
  std::string_view family;
  Size (*size)(const Spec&);
  Scene (*draw)(const Spec&, const Object&);
};

constexpr Painter kPainters[] = {
    {"box", SizeOfHexagon, DrawPlanePartition},
    {"lozenges", SizeOfLozenges, DrawLozenges},
    {"aztec", SizeOfDominoes, DrawDominoes},
    {"rectangle", SizeOfDominoes, DrawDominoes},
    {"region", SizeOfDominoes, DrawDominoes},
    {"asm", SizeOfMatrix, DrawAlternatingSignMatrix},
    {"permutation", SizeOfPermutation, DrawPermutation},
    {"paths", SizeOfPath, DrawPath},
    {"dyck", SizeOfPath, DrawPath},
    {"motzkin", SizeOfPath, DrawPath},
    {"trinomial", SizeOfPath, DrawPath},
};

const Painter& PainterOf(const Spec& spec) {
  for (const Painter& painter : kPainters) {
    if (painter.family == spec.family) return painter;
  }
  throw InputError(fmt::format("the family {} has no picture", Quoted(spec.family)));
}

}  // namespace
}  // namespace render

std::optional<PictureFormat> PictureFormatNamed(std::string_view name) {
  if (name == "svg") return PictureFormat::kSvg;
  if (name == "png") return PictureFormat::kPng;
  if (name == "dot") return PictureFormat::kDot;
  return std::nullopt;
}

void CheckRenderable(const Spec& spec, PictureFormat format) {
  if (render::IsDiagram(spec)) return render::CheckDiagram(spec);
  const render::Size size = render::PainterOf(spec).size(spec);
  if (format == PictureFormat::kDot) {
    throw InputError(
        fmt::format("DOT is for graphs and posets; draw {} as SVG or PNG", spec.family));
  }
  render::CheckCellsAcross(size.cells_across);
  render::CheckShapes(size.shapes, format);
}

std::string Render(const Spec& spec, const Object& object, PictureFormat format,
                   const Budget& budget) {
  CheckRenderable(spec, format);
  if (render::IsDiagram(spec)) {
    const render::Diagram diagram = render::DiagramOf(spec, object, budget);
    if (format == PictureFormat::kDot) return render::ToDot(diagram);
    return render::Encode(render::DrawDiagram(diagram, budget), format, budget);
  }
  const render::Painter& painter = render::PainterOf(spec);
  budget.Require(painter.size(spec).shapes * 8 * sizeof(Point), "the picture");
  return render::Encode(painter.draw(spec, object), format, budget);
}

}  // namespace birkhoff
