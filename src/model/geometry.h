// How a family's objects, tiles and heights lie in the plane. Pictures, heat maps and arrays go by
// this, and never by a family's name. They visit the variant, so a new kind does not compile until
// each of them handles it.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <variant>

#include "src/base/budget.h"
#include "src/graph/plane_graph.h"
#include "src/spec/object.h"
#include "src/spec/spec.h"

namespace birkhoff {
namespace geometry {

// An object is the a x b matrix of the heights, up to c, of piles of cubes in a corner. The point
// (i, j, k) is seen at (i - k + c, j - k + c). A tile is a face of a cube, and its short diagonal
// runs from its place to that plus (1, 1) for the kind "top", (1, 0) for "row" and (0, 1) for
// "column".
struct Cubes {
  int64_t a, b, c;
};

// An object fills the cells (i, j) of `outer` that are not in `inner` with entries from 1 to
// `largest`, and these are its heights. The inner shape and the entries up to k form a partition.
// The tiles are lozenges at (k, d), where d = j - i is a diagonal: "entry" if a cell on d holds k,
// "particle" if a row of the partition ends on d, and "gap" if the next cell of a column lies on d
// and does not hold k.
struct Tableau {
  int64_t largest;
  std::span<const int64_t> outer, inner;
  bool tiled = false;  // whether it is drawn as those lozenges

  int64_t rows() const { return std::ssize(outer); }
  int64_t width() const { return outer.empty() ? 0 : outer[0]; }
  int32_t Start(size_t row) const {
    return row < inner.size() ? static_cast<int32_t>(inner[row]) : 0;
  }
};

// An object is a set of pairs of triangles. A tile lies at its type 1 triangle, and its kind is the
// partner: "n,j", "n,j-1" or "n-1,j". Heights lie at points (n, j), which may be negative.
struct Triangles {
  std::span<const Triangle> all;
};

// An object is a set of pairs of cells. A tile is "horizontal" or "vertical", and lies at its top
// or left cell.
struct Squares {
  int64_t rows, cols;
};

// An object is a square matrix of 0, 1 and -1. A tile is an arrow, from its entry to the next in
// the "row" or the "column".
struct Signs {
  int64_t side;
};

// An object gives the column, from 1, of a dot in each row.
struct Dots {
  int64_t side;
};

// An object is a word of steps. Its tiles and heights lie in row 0, at their times.
struct Path {
  std::array<Point, 3> steps;  // by letter; y grows upwards
  Object lowest, highest;
};

inline constexpr std::string_view kAtLeast = " >= ";

// An object marks vertices or edges of a graph.
struct Diagram {
  enum class Marks {
    kVertices,      // tile i is vertex i
    kSomeVertices,  // a tile is the vertex whose label is its name
    kEdges,         // tile i is edge i, and an object lists both ends of each
    // An object gives each vertex a value, which is the height at (0, vertex). A tile is named by a
    // vertex's label, kAtLeast and a value.
    kValues,
  };

  Marks marks;
  bool hasse;  // the edges are then the covers, from the lower element
  // Known without building the graph. The second is the number of edges in the spec.
  double vertices, edges;
  std::function<Graph(const Budget&)> graph;
  // If an object's items have several coordinates, their ranges. The last runs fastest.
  std::span<const int64_t> radices;
};

}  // namespace geometry

// It may refer to the spec that it was made from.
using Geometry =
    std::variant<geometry::Cubes, geometry::Triangles, geometry::Squares, geometry::Signs,
                 geometry::Dots, geometry::Path, geometry::Diagram, geometry::Tableau>;

}  // namespace birkhoff
