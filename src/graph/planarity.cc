#include "src/graph/planarity.h"

// Boost's default list of a vertex's edges is a tree that it walks and frees by recursion, which
// overflows the stack at a vertex of high degree.
#define BOOST_GRAPH_PREFER_STD_LIB
#define BOOST_ALLOW_DEPRECATED_HEADERS

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/boyer_myrvold_planar_test.hpp>
#include <iterator>
#include <map>
#include <stdexcept>
#include <string>
#include <utility>

#include "src/base/error.h"
#include "src/graph/left_right.h"

namespace birkhoff {
namespace {

using BoostGraph =
    boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                          boost::property<boost::edge_index_t, int>>;
using BoostEdge = BoostGraph::edge_descriptor;

// Edges that contain a Kuratowski subgraph, perhaps with some to spare; none if the graph is
// planar.
std::vector<Edge> Obstacle(Vertex vertices, const std::vector<Edge>& edges) {
  BoostGraph graph(vertices);
  for (int e = 0; e < std::ssize(edges); ++e) boost::add_edge(edges[e].u, edges[e].v, e, graph);
  std::vector<BoostEdge> found;
  namespace params = boost::boyer_myrvold_params;
  boost::boyer_myrvold_planarity_test(params::graph = graph,
                                      params::kuratowski_subgraph = std::back_inserter(found));
  std::vector<Edge> obstacle;
  for (const BoostEdge& edge : found) {
    obstacle.push_back(edges[boost::get(boost::edge_index, graph, edge)]);
  }
  return obstacle;
}

using Neighbours = std::map<Vertex, std::vector<Vertex>>;

// Drops the vertices of degree under 2 and smooths those of degree 2, until none is left. Neither
// changes whether the graph is planar.
Neighbours Smooth(const std::vector<Edge>& edges) {
  Neighbours graph;
  const auto join = [&](Vertex u, Vertex v) {
    if (std::ranges::count(graph[u], v) > 0) return;
    graph[u].push_back(v);
    graph[v].push_back(u);
  };
  std::vector<Vertex> suspects;
  for (const auto [u, v] : edges) {
    join(u, v);
    suspects.insert(suspects.end(), {u, v});
  }
  while (!suspects.empty()) {
    const auto found = graph.find(suspects.back());
    suspects.pop_back();
    if (found == graph.end() || found->second.size() > 2) continue;
    const auto removed = graph.extract(found);
    for (const Vertex u : removed.mapped()) {
      std::erase(graph[u], removed.key());
      suspects.push_back(u);
    }
    if (removed.mapped().size() == 2) join(removed.mapped()[0], removed.mapped()[1]);
  }
  return graph;
}

std::vector<Edge> EdgesOf(const Neighbours& graph) {
  std::vector<Edge> edges;
  for (const auto& [u, neighbours] : graph) {
    for (const Vertex v : neighbours) {
      if (u < v) edges.push_back({u, v});
    }
  }
  return edges;
}

// Removes edges from a non-planar graph while it stays so. By Kuratowski's theorem, what is left
// after smoothing is K5 or K3,3.
Neighbours Minimise(Vertex vertices, const std::vector<Edge>& obstacle) {
  std::vector<Edge> edges = EdgesOf(Smooth(obstacle));
  for (size_t e = 0; e < edges.size();) {
    std::vector<Edge> fewer = edges;
    fewer.erase(fewer.begin() + static_cast<ptrdiff_t>(e++));
    if (LeftRightRotations(vertices, fewer)) continue;
    edges = EdgesOf(Smooth(fewer));
    e = 0;
  }
  return Smooth(edges);
}

std::string Describe(const Neighbours& kuratowski, const std::vector<std::string>& labels) {
  const auto list = [&](std::vector<Vertex> vertices) {
    std::ranges::sort(vertices);
    std::string text;
    for (const Vertex v : vertices) text += (text.empty() ? "" : ", ") + labels[v];
    return "{" + text + "}";
  };
  auto [first, others] = *kuratowski.begin();
  if (kuratowski.size() == 5) {
    others.push_back(first);
    return "K5 on the vertices " + list(others);
  }
  return "K3,3 between the vertices " + list(kuratowski.at(others[0])) + " and " + list(others);
}

}  // namespace

std::vector<Dart> PlanarRotations(const Graph& graph) {
  if (auto rotations = LeftRightRotations(graph.vertices(), graph.edges))
    return *std::move(rotations);
  const std::vector<Edge> obstacle = Obstacle(graph.vertices(), graph.edges);
  if (obstacle.empty()) throw std::logic_error("the two planarity tests disagree");
  throw InputError("the graph is not planar: it contains a subdivision of " +
                   Describe(Minimise(graph.vertices(), obstacle), graph.labels));
}

}  // namespace birkhoff
