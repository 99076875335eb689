#include "src/formats/text/label_index.h"

#include <utility>

namespace birkhoff::formats {
namespace {

uint32_t Hash(std::string_view label) { return std::hash<std::string_view>()(label); }

}  // namespace

std::optional<int32_t> LabelIndex::Find(std::string_view label) {
  while (slots_.size() < 2 * labels_.size()) {
    for (const Slot slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (slot.place >= 0) Insert(slot);
    }
  }
  for (; indexed_ < labels_.size(); ++indexed_) Insert({Hash(labels_[indexed_]), indexed_});

  const uint32_t hash = Hash(label), mask = slots_.size() - 1;
  for (uint32_t i = hash & mask; slots_[i].place >= 0; i = (i + 1) & mask) {
    if (slots_[i].hash == hash && labels_[slots_[i].place] == label) return slots_[i].place;
  }
  return std::nullopt;
}

void LabelIndex::Insert(Slot slot) {
  const uint32_t mask = slots_.size() - 1;
  uint32_t i = slot.hash & mask;
  while (slots_[i].place >= 0) i = (i + 1) & mask;
  slots_[i] = slot;
}

}  // namespace birkhoff::formats
