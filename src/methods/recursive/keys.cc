#include "src/methods/recursive/keys.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <utility>

namespace birkhoff::recursive {
namespace {

size_t SlotsFor(uint32_t capacity) { return std::bit_ceil(size_t{capacity} * 3 / 2 + 1); }

uint64_t WordAt(const uint8_t* bytes) {
  uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

uint64_t Hash(const uint8_t* key, size_t stride) {
  constexpr uint64_t kOdd = 0x9e3779b97f4a7c15;
  const auto mix = [](uint64_t word) { return word * kOdd ^ word * kOdd >> 32; };
  uint64_t even = 0, odd = 1;
  for (size_t i = 0; i < stride; i += Keys::kVector) {
    even = mix(even ^ WordAt(key + i));
    odd = mix(odd ^ WordAt(key + i + sizeof odd));
  }
  return mix(mix(even) + odd);
}

bool Equal(const uint8_t* a, const uint8_t* b, size_t stride) {
  uint64_t difference = 0;
  for (size_t i = 0; i < stride; i += sizeof difference)
    difference |= WordAt(a + i) ^ WordAt(b + i);
  return difference == 0;
}

}  // namespace

size_t KeyIndex::ScratchBytes(uint32_t capacity, size_t stride) {
  return SlotsFor(capacity) * sizeof(uint32_t) + std::min<size_t>(capacity, kBatch) * stride;
}

KeyIndex::KeyIndex(uint32_t capacity, size_t stride, std::vector<uint32_t>& numbers)
    : keys_{.stride = stride, .count = 0, .reserved = capacity * stride},
      numbers_(numbers),
      slots_(SlotsFor(capacity)),
      batch_(std::min<size_t>(capacity, kBatch) * stride) {
  keys_.bytes = std::make_unique_for_overwrite<uint8_t[]>(keys_.reserved);
  numbers.reserve(capacity);
}

Keys KeyIndex::Finish() {
  Flush();
  return std::move(keys_);
}

void KeyIndex::Flush() {
  const size_t stride = keys_.stride, mask = slots_.size() - 1;
  std::array<size_t, kBatch> homes;
  for (size_t i = 0; i < waiting_; ++i) {
    homes[i] = Hash(&batch_[i * stride], stride) & mask;
    __builtin_prefetch(&slots_[homes[i]]);
  }
  for (size_t i = 0; i < waiting_; ++i) {
    __builtin_prefetch(keys_.At(std::max(slots_[homes[i]], 1U) - 1));
  }
  for (size_t i = 0; i < waiting_; ++i) {
    const uint8_t* key = &batch_[i * stride];
    size_t slot = homes[i];
    while (slots_[slot] != 0 && !Equal(keys_.At(slots_[slot] - 1), key, stride)) {
      slot = (slot + 1) & mask;
    }
    if (slots_[slot] == 0) {
      std::memcpy(keys_.At(keys_.count), key, stride);
      slots_[slot] = ++keys_.count;
    }
    numbers_.push_back(slots_[slot] - 1);
  }
  waiting_ = 0;
}

}  // namespace birkhoff::recursive
