#include "src/render/plots.h"

#include <algorithm>
#include <cmath>

namespace birkhoff::render {
namespace {

// A frame that shrinks as far as it must, for pictures in which single steps need not show.
Frame FrameForPlot(const Bounds& bounds) {
  return {bounds, std::min(48.0, 1000 / std::max({bounds.width(), bounds.height(), 1.0}))};
}

// The lines at whole coordinates, unless they would crowd the picture.
void AddGrid(const Frame& frame, Scene& scene) {
  if (frame.scale < 10) return;
  Layer& grid = scene.AddLayer({.stroke = kFaint, .width = 0.6});
  const Point low = frame.bounds.low, high = frame.bounds.high;
  for (double x = low.x; x <= high.x; ++x) grid.AddPath({frame({x, low.y}), frame({x, high.y})});
  for (double y = low.y; y <= high.y; ++y) grid.AddPath({frame({low.x, y}), frame({high.x, y})});
}

Scene EmptyMatrix(const Frame& frame) {
  Scene scene = frame.EmptyScene();
  scene.AddLayer({.fill = kWash, .stroke = kFaint})
      .AddRectangle(frame(frame.bounds.low), frame(frame.bounds.high));
  AddGrid(frame, scene);
  return scene;
}

Bounds Square(double side) { return {{0, 0}, {side, side}, false}; }

using Path = std::vector<Point>;

Path Follow(const geometry::Path& walk, const Object& word) {
  Path path = {{0, 0}};
  for (const int32_t letter : word) {
    path.push_back({path.back().x + walk.steps[letter].x, path.back().y - walk.steps[letter].y});
  }
  return path;
}

// In pixels, without the points that would make no visible difference.
Path Project(const Path& path, const Frame& frame) {
  Path pixels = {frame(path.front())};
  for (size_t i = 1; i < path.size(); ++i) {
    const Point next = frame(path[i]);
    const double step = std::hypot(next.x - pixels.back().x, next.y - pixels.back().y);
    if (step >= 0.2 || i + 1 == path.size()) pixels.push_back(next);
  }
  return pixels;
}

Path Between(Path first, const Path& second) {
  first.insert(first.end(), second.rbegin(), second.rend());
  return first;
}

}  // namespace

Bounds BoundsOf(const geometry::Signs& matrix) { return Square(matrix.side); }

Scene Draw(const geometry::Signs& matrix, const Object& object) {
  const int n = matrix.side;
  const Frame frame = FrameForCells(BoundsOf(matrix));
  Scene scene = EmptyMatrix(frame);
  const bool small = frame.scale < 6, signs = frame.scale >= 16;
  Layer& plus = scene.AddLayer({.fill = kBlue, .crisp = small, .role = Role{0}});
  Layer& minus = scene.AddLayer({.fill = kRed, .crisp = small, .role = Role{1}});
  Layer& strokes = scene.AddLayer({.stroke = kPaper, .width = frame.scale / 12});
  for (int row = 0; row < n; ++row) {
    for (int col = 0; col < n; ++col) {
      const int entry = object[size_t{1} * row * n + col];
      if (entry == 0) continue;
      const auto at = [&](double x, double y) { return frame({col + 0.5 + x, row + 0.5 + y}); };
      Layer& layer = entry > 0 ? plus : minus;
      if (small) {
        layer.AddRectangle(at(-0.5, -0.5), at(0.5, 0.5));
      } else {
        layer.discs.push_back({at(0, 0), 0.42 * frame.scale});
      }
      if (signs) strokes.AddPath({at(-0.2, 0), at(0.2, 0)});
      if (signs && entry > 0) strokes.AddPath({at(0, -0.2), at(0, 0.2)});
    }
  }
  return scene;
}

Scene Draw(const geometry::Dots& matrix, const Object& object) {
  const Frame frame = FrameForPlot(Square(matrix.side));
  Scene scene = EmptyMatrix(frame);
  Layer& dots = scene.AddLayer({.fill = kBlue, .role = Role{0}});
  const double radius =
      std::max(0.4 * frame.scale, std::clamp(4 * std::sqrt(frame.scale), 0.6, 3.0));
  for (size_t row = 0; row < object.size(); ++row) {
    dots.discs.push_back({frame({object[row] - 0.5, row + 0.5}), radius});
  }
  return scene;
}

Scene Draw(const geometry::Path& walk, const Object& object) {
  const Path lowest = Follow(walk, walk.lowest), highest = Follow(walk, walk.highest);
  const Frame frame = FrameForPlot(BoundsOf(Between(lowest, highest)));
  const Path path = Project(Follow(walk, object), frame), lower = Project(lowest, frame);
  const Path allowed = Between(lower, Project(highest, frame));
  Scene scene = frame.EmptyScene();
  scene.AddLayer({.fill = kWash}).AddPath(allowed);
  scene.AddLayer({.fill = 0xc2d6ec, .role = Role{0, 0.7}}).AddPath(Between(lower, path));
  AddGrid(frame, scene);
  scene.AddLayer({.stroke = 0x7d8591, .width = 1.5}).AddPath(allowed);
  scene.AddLayer({.stroke = kBlue, .width = std::clamp(frame.scale / 6, 1.5, 5.0), .role = Role{0}})
      .AddPath(path);
  return scene;
}

}  // namespace birkhoff::render
