#include "src/base/cgroup.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <string>

namespace birkhoff {
namespace {

constexpr uint64_t kGiB = uint64_t{1} << 30;
constexpr CgroupLimits kNone;

const std::string kOtherMounts =
    "22 1 8:1 / / rw,relatime shared:1 - ext4 /dev/sda1 rw\n"
    "24 22 0:21 / /sys rw - sysfs sysfs rw\n";
const std::string kVersion2 =
    kOtherMounts + "30 24 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw,nsdelegate\n";
const std::string kVersion1 =
    kOtherMounts +
    "31 24 0:27 / /sys/fs/cgroup/unified rw shared:5 - cgroup2 cgroup2 rw\n"
    "32 24 0:28 / /sys/fs/cgroup/cpuset rw shared:6 - cgroup cgroup rw,cpuset\n"
    "33 24 0:29 / /sys/fs/cgroup/cpu,cpuacct rw shared:7 - cgroup cgroup rw,cpu,cpuacct\n"
    "34 24 0:30 / /sys/fs/cgroup/memory rw shared:8 master:1 - cgroup cgroup rw,memory\n";

// The limits of a process in `groups`, on a system with these mounts and files in /sys/fs/cgroup.
CgroupLimits LimitsOf(const std::string& mounts, const std::string& groups,
                      const std::map<std::string, std::string>& files) {
  const std::filesystem::path root = testing::TempDir() + "/system";
  std::filesystem::remove_all(root);
  const auto write = [&](const std::string& name, const std::string& text) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text;
  };
  write("proc/self/mountinfo", mounts);
  write("proc/self/cgroup", groups);
  for (const auto& [name, text] : files) write("sys/fs/cgroup/" + name, text + "\n");
  return ReadCgroupLimits(root);
}

void ExpectLimits(const CgroupLimits& limits, uint64_t memory, int cores) {
  EXPECT_EQ(limits.memory, memory);
  EXPECT_EQ(limits.cores, cores);
}

TEST(Cgroup, TakesTheTightestAncestorInVersion2) {
  ExpectLimits(LimitsOf(kVersion2, "0::/slurm/job_7/step_0/task_0\n",
                        {{"slurm/memory.max", "68719476736"},
                         {"slurm/cpu.max", "300000 100000"},
                         {"slurm/job_7/memory.max", "2147483648"},
                         {"slurm/job_7/cpu.max", "max 100000"},
                         {"slurm/job_7/step_0/memory.max", "8589934592"},
                         {"slurm/job_7/step_0/task_0/memory.max", "max"},
                         {"slurm/job_7/step_0/task_0/cpu.max", "800000 100000"},
                         {"slurm/job_70/memory.max", "4096"},
                         {"slurm/job_7/step_0/task_0/child/cpu.max", "1000 100000"}}),
               2 * kGiB, 3);
}

TEST(Cgroup, ReadsEachControllersOwnGroupInVersion1) {
  ExpectLimits(LimitsOf(kVersion1, "9:memory:/a/job\n4:cpu,cpuacct:/b\n2:cpuset:/c\n0::/d\n",
                        {{"memory/memory.limit_in_bytes", "9223372036854771712"},
                         {"memory/a/memory.limit_in_bytes", "5368709120"},
                         {"memory/a/job/memory.limit_in_bytes", "9223372036854771712"},
                         {"memory/b/memory.limit_in_bytes", "4096"},
                         {"memory/d/memory.limit_in_bytes", "4096"},
                         {"cpu,cpuacct/cpu.cfs_quota_us", "-1"},
                         {"cpu,cpuacct/cpu.cfs_period_us", "100000"},
                         {"cpu,cpuacct/b/cpu.cfs_quota_us", "200000"},
                         {"cpu,cpuacct/b/cpu.cfs_period_us", "50000"},
                         {"cpu,cpuacct/c/cpu.cfs_quota_us", "1000"},
                         {"cpu,cpuacct/c/cpu.cfs_period_us", "100000"}}),
               5 * kGiB, 4);
}

TEST(Cgroup, ReadsAContainersOwnRoot) {
  ExpectLimits(LimitsOf(kVersion2, "0::/\n", {{"memory.max", "1073741824"}}), kGiB, kNone.cores);
  const std::string mount = "9 8 0:3 /box/1 /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory\n";
  const std::map<std::string, std::string> files = {
      {"memory/memory.limit_in_bytes", "3221225472"},
      {"memory/inner/memory.limit_in_bytes", "1073741824"}};
  EXPECT_EQ(LimitsOf(mount, "3:memory:/box/1\n", files).memory, 3 * kGiB);
  EXPECT_EQ(LimitsOf(mount, "3:memory:/box/1/inner\n", files).memory, kGiB);
  EXPECT_EQ(LimitsOf(mount, "3:memory:/box/12\n", files).memory, kNone.memory);
}

TEST(Cgroup, RoundsAQuotaUp) {
  for (const auto& [quota, cores] : std::map<std::string, int>{
           {"1000 100000", 1}, {"100000 100000", 1}, {"150000 100000", 2}, {"6400 100", 64}}) {
    EXPECT_EQ(LimitsOf(kVersion2, "0::/job\n", {{"job/cpu.max", quota}}).cores, cores) << quota;
  }
}

TEST(Cgroup, StaysBelowTheThrottle) {
  ExpectLimits(LimitsOf(kVersion2, "0::/job\n",
                        {{"job/memory.max", "2147483648"}, {"job/memory.high", "1073741824"}}),
               kGiB, kNone.cores);
}

TEST(Cgroup, TakesNamesWithSpacesAndColons) {
  EXPECT_EQ(LimitsOf("9 8 0:3 / /sys/fs/cgroup/all\\040jobs rw - cgroup2 none rw\n",
                     "0::/pod:a b\n", {{"all jobs/pod:a b/memory.max", "1073741824"}})
                .memory,
            kGiB);
}

TEST(Cgroup, SetsNoLimitFromWhatItCannotRead) {
  ExpectLimits(ReadCgroupLimits(testing::TempDir() + "/nothing"), kNone.memory, kNone.cores);
  for (const char* text : {"", "max", "-1", "0 0", "x 5", "99999999999999999999999 1"}) {
    ExpectLimits(
        LimitsOf(kVersion2, "0::/job\n", {{"job/memory.max", text}, {"job/cpu.max", text}}),
        kNone.memory, kNone.cores);
  }
  // The last is a group outside this namespace, of which the visible root is no ancestor.
  for (const char* groups : {"", "nonsense", "0:", "0::/../other\n"}) {
    EXPECT_EQ(LimitsOf(kVersion2, groups, {{"memory.max", "4096"}}).memory, kNone.memory) << groups;
  }
  EXPECT_EQ(LimitsOf("\\\n1 2 3 \\0 \\ - cgroup2\n", "0::/\n", {}).memory, kNone.memory);
}

}  // namespace
}  // namespace birkhoff
