#include "src/cli/output.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <cstdlib>
#include <cstring>
#include <tuple>

#include "src/base/error.h"

namespace birkhoff::cli {
namespace {

std::string CannotWrite(const std::string& path, int error) {
  return fmt::format("cannot write {}: {}", path, std::strerror(error));
}

// Names for an open descriptor, which must not be replaced even if that is a regular file.
bool NamesDescriptor(const std::string& path) {
  return path.starts_with("/dev/std") || path.starts_with("/dev/fd/") || path.starts_with("/proc/");
}

}  // namespace

Output::Output(const std::optional<std::string>& path) : path_("standard output") {
  if (!path || *path == "-") return;
  if (path->empty()) throw InputError("the output file has no name");
  path_ = *path;
  struct stat old {};
  const bool exists = stat(path_.c_str(), &old) == 0;
  if (exists && (!S_ISREG(old.st_mode) || NamesDescriptor(path_))) {
    descriptor_ = open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    if (descriptor_ < 0) throw InputError(CannotWrite(path_, errno));
    return;
  }
  if (exists && access(path_.c_str(), W_OK) != 0) throw InputError(CannotWrite(path_, errno));
  struct stat link {};
  if (char target[PATH_MAX]; lstat(path_.c_str(), &link) == 0 && S_ISLNK(link.st_mode) &&
                             realpath(path_.c_str(), target) != nullptr) {
    path_ = target;
  }
  partial_path_ = path_ + ".partial";
  descriptor_ = open(partial_path_.c_str(), O_WRONLY | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
  if (descriptor_ < 0) throw InputError(CannotWrite(path_, errno));
  if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    close(descriptor_);
    throw InputError("another run is writing " + partial_path_);
  }
  if (exists) fchmod(descriptor_, old.st_mode & 0777);
}

Output::~Output() {
  if (!partial_path_.empty() && lseek(descriptor_, 0, SEEK_END) == 0) unlink(partial_path_.c_str());
  if (descriptor_ != STDOUT_FILENO) close(descriptor_);
}

bool Output::is_terminal() const { return isatty(descriptor_) != 0; }

// What an earlier run left in the partial file stays until there is something to put there.
bool Output::DropOldText() const {
  return partial_path_.empty() || started_ || ftruncate(descriptor_, 0) == 0;
}

// Standard output may be a file too. Nothing can be taken back from a pipe or a device.
void Output::TakeBack(size_t bytes) const {
  const off_t end = lseek(descriptor_, -static_cast<off_t>(bytes), SEEK_CUR);
  if (bytes > 0 && end >= 0) std::ignore = ftruncate(descriptor_, end);
}

void Output::Write(std::string_view text) {
  if (text.empty()) return;
  if (!DropOldText()) throw LimitError(CannotWrite(path_, errno));
  started_ = true;
  for (std::string_view rest = text; !rest.empty();) {
    const ssize_t done = write(descriptor_, rest.data(), rest.size());
    if (done >= 0) {
      rest.remove_prefix(done);
    } else if (errno != EINTR) {
      const int error = errno;
      TakeBack(text.size() - rest.size());
      throw LimitError(CannotWrite(path_, error));
    }
  }
}

void Output::Finish() {
  if (partial_path_.empty()) return;
  // Without the sync, a crash could leave the new name on contents that never reached the disk.
  if (!DropOldText() || (fdatasync(descriptor_) != 0 && errno != EINVAL) ||
      rename(partial_path_.c_str(), path_.c_str()) != 0) {
    throw LimitError(CannotWrite(path_, errno));
  }
  partial_path_.clear();
}

}  // namespace birkhoff::cli
