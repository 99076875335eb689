#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <vector>

#include "src/base/budget.h"
#include "verifiers/witness/witness.h"

namespace birkhoff::witness {

// The Kasteleyn matrix K, with a row and a column for every vertex even if the graph is bipartite.
// The total weight is sqrt(det K) / 2^shift, and an edge uv has the probability K(u, v) K^-1(v, u).
struct SkewMatrix {
  static constexpr int kMostInRow = 10;

  struct Entry {
    int32_t row, column;
    mpq_class value;  // and its negative is at (column, row)
  };

  int32_t size = 0;
  std::vector<Entry> entries;  // those of the graph's edges come first, in order
  size_t edges = 0;
  int64_t shift = 0;
};

// No row is long and no entry is above 4, whatever the degrees and the weights. Throws LimitError
// if the matrix is plainly singular.
SkewMatrix MakeSkewMatrix(const Dimers& dimers, const Budget& budget);

// log2 |x|, for a number of any size.
long double Log2(const mpq_class& x);

}  // namespace birkhoff::witness
