#include "src/render/picture.h"

#include <fmt/format.h>

#include <algorithm>

#include "src/base/error.h"
#include "src/base/floating_point.h"
#include "src/base/progress.h"
#include "src/families/family.h"
#include "src/formats/text/escape.h"
#include "src/model/lattice_model.h"
#include "src/render/diagram.h"
#include "src/render/figure.h"
#include "src/render/heat_map.h"
#include "src/render/limits.h"
#include "src/render/plots.h"
#include "src/render/tableau.h"
#include "src/render/tilings.h"

namespace birkhoff {
namespace render {
namespace {

struct Size {
  double shapes;
  double cells_across = 0;  // unless the picture may shrink without limit
  int colours = 1;
};

Size Tiled(double tiles, const Bounds& bounds, int kinds) {
  return {tiles, std::max(bounds.width(), bounds.height()), kinds};
}

Size SizeOf(const geometry::Cubes& box) {
  return Tiled(1.0 * box.a * box.b + 1.0 * box.b * box.c + 1.0 * box.c * box.a, BoundsOf(box), 3);
}
Size SizeOf(const geometry::Tableau& tableau) {
  const double lines = tableau.largest + 1.0;
  if (tableau.tiled) return Tiled(lines * (tableau.rows() + tableau.width()), BoundsOf(tableau), 3);
  double cells = 0;
  for (int64_t i = 0; i < tableau.rows(); ++i) cells += tableau.outer[i] - tableau.Start(i);
  return Tiled(cells, BoundsOf(tableau), 1);
}
Size SizeOf(const geometry::Triangles& triangles) {
  return Tiled(triangles.all.size() / 2.0, BoundsOf(triangles), 3);
}
Size SizeOf(const geometry::Squares& squares) {
  return Tiled(0.5 * squares.rows * squares.cols, BoundsOf(squares), 4);
}
Size SizeOf(const geometry::Signs& matrix) {
  return {0.5 * matrix.side * matrix.side, 1.0 * matrix.side, 2};
}
Size SizeOf(const geometry::Dots& matrix) { return {1.0 * matrix.side}; }
Size SizeOf(const geometry::Path&) { return {1}; }
Size SizeOf(const geometry::Diagram& diagram) { return {diagram.vertices + diagram.edges}; }

void Check(const Spec&, const geometry::Diagram& diagram, PictureFormat format,
           const PictureOptions& options) {
  CheckDiagram(diagram);
  CheckOptions(options, format, diagram.marks == geometry::Diagram::Marks::kValues ? 2 : 1);
}

void Check(const Spec& spec, const auto& shape, PictureFormat format,
           const PictureOptions& options) {
  if (format == PictureFormat::kDot) {
    throw InputError(
        fmt::format("DOT is for graphs and posets; draw {} as SVG, PNG or PDF", spec.family));
  }
  CheckCellsAcross(SizeOf(shape).cells_across);
  CheckShapes(SizeOf(shape).shapes, format);
  CheckOptions(options, format, SizeOf(shape).colours);
}

std::string Paint(const Spec& spec, const geometry::Diagram& shape, const Object& object,
                  PictureFormat format, const PictureOptions& options, const Budget& budget) {
  if (shape.marks == geometry::Diagram::Marks::kValues && format != PictureFormat::kDot) {
    return HeatMap(spec, AllPoints(1, std::ssize(object)),
                   std::vector<double>(object.begin(), object.end()), {.title = "value"}, format,
                   budget, options);
  }
  const Diagram diagram = DiagramOf(shape, object, budget);
  if (format == PictureFormat::kDot) return ToDot(diagram);
  Scene scene = DrawDiagram(diagram, options, budget);
  Recolour(options, scene);
  return Encode(std::move(scene), format, options, budget);
}

Scene SceneOf(const Spec&, const auto& shape, const Object& object) { return Draw(shape, object); }
Scene SceneOf(const Spec& spec, const geometry::Squares& squares, const Object& object) {
  return Draw(squares, object, spec.law.periodic);
}

std::string Paint(const Spec& spec, const auto& shape, const Object& object, PictureFormat format,
                  const PictureOptions& options, const Budget& budget) {
  Scene scene = SceneOf(spec, shape, object);
  if (!options.labels) scene.labels.clear();
  Recolour(options, scene);
  Rotate(options, scene);
  return Encode(std::move(scene), format, options, budget);
}

}  // namespace

void CheckPicture(const Spec& spec, const Geometry& geometry, PictureFormat format,
                  const PictureOptions& options) {
  std::visit([&](const auto& shape) { Check(spec, shape, format, options); }, geometry);
}

void RequireRoom(const Geometry& geometry, const Budget& budget) {
  const Size size = std::visit([](const auto& shape) { return SizeOf(shape); }, geometry);
  budget.Require(size.shapes * 8 * sizeof(Point), "the picture");
}

}  // namespace render

std::optional<PictureFormat> PictureFormatNamed(std::string_view name) {
  if (name == "svg") return PictureFormat::kSvg;
  if (name == "png") return PictureFormat::kPng;
  if (name == "pdf") return PictureFormat::kPdf;
  if (name == "ppm") return PictureFormat::kPpm;
  if (name == "dot") return PictureFormat::kDot;
  return std::nullopt;
}

PictureFormat ParsePictureFormat(std::string_view name) {
  if (const std::optional<PictureFormat> format = PictureFormatNamed(name)) return *format;
  throw InputError("a picture is svg, png, pdf, ppm or dot, not " + Quoted(name));
}

void CheckRenderable(const Spec& spec, PictureFormat format, const PictureOptions& options) {
  render::CheckPicture(spec, GeometryOf(spec), format, options);
}

std::string Render(const Spec& spec, const Object& object, PictureFormat format,
                   const Budget& budget, const PictureOptions& options) {
  const StandardArithmetic arithmetic;
  CheckRenderable(spec, format, options);
  const Geometry geometry = GeometryOf(spec);
  render::RequireRoom(geometry, budget);
  Announce(budget, "drawing the picture");
  return std::visit(
      [&](const auto& shape) {
        return render::Paint(spec, shape, object, format, options, budget);
      },
      geometry);
}

}  // namespace birkhoff
