#include "src/base/budget.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "src/base/error.h"
#include "src/base/platform.h"

namespace birkhoff {

int AvailableThreads() { return UsableCores(); }

size_t DefaultMemory() {
  static const size_t memory = std::min(UsableMemory() / 2, size_t{4} << 30);
  return memory;
}

void Budget::Check() const {
  if (interrupted && interrupted()) throw Stopped("interrupted");
  if (deadline && Clock::now() >= *deadline) throw Stopped("the time limit was reached");
}

void Budget::Require(double bytes, const std::string& what) const {
  if (bytes <= static_cast<double>(memory)) return;
  throw LimitError(fmt::format("{} would take about {}, over the memory limit of {}", what,
                               DescribeBytes(bytes), DescribeBytes(static_cast<double>(memory))));
}

Budget Budget::Within(double seconds) const {
  constexpr double kCentury = 3.2e9;  // later would overflow the clock
  const std::chrono::duration<double> wait(std::min(seconds, kCentury));
  const auto end = Clock::now() + std::chrono::duration_cast<Clock::duration>(wait);
  Budget shorter = *this;
  shorter.deadline = std::min(end, deadline.value_or(end));
  return shorter;
}

Budget Budget::OnOneThread() const {
  Budget single = *this;
  single.threads = 1;
  return single;
}

std::string DescribeBytes(double bytes) {
  constexpr std::array kUnits = {"bytes", "KiB", "MiB", "GiB", "TiB"};
  size_t unit = 0;
  for (; bytes >= 1024 && unit + 1 < kUnits.size(); ++unit) bytes /= 1024;
  return fmt::format("{:.4g} {}", bytes, kUnits[unit]);
}

}  // namespace birkhoff
