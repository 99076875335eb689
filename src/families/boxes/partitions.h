#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

namespace birkhoff {

// The lengths of the rows of a shape. They are positive, and do not increase.
using Partition = std::vector<int64_t>;

// Rows count from 0, and those past the last are empty.
inline int64_t PartOf(const Partition& shape, int64_t row) {
  return row < std::ssize(shape) ? shape[row] : 0;
}

inline int64_t CellsOf(const Partition& shape) {
  return std::accumulate(shape.begin(), shape.end(), int64_t{0});
}

// The lengths of the columns.
inline Partition Conjugate(const Partition& shape) {
  Partition columns;
  for (int64_t length = std::ssize(shape); length > 0; --length) {
    columns.resize(shape[length - 1], length);
  }
  return columns;
}

}  // namespace birkhoff
