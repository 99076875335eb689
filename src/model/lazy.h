#pragma once

#include <atomic>
#include <mutex>
#include <optional>

#include "src/base/watch.h"

namespace birkhoff {

// A value that is built on first use, once, whichever threads ask. If building throws, the next
// use tries again.
template <class T>
class Lazy {
 public:
  template <class Build>
  const T& Get(const Build& build) const {
    if (!ready_.load(std::memory_order_acquire)) {
      const std::lock_guard lock(mutex_);
      Watch::Check();
      if (!value_) value_.emplace(build());
      ready_.store(true, std::memory_order_release);
    }
    return *value_;
  }

 private:
  mutable std::atomic<bool> ready_ = false;
  mutable std::mutex mutex_;
  mutable std::optional<T> value_;
};

}  // namespace birkhoff
