#pragma once

#include <cstdint>
#include <vector>

namespace birkhoff::direct {

// Rows of bits, at first all 0. A row is whole cache lines, with a spare word at its end; the word
// before the first row exists too.
class BitMatrix {
 public:
  static constexpr int kLineWords = 8;

  BitMatrix(int32_t rows, int32_t cols)
      : lines_a_row_(LinesFor(cols)), lines_(1 + rows * lines_a_row_) {}

  static int64_t BytesFor(int32_t rows, int32_t cols) {
    return rows * LinesFor(cols) * 8 * kLineWords;
  }

  uint64_t* operator[](int64_t row) { return Words() + (1 + row * lines_a_row_) * kLineWords; }
  const uint64_t* operator[](int64_t row) const {
    return Words() + (1 + row * lines_a_row_) * kLineWords;
  }

  bool Get(int64_t row, uint32_t col) const {
    return ((*this)[row][col / 64] >> col % 64 & 1) != 0;
  }
  void Set(int64_t row, uint32_t col, bool bit) {
    uint64_t& word = (*this)[row][col / 64];
    word = (word & ~(uint64_t{1} << col % 64)) | uint64_t{bit} << col % 64;
  }

 private:
  struct alignas(64) Line {
    uint64_t words[kLineWords];
  };

  static int64_t LinesFor(int32_t cols) { return (cols + 64 + 511) / 512; }
  uint64_t* Words() { return reinterpret_cast<uint64_t*>(lines_.data()); }
  const uint64_t* Words() const { return reinterpret_cast<const uint64_t*>(lines_.data()); }

  int64_t lines_a_row_;
  std::vector<Line> lines_;
};

}  // namespace birkhoff::direct
