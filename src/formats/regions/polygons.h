// Regions by their boundaries. A cell is in if an odd number of the polygons contain it, so a hole
// is one more polygon.
//
//   const Problem ring({.family = "region",
//                       .region = RegionInside({{{0, 0}, {0, 3}, {3, 3}, {3, 0}},
//                                               {{1, 1}, {1, 2}, {2, 2}, {2, 1}}})});
//   const Problem hexagon({.family = "lozenges",
//                          .triangles = TrianglesInside("E3 NE3 NW3 W3 SW3 SE3")});
//
// A side off the grid, or a word that does not close, throws InputError. An area beyond the limit
// throws LimitError before any of it is filled.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "src/spec/spec.h"

namespace birkhoff {

// (row, col) for squares, and (n, j) for triangles.
struct Corner {
  int64_t x, y;

  friend bool operator==(const Corner&, const Corner&) = default;
};

// In either direction. The last corner is joined to the first.
using Polygon = std::vector<Corner>;

// The cell (r, c) lies between the corners (r, c) and (r + 1, c + 1). If rows or columns are
// negative, the region is moved until the least is 0.
Region RegionInside(const std::vector<Polygon>& polygons);
std::vector<Triangle> TrianglesInside(const std::vector<Polygon>& polygons);

// A boundary word on each line, from (0,0) or from a start: "(2,1) E2 S2 W2 N2". For squares E is
// a column on and S a row on; for triangles E is (1,0) and NE is (0,1).
Region RegionInside(std::string_view words);
std::vector<Triangle> TrianglesInside(std::string_view words);

}  // namespace birkhoff
