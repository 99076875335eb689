#pragma once

#include <vector>

#include "src/graph/plane_graph.h"

namespace birkhoff {

inline constexpr Vertex kSingle = -1;

// Each vertex's mate, or kSingle, in a largest matching (Edmonds, 1965).
//
// Boost.Graph's version resets the whole graph for each augmenting path, and recurses along the
// path. This one touches only the vertices that a search reaches, and has no recursion.
std::vector<Vertex> MaximumMatching(const PlaneGraph& graph);

}  // namespace birkhoff
