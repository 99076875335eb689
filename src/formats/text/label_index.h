#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace birkhoff::formats {

// Finds a label's place in a list of distinct labels, which may grow and must outlive the index.
// Open addressing spares the allocation that std::unordered_map makes for each label.
class LabelIndex {
 public:
  explicit LabelIndex(const std::vector<std::string>& labels) : labels_(labels) {}

  std::optional<int32_t> Find(std::string_view label);

 private:
  struct Slot {
    uint32_t hash = 0;
    int32_t place = -1;
  };

  void Insert(Slot slot);

  const std::vector<std::string>& labels_;
  std::vector<Slot> slots_ = std::vector<Slot>(16);  // a power of two, at most half full
  int32_t indexed_ = 0;
};

}  // namespace birkhoff::formats
