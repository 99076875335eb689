// The d-factors of a bipartite plane graph as heights on its faces (Propp, "Lattice structure for
// orientations of graphs").
//
// A d-factor is a flow of 0 or 1 along each edge, from black to white, with d(v) at each vertex.
// Any two such flows differ by a circulation, and in the plane a circulation is the difference of
// a height between the faces on the left and on the right. So fix one integer flow, which need not
// be a d-factor, and measure from it.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "src/graph/plane_graph.h"
#include "src/lattice/height_lattice.h"

namespace birkhoff {

// A bipartite plane graph, and the number of edges that each vertex wants.
struct FactorProblem {
  const PlaneGraph& graph;
  const std::vector<uint8_t>& black;
  const std::vector<int32_t>& degrees;  // empty means 1 everywhere

  int64_t degree(Vertex v) const { return degrees.empty() ? 1 : degrees[v]; }
  // The dart that runs from black to white.
  Dart forward(int32_t edge) const { return 2 * edge + !black[graph.edges()[edge].u]; }
};

// An edge is in the d-factor flow + h[left] - h[right] times.
struct Crossing {
  Face left, right;
  int32_t flow;
};

// By edge, a flow along a spanning forest. Nothing if the colours of a component want different
// numbers of edges, or a vertex wants more than it has.
std::optional<std::vector<int32_t>> ForestFlow(const FactorProblem& problem);

inline Crossing CrossingOf(const FactorProblem& problem, const std::vector<int32_t>& flow,
                           int32_t edge) {
  const Dart d = problem.forward(edge);
  return {problem.graph.left_of(d), problem.graph.left_of(d ^ 1), flow[edge]};
}

// Node f is face f, and outer faces have height 0. Nothing if there is no d-factor.
std::optional<HeightLattice> FaceLattice(const FactorProblem& problem,
                                         const std::vector<int32_t>& flow);

// By edge, integers whose sum over a d-factor is its rank plus a constant. They are small: about
// the distance to the outer face, where the graph is not narrow.
std::vector<int64_t> RankExponents(const FactorProblem& problem, const HeightLattice& lattice);

}  // namespace birkhoff
