#pragma once

#include <vector>

#include "src/graph/graph.h"
#include "src/graph/plane_graph.h"

namespace birkhoff {

// The darts that leave vertex 0, then vertex 1, and so on, each vertex's in their cyclic order in
// some embedding. Throws InputError if there is none, naming the branch
// vertices of a subdivided K5 or K3,3.
std::vector<Dart> PlanarRotations(const Graph& graph);

}  // namespace birkhoff
