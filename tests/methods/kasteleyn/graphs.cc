#include "tests/methods/kasteleyn/graphs.h"

#include <algorithm>
#include <functional>
#include <string>
#include <utility>

namespace birkhoff {
namespace {

PlaneGraph Grid(int rows, int cols, bool diagonals) {
  std::vector<Point> points;
  std::vector<Edge> edges;
  for (int row = 0; row < rows; ++row) {
    for (int col = 0; col < cols; ++col) {
      const Vertex v = row * cols + col;
      points.push_back({1.0 * col, 1.0 * row});
      if (col > 0) edges.push_back({v - 1, v});
      if (row > 0) edges.push_back({v - cols, v});
      if (diagonals && row > 0 && col > 0) edges.push_back({v - cols - 1, v});
    }
  }
  return PlaneGraph::FromDrawing(points, edges);
}

}  // namespace

PlaneGraph FromEdges(Vertex vertices, std::vector<Edge> edges) {
  return PlaneGraph::Embed({std::vector<std::string>(vertices), std::move(edges), {}});
}

PlaneGraph FromPicture(std::string_view picture) {
  std::vector<Point> points;
  std::vector<Edge> edges;
  Point at = {0, 0};
  for (const char mark : picture) {
    if (mark == 'X') {
      const auto v = static_cast<Vertex>(points.size());
      for (Vertex u = 0; u < v; ++u) {
        if (std::abs(at.x - points[u].x) + at.y - points[u].y == 1) edges.push_back({u, v});
      }
      points.push_back(at);
    }
    at = mark == '/' ? Point{0, at.y + 1} : Point{at.x + 1, at.y};
  }
  return PlaneGraph::FromDrawing(points, edges);
}

PlaneGraph SquareGrid(int rows, int cols) { return Grid(rows, cols, false); }
PlaneGraph TriangularGrid(int rows, int cols) { return Grid(rows, cols, true); }

PlaneGraph Wheel(Vertex rim) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < rim; ++v) edges.insert(edges.end(), {{v, (v + 1) % rim}, {rim, v}});
  return FromEdges(rim + 1, edges);
}

// The generalised Petersen graph G(10, 2).
PlaneGraph Dodecahedron() {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < 10; ++v) {
    edges.insert(edges.end(), {{v, (v + 1) % 10}, {v, 10 + v}, {10 + v, 10 + (v + 2) % 10}});
  }
  return FromEdges(20, edges);
}

// A vertex for each dart of the dodecahedron, and a pentagon for each face.
PlaneGraph Buckminsterfullerene() {
  const PlaneGraph solid = Dodecahedron();
  std::vector<Edge> edges;
  for (Dart d = 0; d < 60; d += 2) edges.push_back({d, d + 1});
  for (Face f = 0; f < solid.faces(); ++f) {
    const auto darts = solid.boundary(f);
    for (int i = 0; i < 5; ++i) edges.push_back({darts[i], darts[(i + 1) % 5]});
  }
  return FromEdges(60, edges);
}

PlaneGraph RandomPlanar(Vertex vertices, int percent, WordStream& words) {
  if (vertices < 3) return FromEdges(vertices, {});
  std::map<Edge, Vertex> apex;  // of the triangle on the left
  const auto add = [&](Vertex a, Vertex b, Vertex c) {
    apex[{a, b}] = c;
    apex[{b, c}] = a;
    apex[{c, a}] = b;
  };
  const auto random_dart = [&](Vertex below) {
    return *apex.lower_bound({static_cast<Vertex>(words.Below(below)), 0});
  };
  add(0, 1, 2);
  add(2, 1, 0);
  for (Vertex v = 3; v < vertices; ++v) {
    const auto [side, c] = random_dart(v);
    add(side.u, side.v, v);
    add(side.v, c, v);
    add(c, side.u, v);
    for (int flips = 0; flips < 4; ++flips) {
      const auto [edge, left] = random_dart(v);
      const Vertex right = apex[{edge.v, edge.u}];
      if (left == right || apex.contains({left, right})) continue;
      apex.erase(edge);
      apex.erase({edge.v, edge.u});
      add(left, edge.u, right);
      add(right, edge.v, left);
    }
  }
  std::vector<Edge> edges;
  for (const auto& [edge, unused] : apex) {
    if (edge.u > edge.v || words.Below(100) >= percent) continue;
    edges.push_back(words.Below(2) == 0 ? edge : Edge{edge.v, edge.u});
  }
  return FromEdges(vertices, edges);
}

Weights RandomWeights(const PlaneGraph& graph, const Weights& values, WordStream& words) {
  Weights weights(graph.edges().size());
  for (mpq_class& weight : weights) weight = values[words.Below(values.size())];
  return weights;
}

std::map<Matching, mpq_class> BruteForce(const PlaneGraph& graph, const Weights& weights) {
  std::map<Matching, mpq_class> found;
  std::vector<bool> matched(graph.vertices());
  Matching edges;
  const std::function<void(Vertex)> extend = [&](Vertex v) {
    if (v == graph.vertices()) {
      Matching sorted = edges;
      std::ranges::sort(sorted);
      mpq_class& weight = found[sorted] = 1;
      for (const int32_t e : edges) weight *= weights.empty() ? mpq_class(1) : weights[e];
      return;
    }
    if (matched[v]) return extend(v + 1);
    for (const Dart d : graph.out(v)) {
      if (graph.head(d) < v || matched[graph.head(d)]) continue;
      matched[graph.head(d)] = true;
      edges.push_back(d / 2);
      extend(v + 1);
      edges.pop_back();
      matched[graph.head(d)] = false;
    }
  };
  extend(0);
  return found;
}

mpq_class Total(const std::map<Matching, mpq_class>& matchings) {
  mpq_class total = 0;
  for (const auto& entry : matchings) total += entry.second;
  return total;
}

bool IsPerfectMatching(const PlaneGraph& graph, const Matching& matching) {
  std::vector<int> degree(graph.vertices());
  for (const int32_t e : matching) {
    ++degree[graph.edges().at(e).u];
    ++degree[graph.edges().at(e).v];
  }
  return std::ranges::is_sorted(matching) && std::ranges::count(degree, 1) == graph.vertices();
}

mpq_class PowerOfTen(int exponent) {
  const mpq_class power("1" + std::string(std::abs(exponent), '0'));
  return exponent < 0 ? mpq_class(1 / power) : power;
}

}  // namespace birkhoff
