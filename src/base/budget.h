#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>

namespace birkhoff {

// The cores that this process may use.
int AvailableThreads();

// Half of the memory that this process may use, and at most 4 GiB.
size_t DefaultMemory();

// What a long computation may spend. A budget decides whether a result arrives, never what it is.
struct Budget {
  using Clock = std::chrono::steady_clock;

  int threads = AvailableThreads();
  size_t memory = DefaultMemory();  // bytes
  std::optional<Clock::time_point> deadline;
  // Polled from any thread; true stops the computation.
  std::function<bool()> interrupted;
  // Told, from any thread, what a long computation is doing now.
  std::function<void(const std::string&)> progress;

  // Throws Stopped after the deadline or an interrupt. Long loops call it every few milliseconds.
  void Check() const;

  // Throws LimitError, naming `what`, if `bytes` exceeds `memory`.
  void Require(double bytes, const std::string& what) const;

  // This budget with a deadline at most `seconds` from now.
  Budget Within(double seconds) const;

  Budget OnOneThread() const;
};

// A size as people write it: "1.5 GiB".
std::string DescribeBytes(double bytes);

}  // namespace birkhoff
