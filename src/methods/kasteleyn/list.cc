// The sampler's decision tree, without its arithmetic: to list its leaves, it is enough to know
// which edges are possible, and an augmenting path tells that.
#include <algorithm>

#include "src/graph/blossoms.h"
#include "src/methods/kasteleyn/dissection.h"
#include "src/methods/kasteleyn/kasteleyn.h"
#include "src/methods/kasteleyn/matrix.h"

namespace birkhoff {

void ListMatchings(const PlaneGraph& graph, const std::function<void(const Matching&)>& visit,
                   const Budget& budget) {
  const kasteleyn::Matrix matrix(graph, {}, KasteleynOrientation(graph), budget);
  Blossoms matching(matrix);
  if (std::ranges::count(matching.mates(), kSingle) > 0) return;
  const kasteleyn::Dissection dissection = Dissect(matrix, budget);

  std::vector<Dart> taken;
  std::vector<Dart> untried;  // the darts of the vertices in `taken`, and of the next to decide
  size_t place = 0;           // all vertices before it in the order are matched
  while (true) {
    while (place < dissection.order.size() && matching.pinned(dissection.order[place])) ++place;
    if (place == dissection.order.size()) {
      visit(matrix.ToMatching(taken));
    } else {
      for (const Dart d : matrix.out(dissection.order[place])) untried.push_back(d);
    }
    for (bool advanced = false; !advanced; untried.pop_back()) {
      if (untried.empty()) return;
      budget.Check();
      const Dart d = untried.back();
      place = dissection.position[matrix.tail(d)];
      // Undoes the decisions of this vertex and of those after it.
      for (; matching.pinned(matrix.tail(d)); taken.pop_back()) {
        matching.Unpin(matrix.tail(taken.back()));
      }
      advanced = matching.Pin(matrix.tail(d), matrix.head(d));
      if (advanced) taken.push_back(d);
    }
  }
}

}  // namespace birkhoff
