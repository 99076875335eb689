// Checks of a Kasteleyn orientation, which share no code with its construction. An orientation has
// one bool for each edge: true if the edge points from u to v.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "src/graph/plane_graph.h"

namespace birkhoff {

// Why the hypotheses of Kasteleyn's theorem fail, if they do. They are that the order of the edges
// round the vertices is a plane embedding, and that every face but one in each component has an odd
// number of clockwise edges. The faces are traced afresh. Linear time.
std::optional<std::string> WhyNotKasteleyn(const PlaneGraph& graph,
                                           const std::vector<bool>& orientation);

// The sign, 1 or -1, of a perfect matching's term in the Pfaffian. The conclusion of the theorem is
// that all perfect matchings have the same sign.
int PfaffianSign(const PlaneGraph& graph, const std::vector<bool>& orientation,
                 const Matching& matching);

}  // namespace birkhoff
