#include <algorithm>
#include <limits>

#include "src/render/graph_layout.h"

namespace birkhoff::render {
namespace {

double Turn(Point a, Point b, Point c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

double DistanceToSegment(Point p, Point a, Point b) {
  const double dx = b.x - a.x, dy = b.y - a.y, square = dx * dx + dy * dy;
  const double t =
      square == 0 ? 0 : std::clamp(((p.x - a.x) * dx + (p.y - a.y) * dy) / square, 0.0, 1.0);
  return Distance(p, {a.x + t * dx, a.y + t * dy});
}

bool Cross(Point a, Point b, Point c, Point d) {
  return Turn(a, b, c) * Turn(a, b, d) < 0 && Turn(c, d, a) * Turn(c, d, b) < 0;
}

double Repulsion(Point p, Point a, Point b) {
  const double gap = DistanceToSegment(p, a, b);
  return gap < 1 ? 1 / (gap * gap) - 1 : 0;
}

// The part of the energy that depends on where v is. Infinite if one of its edges crosses another.
double EnergyAt(Vertex v, const std::vector<Edge>& edges, const std::vector<Point>& points) {
  double energy = 0;
  const Point p = points[v];
  for (const Edge& edge : edges) {
    if (edge.u != v && edge.v != v) {
      energy += Repulsion(p, points[edge.u], points[edge.v]);
      continue;
    }
    const Vertex u = edge.u + edge.v - v;
    for (const Edge& other : edges) {
      if (other.u == u || other.v == u || other.u == v || other.v == v) continue;
      if (Cross(p, points[u], points[other.u], points[other.v]))
        return std::numeric_limits<double>::infinity();
    }
    for (Vertex w = 0; w < points.size(); ++w) {
      if (w != u && w != v) energy += Repulsion(points[w], p, points[u]);
    }
    energy += Distance(p, points[u]) * Distance(p, points[u]);
  }
  return energy;
}

}  // namespace

double Clearance(const std::vector<Point>& points, const std::vector<Edge>& edges, double enough) {
  std::vector<Edge> sorted = edges;
  for (Edge& edge : sorted) {
    if (points[edge.u].x > points[edge.v].x) std::swap(edge.u, edge.v);
  }
  std::sort(sorted.begin(), sorted.end(),
            [&](const Edge& e, const Edge& f) { return points[e.u].x < points[f.u].x; });
  double least = enough;
  for (size_t i = 0; i < sorted.size() && least > 0; ++i) {
    const Edge e = sorted[i];
    const Point a = points[e.u], b = points[e.v];
    for (size_t j = i + 1; j < sorted.size() && points[sorted[j].u].x < b.x + least; ++j) {
      const Edge f = sorted[j];
      const Point c = points[f.u], d = points[f.v];
      if (std::min(c.y, d.y) > std::max(a.y, b.y) + least) continue;
      if (std::min(a.y, b.y) > std::max(c.y, d.y) + least) continue;
      if (Cross(a, b, c, d)) return 0;
      for (const auto& [edge, other] : {std::pair(e, f), std::pair(f, e)}) {
        for (const Vertex v : {other.u, other.v}) {
          if (v == edge.u || v == edge.v) continue;
          least = std::min(least, DistanceToSegment(points[v], points[edge.u], points[edge.v]));
        }
      }
    }
  }
  return least;
}

void Relax(const std::vector<Edge>& edges, const Budget& budget, std::vector<Point>& points) {
  // A round takes time quadratic in the number of edges.
  const int rounds = std::min(400.0, 5e6 / edges.size() / edges.size());
  if (rounds < 40) return;
  std::vector<double> steps(points.size(), 0.1);
  for (int round = 0; round < rounds; ++round) {
    budget.Check();
    for (Vertex v = 0; v < points.size(); ++v) {
      const Point start = points[v];
      const double before = EnergyAt(v, edges, points);
      const double angle = 2.4 * round + v;  // near the golden angle, so all directions get tried
      steps[v] = std::max(0.7 * steps[v], 0.01);
      for (const double step : {steps[v], -steps[v]}) {
        points[v] = {start.x + step * std::cos(angle), start.y + step * std::sin(angle)};
        if (EnergyAt(v, edges, points) < before) {
          steps[v] *= 2;
          break;
        }
        points[v] = start;
      }
    }
  }
}

}  // namespace birkhoff::render
