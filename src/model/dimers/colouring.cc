#include "src/model/dimers/colouring.h"

#include <algorithm>

#include "src/model/groups.h"

namespace birkhoff {
namespace {

// The edge between u and v, which are equally deep in a tree, and their paths to a common ancestor.
std::vector<Vertex> CloseCycle(const std::vector<Vertex>& parent, Vertex u, Vertex v) {
  std::vector<Vertex> cycle, back;
  for (; u != v; u = parent[u], v = parent[v]) {
    cycle.push_back(u);
    back.push_back(v);
  }
  cycle.push_back(u);
  std::ranges::reverse(cycle);
  cycle.insert(cycle.end(), back.begin(), back.end());
  return cycle;
}

}  // namespace

Colouring TwoColour(const Graph& graph) {
  const auto tail = [&](int32_t d) { return d % 2 ? graph.edges[d / 2].v : graph.edges[d / 2].u; };
  const Groups darts(graph.vertices(), 2 * std::ssize(graph.edges), tail);
  Colouring colouring{std::vector<uint8_t>(graph.vertices())};
  std::vector<Vertex> parent(graph.vertices(), -1), queue;
  for (Vertex root = 0; root < graph.vertices(); ++root) {
    if (parent[root] >= 0) continue;
    parent[root] = root;
    colouring.black[root] = true;
    queue = {root};
    for (size_t i = 0; i < queue.size(); ++i) {
      const Vertex u = queue[i];
      for (const int32_t d : darts[u]) {
        const Vertex v = tail(d ^ 1);
        if (parent[v] < 0) {
          parent[v] = u;
          colouring.black[v] = !colouring.black[u];
          queue.push_back(v);
        } else if (colouring.black[v] == colouring.black[u]) {
          return {{}, CloseCycle(parent, u, v)};
        }
      }
    }
  }
  return colouring;
}

std::string WhyNotBipartite(const Graph& graph, const Colouring& colouring) {
  return "the graph is not bipartite: it has the odd cycle " +
         ListVertices(colouring.odd_cycle, " - ", [&](Vertex v) { return graph.labels[v]; }) +
         " - " + graph.labels[colouring.odd_cycle[0]];
}

std::string ListVertices(std::span<const Vertex> vertices, const std::string& separator,
                         const std::function<std::string(Vertex)>& name) {
  constexpr size_t kShown = 20;
  std::string text;
  for (size_t i = 0; i < std::min(vertices.size(), kShown); ++i) {
    text += (i == 0 ? "" : separator) + name(vertices[i]);
  }
  if (vertices.size() > kShown) {
    text += separator + "(" + std::to_string(vertices.size() - kShown) + " more)";
  }
  return text;
}

}  // namespace birkhoff
