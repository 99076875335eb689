#include "src/base/platform.h"

#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <thread>

#include "src/base/cgroup.h"

#ifdef __linux__
#include <sched.h>
#include <sys/prctl.h>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace birkhoff {
namespace {

const CgroupLimits& OwnCgroupLimits() {
  static const CgroupLimits limits = ReadCgroupLimits("");
  return limits;
}

int ScheduledCores() {
#ifdef __linux__
  // The call fails if the set is smaller than the kernel's, which may exceed one cpu_set_t.
  cpu_set_t sets[8];
  if (sched_getaffinity(0, sizeof sets, sets) == 0) return CPU_COUNT_S(sizeof sets, sets);
#endif
  return static_cast<int>(std::thread::hardware_concurrency());
}

}  // namespace

int UsableCores() { return std::max(1, std::min(ScheduledCores(), OwnCgroupLimits().cores)); }

size_t UsableMemory() {
  size_t usable = static_cast<size_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
  if (rlimit limit; getrlimit(RLIMIT_AS, &limit) == 0) {
    usable = std::min<size_t>(usable, limit.rlim_cur);
  }
  return std::min<uint64_t>(usable, OwnCgroupLimits().memory);
}

double PeakMemory(const rusage& usage) {
#ifdef __APPLE__
  return static_cast<double>(usage.ru_maxrss);
#else
  return 1024.0 * static_cast<double>(usage.ru_maxrss);
#endif
}

void EndWithParent() {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
}

void KeepFreedBuffers() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 4 << 20);
  mallopt(M_TRIM_THRESHOLD, 16 << 20);
#endif
}

}  // namespace birkhoff
