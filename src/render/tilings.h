// Pictures of lozenge and domino tilings.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "src/model/geometry.h"
#include "src/render/scene.h"

namespace birkhoff::render {

// Where the point (x, y, z) of a box lies in its hexagon. Rows count x and columns y.
Point Isometric(double x, double y, double z);

// Where the point (n, j) of the triangular lattice lies: n grows to the right, and j upwards
// at 60 degrees to that.
Point LatticePoint(double n, double j);

// The lozenge of the triangles (n, j, 1) and (n - left, j - down, 2).
struct Lozenge {
  int32_t n, j;
  bool left, down;
};
std::vector<Lozenge> LozengesOf(const Object& tiling);
std::array<Point, 4> LozengeCorners(const Lozenge& lozenge);

// A nearby scale at which all lozenges of a kind meet the pixels alike. Their outlines are then
// even, and the PNG file is several times smaller.
double AlignLozenges(double scale);
Frame FrameForLozenges(const Bounds& bounds);

// What a picture must hold.
Bounds BoundsOf(const geometry::Cubes& box);
Bounds BoundsOf(const geometry::Triangles& triangles);
Bounds BoundsOf(const geometry::Squares& squares);

// The pile of cubes in a corner, lit from above.
Scene Draw(const geometry::Cubes& box, const Object& object);

// In the same three shades.
Scene Draw(const geometry::Triangles& triangles, const Object& object);
Scene Draw(const std::vector<Lozenge>& lozenges, const Bounds& bounds);

// Whether a cell has the chessboard colour of the tiling's first cell in reading order. A domino
// whose top or left cell has it is north or west, and any other south or east, as in the corners of
// an Aztec diamond of any order.
inline bool IsLikeFirstCell(const Object& tiling, int32_t row, int32_t col) {
  return ((tiling[0] ^ tiling[1] ^ row ^ col) & 1) == 0;
}

// A colour for north, south, west and east. Among the dominoes of one direction, the heavier are
// the paler.
Scene Draw(const geometry::Squares& squares, const Object& object,
           const std::optional<PeriodicWeights>& weights = std::nullopt);

}  // namespace birkhoff::render
