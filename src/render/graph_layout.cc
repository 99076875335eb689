#include "src/render/graph_layout.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "src/base/error.h"
#include "src/render/diagram.h"

namespace birkhoff::render {
namespace {

using Neighbours = std::vector<std::vector<Vertex>>;
using Column = std::vector<double>;

constexpr Vertex kPivots = 40;
// Beyond this many vertices, each feels only the pivots and its kNearby nearest.
constexpr Vertex kMostForFullStress = 600, kNearby = 40;

Neighbours NeighboursOf(const Graph& graph) {
  Neighbours neighbours(graph.vertices());
  for (const Edge& edge : graph.edges) {
    neighbours[edge.u].push_back(edge.v);
    neighbours[edge.v].push_back(edge.u);
  }
  return neighbours;
}

// The component of `start`, nearest first. Fills in its distances, which must be negative before.
// Stops early once it has `enough` vertices.
std::vector<Vertex> Search(const Neighbours& neighbours, Vertex start, Column& distance,
                           size_t enough = SIZE_MAX) {
  std::vector<Vertex> queue = {start};
  distance[start] = 0;
  for (size_t i = 0; i < queue.size(); ++i) {
    for (const Vertex v : neighbours[queue[i]]) {
      if (distance[v] >= 0 || queue.size() == enough) continue;
      distance[v] = distance[queue[i]] + 1;
      queue.push_back(v);
    }
  }
  return queue;
}

Column DistancesFrom(const Neighbours& neighbours, Vertex start) {
  Column distance(neighbours.size(), -1);
  Search(neighbours, start, distance);
  return distance;
}

double Dot(const Column& a, const Column& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

void AddMultiple(double factor, const Column& a, Column& sum) {
  for (size_t i = 0; i < a.size(); ++i) sum[i] += factor * a[i];
}

// The distances from some pivots, each as far as can be from the earlier ones.
std::vector<Column> PivotDistances(const Neighbours& neighbours) {
  const Vertex n = neighbours.size();
  std::vector<Column> columns;
  Column nearest(n, n);
  while (columns.size() < std::min(n, kPivots)) {
    columns.push_back(
        DistancesFrom(neighbours, std::ranges::max_element(nearest) - nearest.begin()));
    for (Vertex v = 0; v < n; ++v) nearest[v] = std::min(nearest[v], columns.back()[v]);
  }
  return columns;
}

std::vector<Column> DoublyCentredSquares(std::vector<Column> columns) {
  Column row_means(columns[0].size(), 0);
  for (Column& column : columns) {
    const double mean = Dot(column, column) / column.size();
    for (double& entry : column) entry = mean - entry * entry;
    AddMultiple(1.0 / columns.size(), column, row_means);
  }
  for (Column& column : columns) AddMultiple(-1, row_means, column);
  return columns;
}

// The first left singular vector, times the root of its value; removes it from the columns.
Column TakeAxis(std::vector<Column>& columns, double phase) {
  Column axis(columns[0].size());
  for (size_t v = 0; v < axis.size(); ++v) axis[v] = std::sin(phase * (v + 1) * (v + 1));
  double norm = 0;
  for (int round = 0; round < 60; ++round) {
    Column next(axis.size(), 0);
    for (const Column& column : columns) AddMultiple(Dot(column, axis), column, next);
    norm = std::sqrt(Dot(next, next));
    if (norm == 0) return next;
    for (size_t v = 0; v < axis.size(); ++v) axis[v] = next[v] / norm;
  }
  for (Column& column : columns) AddMultiple(-Dot(column, axis), axis, column);
  for (double& x : axis) x *= std::pow(norm, 0.25);
  return axis;
}

void Scale(double factor, std::vector<Point>& points) {
  for (Point& point : points) point = {point.x * factor, point.y * factor};
}

void MakeMeanEdgeUnit(const std::vector<Edge>& edges, std::vector<Point>& points) {
  double mean = 0;
  for (const Edge& edge : edges) mean += Distance(points[edge.u], points[edge.v]) / edges.size();
  Scale(1 / mean, points);
}

struct Spring {
  Vertex to;
  double length, weight;
};

// By vertex. A pivot stands for its share of the vertices that are too far to be listed.
std::vector<std::vector<Spring>> SpringsOf(const Neighbours& neighbours,
                                           const std::vector<Column>& from_pivots) {
  const Vertex n = neighbours.size();
  const bool full = n <= kMostForFullStress;
  std::vector<std::vector<Spring>> springs(n);
  Column distance(n, -1);
  for (Vertex v = 0; v < n; ++v) {
    for (const Vertex u : Search(neighbours, v, distance, full ? n : kNearby + 1)) {
      const double d = std::exchange(distance[u], -1);
      if (u != v) springs[v].push_back({u, d, 1 / (d * d)});
    }
  }
  if (full) return springs;
  for (const Column& column : from_pivots) {
    const Vertex pivot = std::ranges::min_element(column) - column.begin();
    for (Vertex v = 0; v < n; ++v) {
      const double d = column[v], share = 1.0 * n / kPivots;
      if (v != pivot) springs[v].push_back({pivot, d, share / (d * d + 4 * share)});
    }
  }
  return springs;
}

void ReduceStress(const std::vector<std::vector<Spring>>& springs, const Budget& budget,
                  std::vector<Point>& points) {
  const Vertex n = points.size();
  // Twins start at one point, and nothing else would part them.
  for (Vertex v = 0; v < n; ++v) {
    points[v] = {points[v].x + 0.01 * std::sin(v), points[v].y + 0.01 * std::cos(v)};
  }
  for (int round = 0; round < 100; ++round) {
    budget.Check();
    for (Vertex v = 0; v < n; ++v) {
      Point sum{0, 0};
      double total = 0;
      for (const auto& [u, length, weight] : springs[v]) {
        const double stretch = length / std::max(Distance(points[u], points[v]), 1e-9);
        sum.x += weight * (points[u].x + stretch * (points[v].x - points[u].x));
        sum.y += weight * (points[u].y + stretch * (points[v].y - points[u].y));
        total += weight;
      }
      points[v] = {sum.x / total, sum.y / total};
    }
  }
}

// Hangs a tree from its centre: one row a depth, and each subtree above its own leaves.
std::vector<Point> TreeDrawing(const Neighbours& neighbours) {
  const Column from_any = DistancesFrom(neighbours, 0);
  const Column from_end =
      DistancesFrom(neighbours, std::ranges::max_element(from_any) - from_any.begin());
  Column radius = DistancesFrom(neighbours, std::ranges::max_element(from_end) - from_end.begin());
  for (size_t v = 0; v < radius.size(); ++v) radius[v] = std::max(radius[v], from_end[v]);
  Column depth(radius.size(), -1), leaves(radius.size(), 0), left = leaves;
  const std::vector<Vertex> order =
      Search(neighbours, std::ranges::min_element(radius) - radius.begin(), depth);
  for (auto v = order.rbegin(); v != order.rend(); ++v) {
    for (const Vertex u : neighbours[*v]) leaves[*v] += leaves[u];  // 0 for the parent
    leaves[*v] = std::max(leaves[*v], 1.0);
  }
  const double drop = std::max(1.0, 0.4 * leaves[order[0]] / depth[order.back()]);
  std::vector<Point> points(order.size());
  for (const Vertex v : order) {
    points[v] = {left[v] + leaves[v] / 2, drop * depth[v]};
    for (const Vertex u : neighbours[v]) {
      if (depth[u] > depth[v]) left[u] = std::exchange(left[v], left[v] + leaves[u]);
    }
  }
  return points;
}

// Turns the drawing so that its edges are as nearly level or upright as can be, and it lies flat
// with its first vertex towards the top left.
void Straighten(const std::vector<Edge>& edges, std::vector<Point>& points) {
  Point mean{0, 0};
  for (const Edge& edge : edges) {
    const Point a = points[edge.u], b = points[edge.v];
    const double angle = 4 * std::atan2(b.y - a.y, b.x - a.x);
    mean = {mean.x + std::cos(angle), mean.y + std::sin(angle)};
  }
  const double turn = std::atan2(mean.y, mean.x) / 4, cos = std::cos(turn), sin = std::sin(turn);
  for (Point& p : points) p = {cos * p.x + sin * p.y, cos * p.y - sin * p.x};
  if (const Bounds bounds = BoundsOf(points); bounds.height() > bounds.width()) {
    for (Point& p : points) std::swap(p.x, p.y);
  }
  const Bounds bounds = BoundsOf(points);
  const Point flip = {std::copysign(1, bounds.low.x + bounds.high.x - 2 * points[0].x),
                      std::copysign(1, bounds.low.y + bounds.high.y - 2 * points[0].y)};
  for (Point& p : points) p = {flip.x * p.x, flip.y * p.y};
}

std::optional<PlaneGraph> TryToEmbed(const Graph& graph) {
  if (graph.edges.size() + 6 > 3 * graph.labels.size()) return std::nullopt;
  try {
    return PlaneGraph::Embed(graph);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

// The discs of the vertices reach nearly a quarter of a unit.
constexpr double kClear = 0.45;

// Tutte's drawing, unless the other leaves much more room.
std::vector<Point> DrawWithoutCrossings(const PlaneGraph& graph, const Budget& budget) {
  std::vector<Point> drawings[] = {TutteDrawing(graph, budget), GridDrawing(graph)};
  const auto room = [&](std::vector<Point>& points) {
    MakeMeanEdgeUnit(graph.edges(), points);
    if (Clearance(points, graph.edges(), kClear) < kClear / 2) Relax(graph.edges(), budget, points);
    const Bounds bounds = BoundsOf(points);
    return Clearance(points, graph.edges(), kClear) / std::max(bounds.width(), bounds.height());
  };
  return 2 * room(drawings[0]) > room(drawings[1]) ? drawings[0] : drawings[1];
}

std::vector<Point> DrawComponent(const Graph& graph, const Budget& budget) {
  if (graph.vertices() == 1) return {{0, 0}};
  std::vector<Point> points = DistanceDrawing(graph, budget);
  if (Clearance(points, graph.edges, kClear) < kClear / 2) {
    if (graph.edges.size() < graph.vertices()) return TreeDrawing(NeighboursOf(graph));
    const std::optional<PlaneGraph> plane = TryToEmbed(graph);
    if (plane) {
      points = DrawWithoutCrossings(*plane, budget);
    } else {
      // Crossing edges leave no clearance, and a dense graph huddles together.
      const Bounds bounds = BoundsOf(points);
      Scale(std::max(1.0, 1.5 * std::sqrt(graph.vertices()) / bounds.width()), points);
      return points;
    }
  }
  Scale(kClear / std::max(Clearance(points, graph.edges, kClear), kClear / 8), points);
  return points;
}

}  // namespace

std::vector<Point> DistanceDrawing(const Graph& graph, const Budget& budget) {
  const Neighbours neighbours = NeighboursOf(graph);
  const std::vector<Column> from_pivots = PivotDistances(neighbours);
  std::vector<Column> columns = DoublyCentredSquares(from_pivots);
  const Column x = TakeAxis(columns, 1), y = TakeAxis(columns, 2);
  std::vector<Point> points;
  for (Vertex v = 0; v < graph.vertices(); ++v) points.push_back({x[v], y[v]});
  MakeMeanEdgeUnit(graph.edges, points);
  ReduceStress(SpringsOf(neighbours, from_pivots), budget, points);
  Straighten(graph.edges, points);
  return points;
}

Layout GraphLayout(const Graph& graph, const Budget& budget) {
  struct Piece {
    std::vector<Vertex> vertices;
    std::vector<Point> points;
    Bounds bounds;
  };
  const Neighbours neighbours = NeighboursOf(graph);
  Column distance(graph.vertices(), -1);
  std::vector<Vertex> number(graph.vertices());
  std::vector<Piece> pieces;
  double area = 0;
  for (Vertex start = 0; start < graph.vertices(); ++start) {
    if (distance[start] >= 0) continue;
    Piece& piece = pieces.emplace_back(Piece{Search(neighbours, start, distance)});
    Graph component{std::vector<std::string>(piece.vertices.size())};
    for (size_t i = 0; i < piece.vertices.size(); ++i) number[piece.vertices[i]] = i;
    for (const Vertex v : piece.vertices) {
      for (const Vertex u : neighbours[v]) {
        if (v < u) component.edges.push_back({number[v], number[u]});
      }
    }
    piece.points = DrawComponent(component, budget);
    piece.bounds = BoundsOf(piece.points);
    area += (piece.bounds.width() + 1) * (piece.bounds.height() + 1);
  }

  // The pieces go on shelves, the tallest first.
  std::stable_sort(pieces.begin(), pieces.end(), [](const Piece& a, const Piece& b) {
    return a.bounds.height() > b.bounds.height();
  });
  Layout layout{std::vector<Point>(graph.vertices())};
  Point corner{0, 0};
  double next_shelf = 0;
  for (const Piece& piece : pieces) {
    if (corner.x + piece.bounds.width() > 1.5 * std::sqrt(area)) corner = {0, next_shelf};
    for (size_t i = 0; i < piece.vertices.size(); ++i) {
      layout.points[piece.vertices[i]] = {corner.x + piece.points[i].x - piece.bounds.low.x,
                                          corner.y + piece.points[i].y - piece.bounds.low.y};
    }
    corner.x += piece.bounds.width() + 1;
    next_shelf = std::max(next_shelf, corner.y + piece.bounds.height() + 1);
  }
  return layout;
}

}  // namespace birkhoff::render
