#include "src/graph/plane_graph.h"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "src/base/error.h"
#include "src/base/watch.h"
#include "src/graph/planarity.h"

namespace birkhoff {
namespace {

// Orders directions counterclockwise, starting just after straight down.
bool TurnsLess(Point a, Point b) {
  const auto leftward = [](Point p) { return p.x < 0 || (p.x == 0 && p.y < 0); };
  return leftward(a) != leftward(b) ? leftward(b) : a.x * b.y > a.y * b.x;
}

}  // namespace

PlaneGraph::PlaneGraph(Vertex vertices, std::vector<Edge> edges)
    : edges_(std::move(edges)), first_out_(vertices + 1), out_(2 * edges_.size()) {
  for (const auto [u, v] : edges_) {
    if (u == v || std::min(u, v) < 0 || std::max(u, v) >= vertices) {
      throw InputError("an edge must join two different vertices of the graph");
    }
    ++first_out_[u];
    ++first_out_[v];
  }
  std::partial_sum(first_out_.begin(), first_out_.end(), first_out_.begin());
  for (Dart d = static_cast<Dart>(out_.size()); d-- > 0;) out_[--first_out_[tail(d)]] = d;
}

void PlaneGraph::TraceFaces() {
  // A walk that keeps its face on the left leaves each vertex by the next edge clockwise. Until a
  // dart has its face, left_of_ holds the complement of the dart that follows it.
  left_of_.resize(out_.size());
  for (Vertex v = 0; v < vertices(); ++v) {
    if (out(v).empty()) continue;
    Dart clockwise = out(v).back();
    for (const Dart d : out(v)) left_of_[d ^ 1] = ~std::exchange(clockwise, d);
  }
  boundary_.reserve(out_.size());
  first_boundary_ = {0};
  for (Dart start = 0; start < std::ssize(out_); ++start) {
    Watch::Tick();
    if (left_of_[start] >= 0) continue;
    for (Dart d = start; left_of_[d] < 0; d = ~std::exchange(left_of_[d], faces())) {
      boundary_.push_back(d);
    }
    first_boundary_.push_back(static_cast<int32_t>(boundary_.size()));
    outer_.push_back(false);
  }
}

PlaneGraph PlaneGraph::Embed(const Graph& graph) {
  PlaneGraph plane(graph.vertices(), graph.edges);
  plane.out_ = PlanarRotations(graph);
  plane.TraceFaces();
  const std::vector<int32_t> component = Components(plane);
  std::vector<Face> longest(plane.vertices(), -1);
  for (Face f = 0; f < plane.faces(); ++f) {
    Face& best = longest[component[plane.tail(plane.boundary(f)[0])]];
    if (best < 0 || plane.boundary(f).size() > plane.boundary(best).size()) best = f;
  }
  int64_t characteristic = plane.faces() - std::ssize(graph.edges);
  for (Vertex v = 0; v < plane.vertices(); ++v) characteristic += !plane.out(v).empty();
  for (const Face f : longest) {
    if (f < 0) continue;
    plane.outer_[f] = true;
    characteristic -= 2;
  }
  // Euler's formula certifies the embedding. Counts on any other surface would be silently wrong.
  if (characteristic != 0) throw std::logic_error("the embedding that was found is not planar");
  return plane;
}

PlaneGraph PlaneGraph::FromDrawing(std::vector<Point> points, std::vector<Edge> edges) {
  PlaneGraph plane(static_cast<Vertex>(points.size()), std::move(edges));
  const auto direction = [&](Dart d) {
    const Point from = points[plane.tail(d)];
    const Point to = points[plane.head(d)];
    return Point{to.x - from.x, to.y - from.y};
  };
  for (Vertex v = 0; v < plane.vertices(); ++v) {
    Watch::Tick();
    std::sort(plane.out_.begin() + plane.first_out_[v],
              plane.out_.begin() + plane.first_out_[v + 1],
              [&](Dart a, Dart b) { return TurnsLess(direction(a), direction(b)); });
  }
  plane.TraceFaces();

  // Every edge at a component's leftmost vertex points right or up, so the outer face follows the
  // last of them.
  const std::vector<int32_t> component = Components(plane);
  std::vector<Vertex> leftmost(points.empty() ? 0 : std::ranges::max(component) + 1, -1);
  int64_t euler = plane.faces() - std::ssize(plane.edges_);
  for (Vertex v = 0; v < plane.vertices(); ++v) {
    if (plane.out(v).empty()) continue;
    ++euler;
    Vertex& best = leftmost[component[v]];
    if (best < 0 || std::tie(points[v].x, points[v].y) < std::tie(points[best].x, points[best].y)) {
      best = v;
    }
  }
  for (const Vertex v : leftmost) {
    if (v < 0) continue;
    plane.outer_[plane.left_of(plane.out(v).back())] = true;
    euler -= 2;
  }
  if (euler != 0) throw InputError("the edges of the drawing cross");
  plane.points_ = std::move(points);
  return plane;
}

// By union and find, which unlike a search reads the edges in the order in which they are stored.
std::vector<int32_t> Components(const PlaneGraph& graph) {
  std::vector<int32_t> lesser(graph.vertices());  // in the same component; the least has itself
  std::iota(lesser.begin(), lesser.end(), 0);
  const auto least = [&](Vertex v) {
    while (lesser[v] != v) v = lesser[v] = lesser[lesser[v]];
    return v;
  };
  for (const Edge& edge : graph.edges()) {
    Watch::Tick();
    const Vertex u = least(edge.u), v = least(edge.v);
    lesser[std::max(u, v)] = std::min(u, v);
  }
  std::vector<int32_t> component = std::move(lesser);
  int32_t count = 0;
  for (Vertex v = 0; v < graph.vertices(); ++v) {
    component[v] = component[v] == v ? count++ : component[component[v]];
  }
  return component;
}

}  // namespace birkhoff
