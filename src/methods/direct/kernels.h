// The inner loops of shuffling, dispatched at run time to the best instruction set. Each works on
// the cells of one order, and bit j of row i belongs to the cell (i, j).
#pragma once

#include <cstdint>
#include <vector>

#include "src/methods/direct/bit_matrix.h"
#include "src/methods/direct/renewal.h"
#include "src/random/coins.h"

namespace birkhoff::direct {

// The coins of a row are the string of bits from this block on, with the order as the time. A fair
// coin is one bit of it, and the uniform number of a biased coin starts with 16.
inline uint64_t FirstBlockOf(int32_t row) { return static_cast<uint64_t>(row) << 16; }

// Those 16 bits for column j, from block j / 16 of its row. Columns 2k and 2k + 1 have the same:
// their cells share a square, so at most one is empty, and which one is settled by earlier orders.
inline uint16_t StartOf(const Block& bits, int32_t j) {
  return static_cast<uint16_t>(bits[j / 8 % 2] >> j / 2 % 4 * 16);
}

// A tiling of a diamond that grows to the order n. Every order moves the left and bottom dominoes
// to the next row of cells, so at the order k their row i is stored as row i + n - k + 1.
struct Planes {
  explicit Planes(int32_t n)
      : n(n), top(n + 1, n), right(n + 1, n), left(n + 2, n), bottom(n + 2, n) {}

  int32_t n;
  BitMatrix top, right, left, bottom;
};

// From order - 1 to `order`. An empty cell gets its top and bottom if its bit of `heads` is 1.
void Shuffle(Planes& planes, int32_t order, const BitMatrix& heads);

// These two may write anything beyond the cells of the order.
void TossFair(const Coins& coins, int32_t order, BitMatrix& heads);

// For the rows first_row, first_row + step and so on. A coin is heads if its 16 bits are below its
// column's threshold t. If they are t or t + 1, its cell is added to `close`, perhaps with others.
void TossBiased(const Coins& coins, int32_t order, int32_t first_row, int32_t step,
                const uint16_t* thresholds, BitMatrix& heads, std::vector<Cell>& close);

}  // namespace birkhoff::direct
