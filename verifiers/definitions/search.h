#pragma once

#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "src/base/budget.h"
#include "src/spec/object.h"

namespace birkhoff {

struct SearchLimits {
  int64_t objects = 1'000'000;
  int64_t steps = 200'000'000;  // letters tried, and integers stored
};

// Backtracking, which collects objects and throws LimitError when it passes a limit.
class Search {
 public:
  using Word = std::vector<int32_t>;

  Search(const SearchLimits& limits, Budget budget) : limits_(limits), budget_(std::move(budget)) {}

  // Collects each word of `length` letters from `least` to `most` whose every non-empty prefix
  // `fits`. So `fits` need only judge a prefix's last letter. `spell` turns a word into its object,
  // if it is not one already.
  void Words(int64_t length, int32_t least, int32_t most,
             const std::function<bool(const Word&)>& fits,
             const std::function<Object(const Word&)>& spell = {});

  // From now on, passes over the objects that are not `wanted`.
  void KeepOnly(std::function<bool(const Object&)> wanted) { wanted_ = std::move(wanted); }

  std::vector<Object> Objects() && { return std::move(objects_); }

 private:
  void Collect(Object object);
  void Spend(int64_t steps);

  SearchLimits limits_;
  Budget budget_;
  std::function<bool(const Object&)> wanted_;
  std::vector<Object> objects_;
  int64_t steps_ = 0, next_check_ = 0;
  double bytes_ = 0;
};

}  // namespace birkhoff
