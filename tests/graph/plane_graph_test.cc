#include "src/graph/plane_graph.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <vector>

#include "src/base/error.h"
#include "src/random/coins.h"
#include "tests/support/scale.h"

namespace birkhoff {
namespace {

Graph Numbered(Vertex vertices, std::vector<Edge> edges) {
  Graph graph{.edges = std::move(edges)};
  for (Vertex v = 0; v < vertices; ++v) graph.labels.push_back(std::to_string(v));
  return graph;
}

Graph Complete(Vertex vertices) {
  Graph graph = Numbered(vertices, {});
  for (Vertex v = 0; v < vertices; ++v) {
    for (Vertex u = 0; u < v; ++u) graph.edges.push_back({u, v});
  }
  return graph;
}

std::string Refusal(const Graph& graph) {
  try {
    PlaneGraph::Embed(graph);
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

// Faces are closed walks, and each component with an edge has one outer face and obeys Euler.
void ExpectPlane(const PlaneGraph& graph) {
  const std::vector<int32_t> component = Components(graph);
  std::vector<int> euler(graph.vertices());
  std::vector<int> outer(graph.vertices());
  for (const int32_t c : component) ++euler[c];
  for (const Edge& edge : graph.edges()) --euler[component[edge.u]];
  for (Face f = 0; f < graph.faces(); ++f) {
    const auto walk = graph.boundary(f);
    for (size_t i = 0; i < walk.size(); ++i) {
      ASSERT_EQ(graph.left_of(walk[i]), f);
      ASSERT_EQ(graph.head(walk[i]), graph.tail(walk[(i + 1) % walk.size()]));
    }
    ++euler[component[graph.tail(walk[0])]];
    outer[component[graph.tail(walk[0])]] += graph.is_outer(f) ? 1 : 0;
  }
  for (const Edge& edge : graph.edges()) {
    ASSERT_EQ(euler[component[edge.u]], 2);
    ASSERT_EQ(outer[component[edge.u]], 1);
  }
}

TEST(Embed, TakesGraphsWithoutEdges) {
  EXPECT_EQ(PlaneGraph::Embed(Numbered(0, {})).vertices(), 0);
  EXPECT_EQ(PlaneGraph::Embed(Numbered(3, {})).faces(), 0);
}

TEST(Embed, MakesTheLongestFaceOuter) {
  const PlaneGraph graph =
      PlaneGraph::Embed(Numbered(5, {{0, 2}, {0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}}));
  ASSERT_EQ(graph.faces(), 3);
  for (Face f = 0; f < 3; ++f) EXPECT_EQ(graph.is_outer(f), graph.boundary(f).size() == 5);
}

TEST(Embed, NamesAKuratowskiSubgraph) {
  const std::string start = "the graph is not planar: it contains a subdivision of ";
  EXPECT_EQ(Refusal(Complete(5)), start + "K5 on the vertices {0, 1, 2, 3, 4}");
  EXPECT_TRUE(Refusal(Complete(6)).starts_with(start + "K"));
  // Vertex 6 subdivides an edge, and vertex 7 hangs from it.
  const std::vector<Edge> edges = {{0, 6}, {6, 3}, {6, 7}, {0, 4}, {0, 5}, {1, 3},
                                   {1, 4}, {1, 5}, {2, 3}, {2, 4}, {2, 5}};
  EXPECT_EQ(Refusal(Numbered(8, edges)),
            start + "K3,3 between the vertices {0, 1, 2} and {3, 4, 5}");
}

TEST(Embed, RefusesALoop) { EXPECT_NE(Refusal(Numbered(2, {{1, 1}})), ""); }

// Of the 2^10 and 2^15 labelled graphs on 5 and 6 vertices, 1023 and 32071 are planar (A066537).
TEST(Embed, AcceptsThePublishedNumberOfGraphs) {
  for (const auto& [vertices, expected] : {std::pair(5, 1023), std::pair(6, 32071)}) {
    const Graph complete = Complete(vertices);
    int planar = 0;
    for (unsigned subset = 0; subset < 1U << complete.edges.size(); ++subset) {
      Graph graph{.labels = complete.labels};
      for (size_t e = 0; e < complete.edges.size(); ++e) {
        if ((subset >> e & 1) != 0) graph.edges.push_back(complete.edges[e]);
      }
      planar += Refusal(graph).empty() ? 1 : 0;
    }
    EXPECT_EQ(planar, expected);
  }
}

TEST(Embed, EmbedsOrExplainsRandomGraphs) {
  WordStream words(Coins(1, Purpose::kVerifier, 0));
  for (int round = 0; round < Scaled(500); ++round) {
    const auto vertices = static_cast<Vertex>(5 + words.Below(30));
    Graph graph = Complete(vertices);
    std::erase_if(graph.edges, [&](Edge) { return words.Below(vertices) >= 3; });
    if (const std::string refusal = Refusal(graph); refusal.empty()) {
      ExpectPlane(PlaneGraph::Embed(graph));
    } else {
      const bool k5 = refusal.find("K5") != std::string::npos;
      EXPECT_EQ(std::ranges::count(refusal, ','), k5 ? 4 : 5) << refusal;
    }
  }
}

TEST(Embed, EmbedsScrambledPartsOfATriangularGrid) {
  WordStream words(Coins(2, Purpose::kVerifier, 0));
  for (int round = 0; round < Scaled(300); ++round) {
    const auto side = static_cast<Vertex>(3 + words.Below(12));
    const uint64_t tenths_kept = 5 + words.Below(6);
    Graph graph = Numbered(side * side, {});
    for (Vertex v = 0; v < side * side; ++v) {
      for (const int step : {1, side, side + 1}) {
        if (v + step >= side * side || (step != side && v % side == side - 1)) continue;
        if (words.Below(10) >= tenths_kept) continue;
        graph.edges.push_back({v, v + step});
        std::swap(graph.edges.back(), graph.edges[words.Below(graph.edges.size())]);
      }
    }
    ExpectPlane(PlaneGraph::Embed(graph));
  }
}

TEST(Embed, SurvivesLongPathsAndHighDegrees) {
  constexpr Vertex kRim = 100'000;
  Graph wheel = Numbered(kRim + 1, {});
  for (Vertex v = 0; v < kRim; ++v) {
    wheel.edges.insert(wheel.edges.end(), {{v, (v + 1) % kRim}, {v, kRim}});
  }
  EXPECT_EQ(PlaneGraph::Embed(wheel).faces(), kRim + 1);
}

TEST(FromDrawing, KeepsInnerFacesOnTheLeft) {
  // A square with a diagonal and a spike inside, a separate edge, and a lone vertex.
  const std::vector<Point> points = {{4, 4}, {0, 4}, {0, 0}, {4, 0},
                                     {3, 1}, {7, 1}, {7, 0}, {9, 9}};
  const PlaneGraph graph =
      PlaneGraph::FromDrawing(points, {{0, 1}, {2, 1}, {2, 3}, {3, 0}, {0, 2}, {3, 4}, {5, 6}});
  ExpectPlane(graph);
  ASSERT_EQ(graph.faces(), 4);
  for (Face f = 0; f < graph.faces(); ++f) {
    double twice_area = 0;
    for (const Dart d : graph.boundary(f)) {
      const Point from = points[graph.tail(d)];
      const Point to = points[graph.head(d)];
      twice_area += from.x * to.y - from.y * to.x;
    }
    EXPECT_EQ(graph.is_outer(f), twice_area <= 0);
  }
}

TEST(FromDrawing, RefusesRotationsThatAreNotPlane) {
  EXPECT_THROW(PlaneGraph::FromDrawing({{0, 0}, {1, 0}, {1, 1}, {0, 1}}, Complete(4).edges),
               InputError);
}

}  // namespace
}  // namespace birkhoff
