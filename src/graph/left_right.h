#pragma once

#include <optional>
#include <vector>

#include "src/graph/graph.h"
#include "src/graph/plane_graph.h"

namespace birkhoff {

// The rotations of an embedding, as PlanarRotations gives them, or nothing if there is none.
//
// This is the left-right test of de Fraysseix and Rosenstiehl, in Brandes's formulation. It takes
// close to linear time, where Boost's test takes n^1.5 or more on a grid, and does not recurse.
std::optional<std::vector<Dart>> LeftRightRotations(Vertex vertices,
                                                    const std::vector<Edge>& edges);

}  // namespace birkhoff
