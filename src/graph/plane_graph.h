#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "src/graph/graph.h"

namespace birkhoff {

// A directed edge: dart 2e runs from u to v along edge e, and dart 2e + 1 runs back.
using Dart = int32_t;
using Face = int32_t;

struct Point {
  double x, y;
};

// A simple graph embedded in the plane. Each component is embedded on its own, so a component with
// an edge has its own outer face, and no face has two boundaries.
class PlaneGraph {
 public:
  // Finds an embedding. The outer face of a component is its longest, the first
  // among equals. Throws InputError, naming a Kuratowski subgraph by `graph.labels`, if there is no
  // embedding. Edges keep their numbers.
  static PlaneGraph Embed(const Graph& graph);

  // The embedding of a drawing with straight edges that do not cross. The outer faces are the
  // drawing's. Edges keep their numbers. Linear time.
  static PlaneGraph FromDrawing(std::vector<Point> points, std::vector<Edge> edges);

  Vertex vertices() const { return static_cast<Vertex>(first_out_.size()) - 1; }
  const std::vector<Edge>& edges() const { return edges_; }
  Vertex tail(Dart d) const { return d % 2 == 0 ? edges_[d / 2].u : edges_[d / 2].v; }
  Vertex head(Dart d) const { return tail(d ^ 1); }

  // The darts that leave v, counterclockwise.
  std::span<const Dart> out(Vertex v) const {
    return {out_.data() + first_out_[v], out_.data() + first_out_[v + 1]};
  }

  Face faces() const { return static_cast<Face>(outer_.size()); }
  Face left_of(Dart d) const { return left_of_[d]; }
  bool is_outer(Face f) const { return outer_[f]; }

  // The darts that have f on their left, in order along it.
  std::span<const Dart> boundary(Face f) const {
    return {boundary_.data() + first_boundary_[f], boundary_.data() + first_boundary_[f + 1]};
  }

  // By vertex; empty unless the graph came from a drawing.
  const std::vector<Point>& points() const { return points_; }

 private:
  // Lists the darts that leave each vertex, in no particular order yet.
  PlaneGraph(Vertex vertices, std::vector<Edge> edges);

  // Finds the faces from the order of the darts round each vertex.
  void TraceFaces();

  std::vector<Edge> edges_;
  std::vector<Point> points_;
  std::vector<int32_t> first_out_, first_boundary_;
  std::vector<Dart> out_, boundary_;
  std::vector<Face> left_of_;
  std::vector<bool> outer_;
};

// The component of each vertex. Components are numbered in the order of their least vertices.
std::vector<int32_t> Components(const PlaneGraph& graph);

// A perfect matching or a d-factor, as the numbers of its edges in increasing order.
using Matching = std::vector<int32_t>;

}  // namespace birkhoff
