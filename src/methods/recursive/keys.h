#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "src/methods/recursive/transition.h"

namespace birkhoff::recursive {

// The keys of one step's subproblems, one after another. The default is the one empty key.
struct Keys {
  static constexpr size_t kVector = 16;  // a key is padded with zeros to a multiple of these bytes

  std::vector<Bound> bounds;
  size_t stride = 0;  // bytes a key
  uint32_t count = 1;
  size_t reserved = 0;  // bytes in all
  std::unique_ptr<uint8_t[]> bytes;

  uint8_t* At(uint32_t i) const { return bytes.get() + i * stride; }
};

// Numbers a sequence of keys in the order of first appearance, so the hash decides nothing. Keys
// are looked up in batches, whose cache misses overlap.
class KeyIndex {
 public:
  static size_t ScratchBytes(uint32_t capacity, size_t stride);

  // Will append to `numbers` the number of each of at most `capacity` keys.
  KeyIndex(uint32_t capacity, size_t stride, std::vector<uint32_t>& numbers);

  // Where to write the next key.
  uint8_t* Next() {
    if (waiting_ == kBatch) Flush();
    return &batch_[waiting_++ * keys_.stride];
  }

  // The distinct keys.
  Keys Finish();

 private:
  static constexpr size_t kBatch = 32;

  void Flush();

  Keys keys_;
  std::vector<uint32_t>& numbers_;
  std::vector<uint32_t> slots_;  // open addressing: one more than a key's number, or 0
  std::vector<uint8_t> batch_;
  size_t waiting_ = 0;
};

}  // namespace birkhoff::recursive
