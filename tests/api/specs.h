// Models for the tests of the interface.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "src/spec/spec.h"

namespace birkhoff {

inline Spec With(Spec spec, Law law) {
  spec.law = std::move(law);
  return spec;
}

inline Spec OnGraph(const std::string& family, int vertices, std::vector<Edge> edges) {
  Spec spec{.family = family, .graph = {.edges = std::move(edges)}};
  for (int v = 0; v < vertices; ++v) spec.graph.labels.push_back(std::to_string(v));
  return spec;
}

inline Spec Ladder(const std::string& family) {
  return OnGraph(family, 8,
                 {{0, 1}, {1, 2}, {2, 3}, {4, 5}, {5, 6}, {6, 7}, {0, 4}, {1, 5}, {2, 6}, {3, 7}});
}

inline Spec Grid(const std::string& family, int side) {
  std::vector<Edge> edges;
  for (int v = 0; v < side * side; ++v) {
    if (v % side + 1 < side) edges.push_back({v, v + 1});
    if (v / side + 1 < side) edges.push_back({v, v + side});
  }
  return OnGraph(family, side * side, edges);
}

inline Spec FortyBelowForty() {
  std::vector<Edge> edges;
  for (int i = 0; i < 1600; ++i) edges.push_back({i / 40, 40 + i % 40});
  return OnGraph("poset", 80, edges);
}

}  // namespace birkhoff
