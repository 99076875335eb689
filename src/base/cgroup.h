// The limits that Slurm, systemd and containers put on a job through Linux's control groups.
#pragma once

#include <cstdint>
#include <limits>
#include <string>

namespace birkhoff {

struct CgroupLimits {
  uint64_t memory = std::numeric_limits<uint64_t>::max();  // bytes
  int cores = std::numeric_limits<int>::max();             // the quota of time, rounded up
};

// The tightest limits of this process's groups and their ancestors, in version 1 or 2. Every path
// is taken under `root`, which is empty but in tests. A file that cannot be read sets no limit.
CgroupLimits ReadCgroupLimits(const std::string& root);

}  // namespace birkhoff
