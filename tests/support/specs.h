// Specs written out by hand. In a text, `/` ends a line.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "src/spec/spec.h"

namespace birkhoff {

inline Spec Sized(const std::string& family, const std::vector<int64_t>& sizes,
                  const Law& law = {}) {
  return {.family = family, .sizes = sizes, .law = law};
}

// "XXX/X.X/XXX". A cell `A` may not pair upwards, `V` downwards, `<` left, nor `>` right.
Region RegionOf(const std::string& picture);

// "a b/b c/d": edges, and lone vertices.
Graph GraphOf(const std::string& lines);

// Vertices labelled from "0", and no edges.
Graph Unconnected(int vertices);

Graph GridGraph(int rows, int cols);

// The triangles of a hexagon with sides a, b, c.
std::vector<Triangle> Hexagon(int a, int b, int c);

// For the messages of failing tests.
std::ostream& operator<<(std::ostream& out, const Spec& spec);

}  // namespace birkhoff
