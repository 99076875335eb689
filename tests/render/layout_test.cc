#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <random>

#include "src/families/family.h"
#include "src/render/diagram.h"
#include "src/render/graph_layout.h"

namespace birkhoff::render {
namespace {

Graph Numbered(Vertex vertices, std::vector<Edge> edges) {
  Graph graph{.edges = std::move(edges)};
  for (Vertex v = 0; v < vertices; ++v) graph.labels.push_back(std::to_string(v));
  return graph;
}

// Rings of `length` vertices, each joined to the next.
Graph Cylinder(int length, int rings) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < length * rings; ++v) {
    edges.push_back({v, v - v % length + (v + 1) % length});
    if (v >= length) edges.push_back({v - length, v});
  }
  return Numbered(length * rings, edges);
}

// Puts each new vertex inside a random triangle, and keeps a share of the edges.
Graph RandomPlanarGraph(Vertex vertices, int percent, std::mt19937& random) {
  std::vector<std::array<Vertex, 3>> faces = {{0, 1, 2}};
  std::vector<Edge> edges = {{0, 1}, {1, 2}, {0, 2}};
  for (Vertex v = 3; v < vertices; ++v) {
    const size_t face = random() % faces.size();
    const auto [a, b, c] = faces[face];
    faces[face] = {a, b, v};
    faces.insert(faces.end(), {{b, c, v}, {a, c, v}});
    edges.insert(edges.end(), {{a, v}, {b, v}, {c, v}});
  }
  std::erase_if(edges, [&](const Edge&) { return random() % 100 >= percent; });
  return Numbered(vertices, edges);
}

// Solves for the meeting point of each two edges without a common end.
int CountCrossings(const Graph& graph, const std::vector<Point>& at) {
  int crossings = 0;
  for (const Edge& e : graph.edges) {
    for (const Edge& f : graph.edges) {
      if (f <= e || e.u == f.u || e.u == f.v || e.v == f.u || e.v == f.v) continue;
      const double ex = at[e.v].x - at[e.u].x, ey = at[e.v].y - at[e.u].y;
      const double fx = at[f.v].x - at[f.u].x, fy = at[f.v].y - at[f.u].y;
      const double dx = at[f.u].x - at[e.u].x, dy = at[f.u].y - at[e.u].y;
      const double determinant = ex * fy - ey * fx;
      if (std::abs(determinant) < 1e-12) continue;
      const double s = (dx * fy - dy * fx) / determinant, t = (dx * ey - dy * ex) / determinant;
      crossings += 0 <= s && s <= 1 && 0 <= t && t <= 1;
    }
  }
  return crossings;
}

double LeastDistance(const std::vector<Point>& at) {
  double least = 1e9;
  for (size_t u = 0; u < at.size(); ++u) {
    for (size_t v = 0; v < u; ++v) {
      const double distance = std::hypot(at[u].x - at[v].x, at[u].y - at[v].y);
      if (!(distance >= least)) least = distance;
      if (std::isnan(least)) return least;
    }
  }
  return least;
}

TEST(GraphLayout, RandomPlanarGraphsHaveNoCrossings) {
  std::mt19937 random(1);
  for (const int percent : {0, 20, 40, 60, 80, 100}) {
    for (const Vertex vertices : {3, 4, 5, 8, 13, 21, 34, 55}) {
      const Graph graph = RandomPlanarGraph(vertices, percent, random);
      const Layout layout = GraphLayout(graph, {});
      EXPECT_EQ(CountCrossings(graph, layout.points), 0) << vertices << ", " << percent << "%";
      EXPECT_GT(LeastDistance(layout.points), 0.1) << vertices << ", " << percent << "%";
    }
  }
}

TEST(GraphLayout, DeeplyNestedCyclesStayApart) {
  for (const Graph& graph : {Cylinder(3, 100), Cylinder(4, 2)}) {
    const Layout layout = GraphLayout(graph, {});
    EXPECT_EQ(CountCrossings(graph, layout.points), 0);
    EXPECT_GT(LeastDistance(layout.points), 0.01);
  }
}

