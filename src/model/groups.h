#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace birkhoff {

// The numbers 0..count-1, grouped by a key in 0..keys-1: the arcs at each vertex, for instance.
class Groups {
 public:
  template <class KeyOf>
  Groups(int32_t keys, int64_t count, const KeyOf& key_of) : first_(keys + 1), members_(count) {
    for (int32_t i = 0; i < count; ++i) ++first_[key_of(i)];
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    for (auto i = static_cast<int32_t>(count); i-- > 0;) members_[--first_[key_of(i)]] = i;
  }

  // In increasing order.
  std::span<const int32_t> operator[](int32_t key) const {
    return {members_.data() + first_[key], members_.data() + first_[key + 1]};
  }

  // Group after group.
  const std::vector<int32_t>& members() const { return members_; }

 private:
  std::vector<int32_t> first_, members_;
};

}  // namespace birkhoff
