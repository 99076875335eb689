#include "src/base/cgroup.h"

#include <algorithm>
#include <charconv>
#include <fstream>
#include <optional>
#include <sstream>
#include <vector>

namespace birkhoff {
namespace {

// Where a hierarchy of groups appears as folders. A container may see only the part from `top`
// down.
struct Mount {
  std::string top, folder;
  std::string controllers;  // separated by commas; none in version 2
};

// The kernel writes a space in a path as \040.
std::string Unescaped(std::string path) {
  for (size_t at = 0; (at = path.find('\\', at)) != std::string::npos; ++at) {
    int code = '\\';
    const std::string digits = path.substr(at + 1, 3);
    std::from_chars(digits.data(), digits.data() + digits.size(), code, 8);
    path.replace(at, 4, 1, static_cast<char>(code));
  }
  return path;
}

std::vector<Mount> ReadMounts(const std::string& root) {
  std::vector<Mount> mounts;
  std::ifstream file(root + "/proc/self/mountinfo");
  for (std::string line; std::getline(file, line);) {
    std::istringstream words(line);
    std::string skipped, top, folder, type, options;
    words >> skipped >> skipped >> skipped >> top >> folder;
    while (words >> skipped && skipped != "-") {
    }
    words >> type >> skipped >> options;
    if (type != "cgroup" && type != "cgroup2") continue;
    mounts.push_back(
        {top == "/" ? "" : Unescaped(top), Unescaped(folder), type == "cgroup" ? options : ""});
  }
  return mounts;
}

bool Shows(const Mount& mount, const std::string& controllers, const std::string& group) {
  return ("," + mount.controllers + ",").find("," + controllers + ",") != std::string::npos &&
         (group + "/").starts_with(mount.top + "/") && !(group + "/").starts_with("/../");
}

// The positive number that is word `index` of a file. "max" and -1 both mean that there is no
// limit.
std::optional<int64_t> ReadNumber(const std::string& path, int index = 0) {
  std::ifstream file(path);
  int64_t number = 0;
  while (index-- >= 0) file >> number;
  return file && number > 0 ? std::optional(number) : std::nullopt;
}

void Tighten(CgroupLimits& limits, const std::string& folder) {
  // Above memory.high a job is not killed, but it all but stops.
  for (const char* name : {"/memory.max", "/memory.high", "/memory.limit_in_bytes"}) {
    if (const auto bytes = ReadNumber(folder + name)) {
      limits.memory = std::min<uint64_t>(limits.memory, *bytes);
    }
  }
  const auto allow = [&](std::optional<int64_t> quota, std::optional<int64_t> period) {
    if (!quota || !period) return;
    limits.cores = static_cast<int>(std::min<int64_t>(limits.cores, (*quota - 1) / *period + 1));
  };
  allow(ReadNumber(folder + "/cpu.max"), ReadNumber(folder + "/cpu.max", 1));
  allow(ReadNumber(folder + "/cpu.cfs_quota_us"), ReadNumber(folder + "/cpu.cfs_period_us"));
}

}  // namespace

CgroupLimits ReadCgroupLimits(const std::string& root) {
  CgroupLimits limits;
  const std::vector<Mount> mounts = ReadMounts(root);
  std::ifstream file(root + "/proc/self/cgroup");
  for (std::string number, controllers, group; std::getline(file, number, ':') &&
                                               std::getline(file, controllers, ':') &&
                                               std::getline(file, group);) {
    for (const Mount& mount : mounts) {
      if (!Shows(mount, controllers, group)) continue;
      const std::string path = group.substr(mount.top.size()) + "/";
      for (size_t end = 0; end != std::string::npos; end = path.find('/', end + 1)) {
        Tighten(limits, root + mount.folder + path.substr(0, end));
      }
    }
  }
  return limits;
}

}  // namespace birkhoff
