#include "src/base/watch.h"
#include "src/methods/kasteleyn/kasteleyn.h"

namespace birkhoff {

Orientation KasteleynOrientation(const PlaneGraph& graph) {
  // A spanning forest of the dual, grown from the outer faces. Each inner face is entered across a
  // dart of its own boundary.
  std::vector<Dart> entrances;
  std::vector<bool> reached(graph.faces());
  const auto spread = [&](Face f) {
    for (const Dart d : graph.boundary(f)) {
      Watch::Tick();
      const Face other = graph.left_of(d ^ 1);
      if (graph.is_outer(other) || reached[other]) continue;
      reached[other] = true;
      entrances.push_back(d ^ 1);
    }
  };
  for (Face f = 0; f < graph.faces(); ++f) {
    if (graph.is_outer(f)) spread(f);
  }
  for (size_t i = 0; i < entrances.size(); ++i) spread(graph.left_of(entrances[i]));

  // From the leaves inwards, so that turning an entrance round spoils no finished face.
  Orientation orientation(graph.edges().size(), true);
  for (auto entrance = entrances.rbegin(); entrance != entrances.rend(); ++entrance) {
    Watch::Tick();
    bool odd = false;
    for (const Dart d : graph.boundary(graph.left_of(*entrance))) {
      odd ^= orientation[d / 2] != (d % 2 == 0);
    }
    if (!odd) orientation[*entrance / 2].flip();
  }
  return orientation;
}

}  // namespace birkhoff
