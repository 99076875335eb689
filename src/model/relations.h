#pragma once

#include <utility>
#include <vector>

#include "src/graph/graph.h"
#include "src/lattice/poset.h"

namespace birkhoff {

// The order in which each edge means u < v. Throws InputError, naming a cycle, if there is one.
inline Poset PosetOf(const Graph& graph) {
  std::vector<Poset::Relation> relations;
  relations.reserve(graph.edges.size());
  for (const Edge& edge : graph.edges) relations.emplace_back(edge.u, edge.v);
  return {graph.vertices(), std::move(relations), graph.labels};
}

}  // namespace birkhoff
