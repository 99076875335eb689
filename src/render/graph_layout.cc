#include "src/render/graph_layout.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "src/base/error.h"
#include "src/render/diagram.h"

namespace birkhoff::render {
namespace {

using Neighbours = std::vector<std::vector<Vertex>>;
using Column = std::vector<double>;

constexpr Vertex kPivots = 40;
constexpr Vertex kMostForStress = 600;

Neighbours NeighboursOf(const Graph& graph) {
  Neighbours neighbours(graph.vertices());
  for (const Edge& edge : graph.edges) {
    neighbours[edge.u].push_back(edge.v);
    neighbours[edge.v].push_back(edge.u);
  }
  return neighbours;
}

// The component of `start`, nearest first. Fills in its distances, which must be negative before.
std::vector<Vertex> Search(const Neighbours& neighbours, Vertex start, Column& distance) {
  std::vector<Vertex> queue = {start};
  distance[start] = 0;
  for (size_t i = 0; i < queue.size(); ++i) {
    for (const Vertex v : neighbours[queue[i]]) {
      if (distance[v] >= 0) continue;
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

// The doubly centred squares of the distances from pivots, each as far as can be from the earlier.
std::vector<Column> PivotColumns(const Neighbours& neighbours) {
  const Vertex n = neighbours.size(), pivots = std::min(n, kPivots);
  std::vector<Column> columns;
  Column nearest(n, n), row_means(n, 0);
  while (columns.size() < pivots) {
    Column& column = columns.emplace_back(DistancesFrom(
        neighbours, std::max_element(nearest.begin(), nearest.end()) - nearest.begin()));
    const double mean = Dot(column, column) / n;
    for (Vertex v = 0; v < n; ++v) {
      nearest[v] = std::min(nearest[v], column[v]);
      column[v] = mean - column[v] * column[v];
    }
    AddMultiple(1.0 / pivots, column, row_means);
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

void ReduceStress(const Neighbours& neighbours, const Budget& budget, std::vector<Point>& points) {
  const Vertex n = points.size();
  std::vector<Column> distance;
  for (Vertex v = 0; v < n; ++v) {
    distance.push_back(DistancesFrom(neighbours, v));
    // Twins start at one point, and nothing else would part them.
    points[v] = {points[v].x + 0.01 * std::sin(v), points[v].y + 0.01 * std::cos(v)};
  }
  for (int round = 0; round < 100; ++round) {
    budget.Check();
    for (Vertex v = 0; v < n; ++v) {
      Point sum{0, 0};
      double total = 0;
      for (Vertex u = 0; u < n; ++u) {
        if (u == v) continue;
        const double d = distance[v][u], weight = 1 / (d * d);
        const double stretch = d / std::max(Distance(points[u], points[v]), 1e-9);
        sum.x += weight * (points[u].x + stretch * (points[v].x - points[u].x));
        sum.y += weight * (points[u].y + stretch * (points[v].y - points[u].y));
        total += weight;
      }
      points[v] = {sum.x / total, sum.y / total};
    }
  }
}

// Turns the drawing so that its edges are as nearly level or upright as can be, and it lies flat.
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
  std::vector<Column> columns = PivotColumns(neighbours);
  const Column x = TakeAxis(columns, 1), y = TakeAxis(columns, 2);
  std::vector<Point> points;
  for (Vertex v = 0; v < graph.vertices(); ++v) points.push_back({x[v], y[v]});
  MakeMeanEdgeUnit(graph.edges, points);
  if (graph.vertices() <= kMostForStress) ReduceStress(neighbours, budget, points);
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
