#include "src/base/budget.h"

#include <fmt/core.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>

#include "src/base/error.h"

namespace birkhoff {

int AvailableThreads() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? std::max(1, CPU_COUNT(&cores)) : 1;
}

size_t DefaultMemory() {
  static const size_t memory = [] {
    size_t usable = static_cast<size_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
    if (rlimit limit; getrlimit(RLIMIT_AS, &limit) == 0) {
      usable = std::min<size_t>(usable, limit.rlim_cur);
    }
    if (size_t limit = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> limit) {
      usable = std::min(usable, limit);
    }
    return std::min(usable / 2, size_t{4} << 30);
  }();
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
