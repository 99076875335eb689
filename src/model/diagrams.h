// The graph in a spec, as a poset and as a diagram.
#pragma once

#include "src/lattice/poset.h"
#include "src/model/geometry.h"

namespace birkhoff {

// The order in which each edge means u < v. Throws InputError, naming a cycle, if there is one.
Poset PosetOf(const Graph& graph);

Geometry DiagramOfGraph(const Spec& spec, geometry::Diagram::Marks marks);
Geometry DiagramOfRelations(const Spec& spec, geometry::Diagram::Marks marks);

}  // namespace birkhoff
