#include "verifiers/definitions/search.h"

#include <fmt/format.h>

#include "src/base/error.h"

namespace birkhoff {

void Search::Words(int64_t length, int32_t least, int32_t most,
                   const std::function<bool(const Word&)>& fits,
                   const std::function<Object(const Word&)>& spell) {
  Spend(length);
  Word word;
  bool fitting = true;
  while (true) {
    const bool whole = static_cast<int64_t>(word.size()) == length;
    if (fitting && whole) Collect(spell ? spell(word) : word);
    if (fitting && !whole) {
      word.push_back(least);
    } else {
      while (!word.empty() && word.back() >= most) word.pop_back();
      if (word.empty()) return;
      ++word.back();
    }
    Spend(1);
    fitting = word.back() <= most && fits(word);
  }
}

void Search::Collect(Object object) {
  if (wanted_ && !wanted_(object)) return Spend(std::ssize(object));
  if (static_cast<int64_t>(objects_.size()) == limits_.objects) {
    throw LimitError(fmt::format("there are over {} objects", limits_.objects));
  }
  Spend(static_cast<int64_t>(object.size()));
  bytes_ += 2 * sizeof(Object) + sizeof(int32_t) * object.capacity();
  if (bytes_ > budget_.memory) budget_.Require(bytes_, "the list of objects");
  objects_.push_back(std::move(object));
}

void Search::Spend(int64_t steps) {
  steps_ += steps;
  if (steps_ > limits_.steps) {
    throw LimitError(fmt::format("brute force takes over {} steps", limits_.steps));
  }
  if (steps_ < next_check_) return;
  next_check_ = steps_ + (1 << 14);
  budget_.Check();
}

}  // namespace birkhoff
