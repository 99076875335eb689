// What the user asks about, as plain data. The models and the verifiers each start from it, and
// share nothing else.
#pragma once

#include <gmpxx.h>

#include <array>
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

// Integer variables under bounds and links. The vertices of the spec's graph give their names.
struct Inequalities {
  struct Bounds {
    std::optional<int64_t> lowest, highest;
  };
  // h[u] <= h[v] + c.
  struct Difference {
    int32_t u, v;
    int64_t c;
  };

  std::vector<Bounds> bounds;  // by variable
  std::vector<Difference> differences;
};

// The probability of an object is proportional to the product of the weights given here and of
// those on the graph's edges; or it is uniform among the objects of one rank.
struct Law {
  std::optional<mpq_class> q;             // to the power of the rank
  std::vector<mpq_class> vertex_weights;  // by element or vertex, for each one in the set
  std::optional<mpq_class> fugacity;      // for each vertex in an independent set
  std::optional<PeriodicWeights> periodic;
  std::optional<int64_t> rank;
  // asm. A nonzero entry weighs C. A zero weighs A if the sums to its left and above it are equal,
  // and otherwise B.
  std::optional<std::array<mpq_class, 3>> six_vertex;
  std::optional<mpq_class> x;  // asm: for each -1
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

  // Tiles that every object must have, and must lack, spelled as `stats` prints them.
  std::vector<std::string> require, forbid;

  Inequalities inequalities;                  // heights
  std::optional<std::vector<int64_t>> shape;  // tableaux: a partition
  std::optional<std::vector<int64_t>> inner;  // tableaux, box: a partition
  std::optional<std::string> symmetry;        // box, asm
};

}  // namespace birkhoff
