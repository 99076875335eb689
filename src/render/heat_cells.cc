#include "src/render/heat_cells.h"

#include <fmt/format.h>

#include <algorithm>

#include "src/base/error.h"
#include "src/render/tableau.h"
#include "src/render/tilings.h"

namespace birkhoff::render {
namespace {

template <class... Cases>
void Match(const Geometry& shape, const Cases&... cases) {
  struct Overloads : Cases... {
    using Cases::operator()...;
  };
  std::visit(Overloads{cases...}, shape);
}

// A path's values make a strip, thick enough to be seen.
void AddStripCell(double time, size_t cells, Layer& layer) {
  layer.AddRectangle({time, 0}, {time + 1, std::max(1.0, cells / 30.0)});
}

[[noreturn]] void NoGrid() { throw InputError("this model has no grid for a heat map"); }

}  // namespace

// Lozenges of one kind tile the plane, and dominoes of one direction and parity lie like bricks.
std::string PanelOf(const Geometry& shape, const Tile& tile) {
  if (!std::holds_alternative<geometry::Squares>(shape)) return std::string(tile.kind);
  return fmt::format("{}, {}", tile.kind, (tile.at->row ^ tile.at->col) & 1 ? "odd" : "even");
}

void AddTile(const Geometry& shape, const Tile& tile, size_t count, Layer& layer) {
  const double row = tile.at->row, col = tile.at->col;
  const auto is = [&](std::string_view kind) { return tile.kind == kind; };
  Match(
      shape,
      [&](const geometry::Cubes&) {
        const auto at = [&](double x, double y) { return Isometric(row + x, col + y, 0); };
        if (is("top")) return layer.AddPath({at(0, 0), at(1, 0), at(1, 1), at(0, 1)});
        if (is("row")) return layer.AddPath({at(0, 0), at(0, -1), at(1, 0), at(1, 1)});
        layer.AddPath({at(0, 0), at(-1, 0), at(0, 1), at(1, 1)});
      },
      [&](const geometry::Tableau&) {
        layer.AddPath(LozengeCorners(LozengeOf(tile.kind, *tile.at)));
      },
      [&](const geometry::Triangles&) {
        layer.AddPath(LozengeCorners({tile.at->row, tile.at->col, is("n-1,j"), is("n,j-1")}));
      },
      [&](const geometry::Squares&) {
        layer.AddRectangle({col, row}, {col + 1 + is("horizontal"), row + 1 + is("vertical")});
      },
      [&](const geometry::Signs&) {
        const Point corner = {col + 0.5 * is("row"), row + 0.5 * is("column")};
        layer.AddRectangle(corner, {corner.x + 1, corner.y + 1});
      },
      [&](const geometry::Path&) { AddStripCell(col, count, layer); },
      [](const geometry::Dots&) { NoGrid(); }, [](const geometry::Diagram&) { NoGrid(); });
}

void AddPoint(const Geometry& shape, GridPoint point, size_t count, Layer& layer) {
  const double row = point.row, col = point.col;
  const auto square = [&] { layer.AddRectangle({col, row}, {col + 1, row + 1}); };
  Match(
      shape, [&](const geometry::Cubes&) { square(); }, [&](const geometry::Tableau&) { square(); },
      [&](const geometry::Triangles&) {
        const auto at = [&](double n, double j) { return LatticePoint(row + n / 3, col + j / 3); };
        layer.AddPath({at(1, 1), at(-1, 2), at(-2, 1), at(-1, -1), at(1, -2), at(2, -1)});
      },
      [&](const geometry::Squares&) { square(); }, [&](const geometry::Signs&) { square(); },
      [&](const geometry::Path&) { AddStripCell(col, 2 * count, layer); },
      [](const geometry::Dots&) { NoGrid(); }, [](const geometry::Diagram&) { NoGrid(); });
}

}  // namespace birkhoff::render
