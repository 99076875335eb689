// What the user asks about, as plain data. The models and the verifiers each start from it, and
// share nothing else.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "src/graph/graph.h"

namespace birkhoff {

// A set of unit squares. Row 0 is at the top.
struct Region {
  // A cell is 0 if absent, or kPresent plus the directions in which it may pair.
  enum Cell : uint8_t { kPresent = 1, kUp = 2, kDown = 4, kLeft = 8, kRight = 16, kFree = 31 };

  int rows = 0;
  int cols = 0;
  std::vector<uint8_t> cells;  // by row * cols + col
};

// The triangle (n, j, 1) touches (n, j, 2), (n, j - 1, 2) and (n - 1, j, 2).
struct Triangle {
  int32_t n, j, type;

  friend auto operator<=>(const Triangle&, const Triangle&) = default;
};

// Weights of dominoes, repeated over the grid. Entry (r % rows) * cols + c % cols belongs to the
// domino whose top or left cell is (r, c).
struct PeriodicWeights {
  int rows = 0;
  int cols = 0;
  std::vector<mpq_class> horizontal, vertical;
};

// The probability of an object is proportional to the product of the weights given here and of
// those on the graph's edges; or it is uniform among the objects of one rank.
struct Law {
  std::optional<mpq_class> q;             // to the power of the rank
  std::vector<mpq_class> vertex_weights;  // by element or vertex, for each one in the set
  std::optional<mpq_class> fugacity;      // for each vertex in an independent set
  std::optional<PeriodicWeights> periodic;
  std::optional<int64_t> rank;
};

// A family, its arguments and a law. A family uses only the fields that it needs.
struct Spec {
  std::string family;          // "box", "poset", ...
  std::vector<int64_t> sizes;  // the numbers after the name

  Graph graph;                              // poset, lattice, matching, independent
  std::vector<int32_t> degrees;             // matching, by vertex; empty means 1 everywhere
  Region region;                            // region
  std::vector<Triangle> triangles;          // lozenges: sorted, distinct
  std::optional<std::string> lower, upper;  // paths

  Law law;
};

}  // namespace birkhoff
