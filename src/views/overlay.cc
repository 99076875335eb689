#include "src/views/overlay.h"

#include <algorithm>
#include <stdexcept>

#include "src/render/figure.h"
#include "src/render/plots.h"
#include "src/render/tableau.h"
#include "src/render/tilings.h"
#include "src/views/paths.h"

namespace birkhoff::views {
namespace {

using render::BoundsOf, render::Draw, render::Frame, render::FrameForCells,
    render::FrameForLozenges, render::Isometric, render::kInk, render::LatticePoint, render::Layer,
    render::Scene, render::Tint;
using Points = std::vector<Point>;

// The frame of the object's own picture.
Frame FrameOf(const geometry::Squares& squares) { return FrameForCells(BoundsOf(squares)); }
Frame FrameOf(const geometry::Triangles& triangles) {
  return FrameForLozenges(BoundsOf(triangles));
}
Frame FrameOf(const geometry::Cubes& box) { return FrameForLozenges(BoundsOf(box)); }
Frame FrameOf(const geometry::Tableau& tableau) { return FrameForLozenges(BoundsOf(tableau)); }
Frame FrameOf(const geometry::Signs& matrix) { return FrameForCells(BoundsOf(matrix)); }

// The middle of the side, or the entry, that a point of a path names.
Point PlaceOf(const geometry::Squares&, double row, double col) { return {col, row + 0.5}; }
Point PlaceOf(const geometry::Triangles&, double n, double j) { return LatticePoint(n + 0.5, j); }
Point PlaceOf(const geometry::Cubes& box, double x, double y) {
  return Isometric(x + 0.5, y, box.c);
}
Point PlaceOf(const geometry::Tableau&, double k, double d) { return render::PlaceOnLine(k, d); }
Point PlaceOf(const geometry::Signs&, double row, double col) { return {col + 0.5, row + 0.5}; }

Points Smooth(const auto&, Points path) { return path; }

// Osculating paths go on to the sides of the matrix, and cut their corners so as not to touch.
Points Smooth(const geometry::Signs& matrix, Points path) {
  path.insert(path.begin(), {0, path.front().y});
  path.push_back({path.back().x, 1.0 * matrix.side});
  Points cut = {path.front()};
  for (size_t i = 1; i + 1 < path.size(); ++i) {
    const Point at = path[i];
    if (path[i - 1].x == path[i + 1].x || path[i - 1].y == path[i + 1].y) continue;
    const bool turns_down = path[i - 1].y == at.y;
    constexpr double kCut = 0.35;
    cut.push_back(turns_down ? Point{at.x - kCut, at.y} : Point{at.x, at.y - kCut});
    cut.push_back(turns_down ? Point{at.x, at.y + kCut} : Point{at.x + kCut, at.y});
  }
  cut.push_back(path.back());
  return cut;
}

Points ParticlePlaces(const geometry::Squares&, const Object& tiling) {
  Points places;
  for (const auto [row, col] : ParticleCells(tiling)) places.push_back({col + 0.5, row + 0.5});
  return places;
}

Points ParticlePlaces(const geometry::Triangles& triangles, const Object& tiling) {
  Points places;
  for (const auto [n, j] : ParticleSides(tiling)) places.push_back(PlaceOf(triangles, n, j));
  return places;
}

// The tops of the piles. The rest of the pattern is frozen, and lies outside the hexagon.
Points ParticlePlaces(const geometry::Cubes& box, const Object& parts) {
  Points places;
  for (int64_t i = 0; i < box.a; ++i) {
    for (int64_t j = 0; j < box.b; ++j) {
      places.push_back(Isometric(i + 0.5, j + 0.5, parts[i * box.b + j]));
    }
  }
  return places;
}

Points ParticlePlaces(const geometry::Tableau& tableau, const Object& entries) {
  Points places;
  for (const render::Lozenge& lozenge : render::LozengesOf(tableau, entries)) {
    if (lozenge.down) places.push_back(LatticePoint(lozenge.n + 0.5, lozenge.j));
  }
  return places;
}

// Row k of the monotone triangle lies on the line below row k of the matrix.
Points ParticlePlaces(const geometry::Signs& matrix, const Object& entries) {
  Points places;
  for (const std::vector<int32_t>& row : ParticlesOf(matrix, entries)) {
    for (const int32_t col : row) places.push_back({col - 0.5, 1.0 * row.size()});
  }
  return places;
}

// A lattice path is its own picture.
Scene Overlay(const geometry::Path& walk, View, const Object& word, const PictureOptions& options) {
  Scene scene = Draw(walk, word);
  render::Recolour(options, scene);
  return scene;
}

template <class Kind>
Scene Overlay(const Kind& kind, View view, const Object& object, const PictureOptions& options) {
  Scene scene = Draw(kind, object);
  render::Recolour(options, scene);
  constexpr double kPale = 0.62;
  for (Layer& layer : scene.layers) {
    if (layer.style.fill) layer.style.fill = Tint(*layer.style.fill, kPale);
    if (layer.style.stroke) layer.style.stroke = Tint(*layer.style.stroke, kPale);
  }
  const Frame frame = FrameOf(kind);
  if (view == View::kParticles) {
    Layer& discs = scene.AddLayer({.fill = kInk});
    const double radius = std::clamp(0.4 * frame.scale, 0.5, std::max(2.0, 0.25 * frame.scale));
    for (const Point place : ParticlePlaces(kind, object))
      discs.discs.push_back({frame(place), radius});
    return scene;
  }
  Layer& lines = scene.AddLayer(
      {.stroke = kInk, .width = std::clamp(frame.scale / 3, 0.4, std::max(1.5, frame.scale / 8))});
  for (const std::vector<int32_t>& row : PathsOf(kind, object)) {
    Points path;
    for (size_t i = 0; i < row.size(); i += 2) path.push_back(PlaceOf(kind, row[i], row[i + 1]));
    path = Smooth(kind, std::move(path));
    for (Point& point : path) point = frame(point);
    lines.AddPath(path);
  }
  return scene;
}

}  // namespace

Scene DrawOverlay(const Geometry& geometry, View view, const Object& object,
                  const PictureOptions& options) {
  return std::visit(
      [&]<class Kind>(const Kind& kind) -> Scene {
        if constexpr (HasPaths<Kind>) return Overlay(kind, view, object, options);
        throw std::logic_error("this geometry has no paths or particles");
      },
      geometry);
}

}  // namespace birkhoff::views
