// Pin the rim of a triangulated disc to a convex polygon and let its edges be springs. Whatever
// their strengths, no two edges cross at rest. Equal strengths shrink nested cycles exponentially,
// so they are adjusted, round by round, to even out the areas of the triangles.
#include <algorithm>
#include <array>
#include <cmath>
#include <eigen3/Eigen/SparseCholesky>
#include <numbers>

#include "src/render/graph_layout.h"

namespace birkhoff::render {
namespace {

// Each triangle is three springs of its strength.
class Springs {
 public:
  explicit Springs(const Mesh& mesh) : mesh_(mesh), pins_(mesh.vertices) {
    for (size_t i = 0; i < mesh.rim.size(); ++i) {
      const double angle = std::numbers::pi * (2 * i + 1) / mesh.rim.size();
      pins_[mesh.rim[i]] = Point{std::sin(angle), std::cos(angle)};
    }
  }

  std::vector<Point> AtRest(const std::vector<double>& strengths) {
    std::vector<Eigen::Triplet<double>> entries;
    Eigen::VectorXd x = Eigen::VectorXd::Zero(mesh_.vertices), y = x;
    const auto anchor = [&](Vertex v, Point pin, double strength) {
      x[v] += strength * pin.x;
      y[v] += strength * pin.y;
    };
    for (const Vertex v : mesh_.rim) {
      entries.emplace_back(v, v, 1);
      anchor(v, *pins_[v], 1);
    }
    for (size_t t = 0; t < strengths.size(); ++t) {
      for (const Vertex v : mesh_.triangles[t]) {
        for (const Vertex u : mesh_.triangles[t]) {
          if (u == v || pins_[v]) continue;
          entries.emplace_back(v, v, strengths[t]);
          if (pins_[u]) {
            anchor(v, *pins_[u], strengths[t]);
          } else {
            entries.emplace_back(v, u, -strengths[t]);
          }
        }
      }
    }
    Eigen::SparseMatrix<double> matrix(mesh_.vertices, mesh_.vertices);
    matrix.setFromTriplets(entries.begin(), entries.end());
    if (!std::exchange(analysed_, true)) solver_.analyzePattern(matrix);
    solver_.factorize(matrix);
    const Eigen::VectorXd xs = solver_.solve(x), ys = solver_.solve(y);
    std::vector<Point> points;
    for (Vertex v = 0; v < mesh_.vertices; ++v) points.push_back({xs[v], ys[v]});
    return points;
  }

 private:
  const Mesh& mesh_;
  std::vector<std::optional<Point>> pins_;
  Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> solver_;
  bool analysed_ = false;
};

}  // namespace

// A face may pass a vertex twice. It is then lined with a ring of new vertices, one for each dart,
// so that no edge is doubled. The outer face always is, unless it can be the rim itself.
Mesh Triangulate(const PlaneGraph& graph) {
  Mesh mesh{graph.vertices()};
  std::vector<Face> seen_in(graph.vertices(), -1);
  for (Face face = 0; face < graph.faces(); ++face) {
    std::vector<Vertex> cycle;
    bool simple = true;
    for (const Dart dart : graph.boundary(face)) {
      cycle.push_back(graph.tail(dart));
      simple &= std::exchange(seen_in[cycle.back()], face) != face;
    }
    const size_t length = cycle.size();
    if (!simple) {
      const Vertex ring = std::exchange(mesh.vertices, mesh.vertices + length);
      for (size_t i = 0; i < length; ++i) {
        const size_t next = (i + 1) % length;
        mesh.triangles.push_back({cycle[i], cycle[next], static_cast<Vertex>(ring + i)});
        mesh.triangles.push_back(
            {static_cast<Vertex>(ring + i), cycle[next], static_cast<Vertex>(ring + next)});
      }
      for (size_t i = 0; i < length; ++i) cycle[i] = ring + i;
    }
    if (graph.is_outer(face)) {
      mesh.rim = cycle;
    } else if (length == 3) {
      mesh.triangles.push_back({cycle[0], cycle[1], cycle[2]});
    } else {
      for (size_t i = 0; i < length; ++i) {
        mesh.triangles.push_back({cycle[i], cycle[(i + 1) % length], mesh.vertices});
      }
      ++mesh.vertices;
    }
  }
  return mesh;
}

std::vector<Point> TutteDrawing(const PlaneGraph& graph, const Budget& budget) {
  const Mesh mesh = Triangulate(graph);
  Springs springs(mesh);
  std::vector<double> strengths(mesh.triangles.size(), 1);
  std::vector<Point> best;
  double most = -1;
  for (int round = 0; round < 40; ++round) {
    budget.Check();
    const std::vector<Point> points = springs.AtRest(strengths);
    if (const double clearance = Clearance(points, graph.edges(), 1); clearance > most) {
      most = clearance;
      best.assign(points.begin(), points.begin() + graph.vertices());
    }
    for (size_t t = 0; t < strengths.size(); ++t) {
      const auto [u, v, w] = mesh.triangles[t];
      const Point a = points[u], b = points[v], c = points[w];
      const double area = std::abs((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / 2;
      strengths[t] *= std::clamp(std::pow(area * strengths.size() / 2, 0.3), 0.5, 2.0);
    }
  }
  return best;
}

}  // namespace birkhoff::render
