#include "src/model/diagrams.h"

#include <algorithm>
#include <tuple>

namespace birkhoff {
namespace {

// The relations that no others imply.
std::vector<Edge> Covers(const Graph& relations, const Budget& budget) {
  const Poset poset = PosetOf(relations);
  const std::vector<int32_t>& level = poset.levels();

  // In this order, all that lies above v is known before u < v, and the lowest v comes first.
  std::vector<Edge> edges = relations.edges, covers;
  std::sort(edges.begin(), edges.end(), [&](const Edge& a, const Edge& b) {
    return std::tuple(-level[a.u], level[a.v], a) < std::tuple(-level[b.u], level[b.v], b);
  });
  const size_t words = relations.vertices() / 64 + 1;
  budget.Require(8.0 * words * relations.vertices(), "the Hasse diagram");
  std::vector<uint64_t> above(words * relations.vertices());
  for (const Edge& edge : edges) {
    uint64_t* row = &above[edge.u * words];
    if (row[edge.v / 64] >> edge.v % 64 & 1) continue;
    budget.Check();
    covers.push_back(edge);
    row[edge.v / 64] |= uint64_t{1} << edge.v % 64;
    for (size_t i = 0; i < words; ++i) row[i] |= above[edge.v * words + i];
  }
  std::sort(covers.begin(), covers.end());
  return covers;
}

}  // namespace

Poset PosetOf(const Graph& graph) {
  std::vector<Poset::Relation> relations;
  relations.reserve(graph.edges.size());
  for (const Edge& edge : graph.edges) relations.emplace_back(edge.u, edge.v);
  return {graph.vertices(), std::move(relations), graph.labels};
}

Geometry DiagramOfGraph(const Spec& spec, geometry::Diagram::Marks marks) {
  const Graph& graph = spec.graph;
  return geometry::Diagram{marks, /*hasse=*/false, 1.0 * graph.vertices(), 1.0 * graph.edges.size(),
                           [&graph](const Budget&) {
                             return Graph{graph.labels, graph.edges};
                           }};
}

Geometry DiagramOfRelations(const Spec& spec, geometry::Diagram::Marks marks) {
  const Graph& graph = spec.graph;
  return geometry::Diagram{marks, /*hasse=*/true, 1.0 * graph.vertices(), 1.0 * graph.edges.size(),
                           [&graph](const Budget& budget) {
                             return Graph{graph.labels, Covers(graph, budget)};
                           }};
}

}  // namespace birkhoff
