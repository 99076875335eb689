#include "src/render/tilings.h"

#include <algorithm>
#include <cmath>

namespace birkhoff::render {
namespace {

// Within 0.1% of half the root of 3, and rational so that lozenges can repeat pixel for pixel.
constexpr double kStripWidth = 13.0 / 15;

// The three kinds of lozenge, named as the faces of a cube.
struct Faces {
  Layer &top, &left, &right;
};

Faces AddFaces(Scene& scene, double side) {
  return {scene.AddLayer(TileStyle(0xf6efdd, {2}, side)),
          scene.AddLayer(TileStyle(0x86aed3, {1}, side)),
          scene.AddLayer(TileStyle(0x35588a, {0}, side))};
}

// Weights are shown in at most this many shades of a colour.
constexpr int kShades = 9, kPlainShade = kShades / 2;

double TintOf(int shade) {
  return (shade < kPlainShade ? 0.45 : 0.6) * (shade - kPlainShade) / kPlainShade;
}

// The distinct weights, in order, spread from the first shade to the last.
std::vector<int> ShadesOf(const std::vector<mpq_class>& weights) {
  std::vector<mpq_class> classes = weights;
  std::sort(classes.begin(), classes.end());
  classes.erase(std::unique(classes.begin(), classes.end()), classes.end());
  const int64_t last = std::ssize(classes) - 1;
  std::vector<int> shades;
  for (const mpq_class& weight : weights) {
    const int64_t place =
        std::lower_bound(classes.begin(), classes.end(), weight) - classes.begin();
    shades.push_back(last == 0 ? kPlainShade : (place * (kShades - 1) + last / 2) / last);
  }
  return shades;
}

}  // namespace

Point Isometric(double x, double y, double z) { return {(y - x) * kStripWidth, (x + y) / 2 - z}; }

Point LatticePoint(double n, double j) { return {n + j / 2, -j * kStripWidth}; }

std::vector<Lozenge> LozengesOf(const Object& tiling) {
  std::vector<Lozenge> lozenges;
  for (size_t i = 0; i < tiling.size(); i += 6) {
    const int32_t *first = &tiling[i], *second = first + 3;
    if (first[2] != 1) std::swap(first, second);
    lozenges.push_back({first[0], first[1], second[0] != first[0], second[1] != first[1]});
  }
  return lozenges;
}

std::array<Point, 4> LozengeCorners(const Lozenge& lozenge) {
  const double n = lozenge.n, j = lozenge.j;
  const Point a = LatticePoint(n, j), b = LatticePoint(n + 1, j), c = LatticePoint(n, j + 1);
  if (lozenge.left) return {a, b, c, LatticePoint(n - 1, j + 1)};
  if (lozenge.down) return {a, LatticePoint(n + 1, j - 1), b, c};
  return {a, b, LatticePoint(n + 1, j + 1), c};
}

double AlignLozenges(double scale) { return scale < 6 ? scale : 7.5 * std::round(scale / 7.5); }

Frame FrameForLozenges(const Bounds& bounds) {
  return {bounds, AlignLozenges(FrameForCells(bounds).scale)};
}

Bounds BoundsOf(const geometry::Cubes& box) {
  const double a = box.a, b = box.b, c = box.c;
  return BoundsOf(
      std::array{Isometric(0, 0, c), Isometric(a, 0, 0), Isometric(0, b, 0), Isometric(a, b, 0)});
}

Bounds BoundsOf(const geometry::Triangles& triangles) {
  Bounds bounds;
  for (const Triangle& triangle : triangles.all) {
    const double n = triangle.n, j = triangle.j, far = triangle.type - 1;
    bounds.Add(LatticePoint(n + 1, j));
    bounds.Add(LatticePoint(n, j + 1));
    bounds.Add(LatticePoint(n + far, j + far));
  }
  return bounds;
}

Bounds BoundsOf(const geometry::Squares& squares) {
  return {{0, 0}, {1.0 * squares.cols, 1.0 * squares.rows}, false};
}

Scene Draw(const geometry::Cubes& box, const Object& object) {
  const int a = box.a, b = box.b, c = box.c;
  const Frame frame = FrameForLozenges(BoundsOf(box));
  Scene scene = frame.EmptyScene();
  const Faces faces = AddFaces(scene, frame.scale);
  const auto at = [&](int x, int y, int z) { return frame(Isometric(x, y, z)); };
  // The walls behind are full columns, and the floor in front is empty ones.
  const auto part = [&](int x, int y) {
    return x < 0 || y < 0 ? c : x == a || y == b ? 0 : object[size_t{1} * x * b + y];
  };
  for (int x = 0; x <= a; ++x) {
    for (int y = 0; y <= b; ++y) {
      const int h = part(x, y);
      if (x < a && y < b) {
        faces.top.AddPath({at(x, y, h), at(x + 1, y, h), at(x + 1, y + 1, h), at(x, y + 1, h)});
      }
      for (int z = h; y < b && z < part(x - 1, y); ++z) {
        faces.left.AddPath({at(x, y, z), at(x, y + 1, z), at(x, y + 1, z + 1), at(x, y, z + 1)});
      }
      for (int z = h; x < a && z < part(x, y - 1); ++z) {
        faces.right.AddPath({at(x, y, z), at(x + 1, y, z), at(x + 1, y, z + 1), at(x, y, z + 1)});
      }
    }
  }
  return scene;
}

Scene Draw(const geometry::Triangles& triangles, const Object& object) {
  return Draw(LozengesOf(object), BoundsOf(triangles));
}

Scene Draw(const std::vector<Lozenge>& lozenges, const Bounds& bounds) {
  const Frame frame = FrameForLozenges(bounds);
  Scene scene = frame.EmptyScene();
  const Faces faces = AddFaces(scene, frame.scale);
  for (const Lozenge& lozenge : lozenges) {
    std::array<Point, 4> corners = LozengeCorners(lozenge);
    for (Point& corner : corners) corner = frame(corner);
    (lozenge.down ? faces.top : lozenge.left ? faces.left : faces.right).AddPath(corners);
  }
  return scene;
}

Scene Draw(const geometry::Squares& squares, const Object& object,
           const std::optional<PeriodicWeights>& weights) {
  const Frame frame = FrameForCells(BoundsOf(squares));
  Scene scene = frame.EmptyScene();
  constexpr std::array<Colour, 4> kColours = {kBlue, kGreen, kRed, kYellow};
  for (int kind = 0; kind < std::ssize(kColours); ++kind) {
    for (int shade = 0; shade < kShades; ++shade) {
      const double tint = TintOf(shade);
      scene.AddLayer(TileStyle(Tint(kColours[kind], tint), {kind, tint}, frame.scale));
    }
  }
  const PeriodicWeights table = weights.value_or(PeriodicWeights{1, 1, {1}, {1}});
  const std::array shades = {ShadesOf(table.horizontal), ShadesOf(table.vertical)};
  for (size_t i = 0; i < object.size(); i += 4) {
    const int row = object[i], col = object[i + 1], vertical = object[i + 2] - row;
    const int kind = 2 * vertical + !IsLikeFirstCell(object, row, col);
    const int shade = shades[vertical][row % table.rows * table.cols + col % table.cols];
    scene.layers[kind * kShades + shade].AddRectangle(
        frame({1.0 * col, 1.0 * row}), frame({object[i + 3] + 1.0, object[i + 2] + 1.0}));
  }
  return scene;
}

}  // namespace birkhoff::render