TEST(GraphLayout, LargeTreesAndGridsAreRoomy) {
  std::mt19937 random(1);
  std::vector<Edge> tree, grid;
  for (Vertex v = 1; v < 625; ++v) {
    tree.push_back({static_cast<Vertex>(random() % v), v});
    if (v % 25 > 0) grid.push_back({v - 1, v});
    if (v >= 25) grid.push_back({v - 25, v});
  }
  for (const Graph& graph : {Numbered(625, tree), Numbered(625, grid)}) {
    const Layout layout = GraphLayout(graph, {});
    EXPECT_EQ(CountCrossings(graph, layout.points), 0);
    EXPECT_GT(LeastDistance(layout.points), 0.5);
  }
}

TEST(GraphLayout, AGraphThatIsNotPlanarStillGetsDistinctPoints) {
  std::vector<Edge> edges;
  for (int i = 0; i < 25; ++i) edges.push_back({i / 5, 5 + i % 5});
  const Graph graph = Numbered(10, edges);
  const Layout layout = GraphLayout(graph, {});
  EXPECT_GT(CountCrossings(graph, layout.points), 0);
  EXPECT_GT(LeastDistance(layout.points), 0.3);
}

TEST(Clearance, IsTheGapBetweenAVertexAndAnEdge) {
  EXPECT_DOUBLE_EQ(Clearance({{0, 0}, {4, 0}, {2, 0.25}, {2, 3}}, {{0, 1}, {2, 3}}, 1), 0.25);
  EXPECT_EQ(Clearance({{0, 0}, {4, 0}, {2, -1}, {2, 3}}, {{0, 1}, {2, 3}}, 1), 0);
  EXPECT_EQ(Clearance({{0, 0}, {4, 0}, {2, 0}}, {{0, 1}, {0, 2}}, 1), 0);
}

TEST(HasseDiagram, KeepsOnlyTheCovers) {
  // A pentagon, 0 < 1 < 2 < 4 and 0 < 3 < 4, with every relation given.
  const Spec spec{
      .family = "poset",
      .graph = Numbered(5, {{0, 4}, {0, 2}, {1, 4}, {0, 1}, {1, 2}, {2, 4}, {0, 3}, {3, 4}})};
  const Diagram diagram = DiagramOf(std::get<geometry::Diagram>(GeometryOf(spec)), {});
  EXPECT_EQ(diagram.graph.edges, (std::vector<Edge>{{0, 1}, {0, 3}, {1, 2}, {2, 4}, {3, 4}}));

  const Layout layout = HasseLayout(diagram.graph, {});
  for (const Edge& edge : diagram.graph.edges) {
    EXPECT_GT(layout.points[edge.u].y, layout.points[edge.v].y);
  }
  // The long edge bends round element 2.
  ASSERT_EQ(layout.bends[4].size(), 1);
  EXPECT_NEAR(std::abs(layout.bends[4][0].x - layout.points[2].x), 1, 1e-9);
}

TEST(HasseDiagram, AProductOfTwoChainsIsAGrid) {
  const Spec spec{.family = "chains", .sizes = {3, 5}};
  const Diagram diagram =
      DiagramOf(std::get<geometry::Diagram>(GeometryOf(spec)), {0, 0, 0, 1, 1, 0}, {});
  EXPECT_EQ(diagram.graph.edges.size(), 2 * 5 + 3 * 4);
  EXPECT_EQ(CountCrossings(diagram.graph, HasseLayout(diagram.graph, {}).points), 0);
  std::vector<std::string> marked;
  for (Vertex v = 0; v < 15; ++v) {
    if (diagram.marked_vertices[v]) marked.push_back(diagram.graph.labels[v]);
  }
  EXPECT_EQ(marked, (std::vector<std::string>{"0,0", "0,1", "1,0"}));
}

}  // namespace
}  // namespace birkhoff::render
