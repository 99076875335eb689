#pragma once

#include <span>
#include <vector>

#include "src/base/budget.h"
#include "src/methods/kasteleyn/matrix.h"

namespace birkhoff::kasteleyn {

// A connected part of the graph. Its separator splits the rest of it into its children; a small
// region is all separator. The vertices of a region are an interval of the order, separator first.
struct Region {
  int32_t begin, separator_end, end;
  int32_t parent;  // -1 for a component of the graph
  int32_t last_descendant;
};

// A nested dissection (George, 1973). Vertices choose their partners in this order, and are
// eliminated in about the reverse order.
struct Dissection {
  std::vector<Vertex> order;
  std::vector<int32_t> position;  // by vertex: its place in the order
  std::vector<Region> regions;    // each is followed by its descendants

  // Estimates of the numbers held at once by one elimination, and by all its factors.
  double working_numbers = 0;
  double factor_numbers = 0;

  std::span<const Vertex> separator(const Region& region) const {
    return {order.data() + region.begin, order.data() + region.separator_end};
  }
};

// A function of the graph alone, in O(n log n) time. Throws LimitError as soon as a front is seen
// not to fit in memory.
Dissection Dissect(const Matrix& matrix, const Budget& budget);

}  // namespace birkhoff::kasteleyn
