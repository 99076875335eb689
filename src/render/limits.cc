#include "src/render/limits.h"

#include <fmt/format.h>

#include "src/base/error.h"

namespace birkhoff::render {
namespace {

void RequireAtMost(double amount, double limit, std::string_view what,
                   std::string_view advice = "") {
  if (amount <= limit) return;
  throw LimitError(fmt::format("the picture would have {:.0f} {}, and the limit is {:.0f}{}",
                               amount, what, limit, advice));
}

}  // namespace

void CheckShapes(double shapes, PictureFormat format) {
  RequireAtMost(shapes, 8e6, "shapes");
  if (format == PictureFormat::kSvg || format == PictureFormat::kPdf) {
    RequireAtMost(shapes, 2e6, "shapes", " for SVG and PDF; try PNG");
  }
}

void CheckCellsAcross(double cells) { RequireAtMost(cells, 8192, "cells across"); }

void CheckDiagram(const geometry::Diagram& diagram) {
  RequireAtMost(diagram.vertices, 2e4, "vertices");
  RequireAtMost(diagram.edges, 1e6, "edges");
}

}  // namespace birkhoff::render
