#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "src/base/budget.h"
#include "src/base/error.h"

namespace birkhoff::audit {

// A value, or the reason why there is none.
template <typename T>
struct Known {
  std::optional<T> value;
  std::string why_not;

  explicit operator bool() const { return value.has_value(); }
  const T& operator*() const { return *value; }
  const T* operator->() const { return &*value; }
};

// What one exact reference may take. Running out skips checks, and never changes their results.
inline constexpr int kAttemptSeconds = 30;
inline constexpr size_t kAttemptBytes = size_t{256} << 20;

// Runs `work(budget)` within those limits. Throws Stopped only if `budget` itself has run out.
template <typename Work>
auto Attempt(const Budget& budget, Work work) -> Known<decltype(work(budget))> {
  Budget limited = budget.Within(kAttemptSeconds);
  limited.memory = std::min(limited.memory, kAttemptBytes);
  try {
    return {work(limited), ""};
  } catch (const Stopped&) {
    budget.Check();
    return {std::nullopt, "it takes over " + std::to_string(kAttemptSeconds) + " seconds"};
  } catch (const LimitError& error) {
    return {std::nullopt, error.what()};
  }
}

}  // namespace birkhoff::audit
