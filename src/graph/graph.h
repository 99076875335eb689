#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <string>
#include <vector>

namespace birkhoff {

using Vertex = int32_t;

struct Edge {
  Vertex u, v;

  friend auto operator<=>(const Edge&, const Edge&) = default;
};

// A graph, or a list of relations in which an edge means u < v. No edge is listed twice.
struct Graph {
  std::vector<std::string> labels;  // by vertex: distinct, UTF-8
  std::vector<Edge> edges;
  std::vector<mpq_class> weights;  // by edge; empty if the edges have none

  Vertex vertices() const { return static_cast<Vertex>(labels.size()); }
};

}  // namespace birkhoff
