// Pictures of lozenge and domino tilings.
#pragma once

#include <array>

#include "src/model/geometry.h"
#include "src/render/scene.h"

namespace birkhoff::render {

// Where the point (x, y, z) of a box lies in its hexagon. Rows count x and columns y.
Point Isometric(double x, double y, double z);

// Where the point (n, j) of the triangular lattice lies: n grows to the right and j upwards.
Point LatticePoint(double n, double j);

// The lozenge of the triangles (n, j, 1) and (n - left, j - down, 2).
std::array<Point, 4> LozengeCorners(double n, double j, bool left, bool down);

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

// A colour for each direction and each parity of row + column at the top or left cell.
Scene Draw(const geometry::Squares& squares, const Object& object);

}  // namespace birkhoff::render
