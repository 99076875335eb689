#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "src/graph/graph.h"

namespace birkhoff {

// Black and white vertices, with the first vertex of each component black; or an odd cycle.
struct Colouring {
  std::vector<uint8_t> black;     // by vertex
  std::vector<Vertex> odd_cycle;  // in order along it; empty if the graph is bipartite
};

// Linear time.
Colouring TwoColour(const Graph& graph);

// "the graph is not bipartite: it has the odd cycle a - b - c - a".
std::string WhyNotBipartite(const Graph& graph, const Colouring& colouring);

// The names of the vertices, or of the first few of many.
std::string ListVertices(std::span<const Vertex> vertices, const std::string& separator,
                         const std::function<std::string(Vertex)>& name);

}  // namespace birkhoff
