#include "src/cli/output.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <map>
#include <tuple>
#include <utility>

#include "src/base/error.h"
#include "src/cli/progress_line.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/file.h"
#include "src/formats/text/gzip.h"
#include "src/formats/text/strings.h"

namespace birkhoff::cli {
namespace {

std::string CannotWrite(const std::string& path, int error) {
  return fmt::format("cannot write {}: {}", path, std::strerror(error));
}

// Names for an open descriptor, which must not be replaced even if that is a regular file.
bool NamesDescriptor(const std::string& path) {
  return path.starts_with("/dev/std") || path.starts_with("/dev/fd/") || path.starts_with("/proc/");
}

// Where the symbolic links lead, whether or not there is a file yet.
std::string FollowLinks(const std::string& start) {
  constexpr int kMostLinks = 40;
  std::filesystem::path path = start;
  for (int links = 0; links <= kMostLinks; ++links) {
    std::error_code not_a_link;
    const std::filesystem::path target = std::filesystem::read_symlink(path, not_a_link);
    if (not_a_link || NamesDescriptor(path)) return path;
    path = path.parent_path() / target;
  }
  throw InputError(CannotWrite(start, ELOOP));
}

constexpr std::string_view kRestMark = ".from-";

bool NamesGzip(std::string_view path) {
  const size_t mark = path.rfind(kRestMark);
  if (mark != std::string_view::npos &&
      formats::ConsistsOf(path.substr(mark + kRestMark.size()), "0123456789")) {
    return NamesGzip(path.substr(0, mark));
  }
  return formats::Lower(path).ends_with(".gz");
}

// The regular files that the command reads, by device and inode.
std::map<std::pair<dev_t, ino_t>, std::string> inputs;

void RefuseInput(const std::string& name, const struct stat& file) {
  const auto input = inputs.find({file.st_dev, file.st_ino});
  if (input == inputs.end()) return;
  throw InputError(fmt::format("cannot write {}: it is the same file as {}", name, input->second));
}

}  // namespace

void ReserveStandardDescriptors() {
  if (fcntl(STDIN_FILENO, F_GETFD) < 0) std::ignore = open("/dev/null", O_WRONLY);
  // Not /dev/null, which -o /dev/stdout would open again for writing.
  for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(descriptor, F_GETFD) < 0) std::ignore = open("/", O_RDONLY);
  }
}

void ProtectInputs(const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    struct stat file {};
    const int failure = path == "-" ? fstat(STDIN_FILENO, &file) : stat(path.c_str(), &file);
    if (failure != 0 || !S_ISREG(file.st_mode)) continue;
    inputs[{file.st_dev, file.st_ino}] = path == "-" ? "standard input" : "the input " + path;
  }
}

std::string FormatOfEnding(const std::optional<std::string>& path,
                           const std::vector<std::string>& formats) {
  const std::map<std::string, std::string> by_ending = {
      {"txt", "text"}, {"csv", "csv"}, {"json", "json"}, {"jsonl", "json"}, {"ndjson", "json"},
      {"npy", "npy"},  {"svg", "svg"}, {"png", "png"},   {"pdf", "pdf"},    {"ppm", "ppm"},
      {"dot", "dot"},  {"gv", "dot"},  {"html", "html"}, {"htm", "html"}};
  const auto named = by_ending.find(EndingOf(path.value_or("")));
  if (named == by_ending.end()) return formats[0];
  if (std::ranges::count(formats, named->second) > 0) return named->second;
  throw InputError(fmt::format("the ending of {} names {}, but this command writes {}",
                               Quoted(*path), named->second, fmt::join(formats, " or ")));
}

std::string PathOfRest(const std::string& path, uint64_t first) {
  return fmt::format("{}{}{}", path, kRestMark, first);
}

Output::Output(const std::optional<std::string>& path) : path_("standard output") {
  struct stat old {};
  if (!path || *path == "-") {
    if (fstat(descriptor_, &old) == 0) RefuseInput(path_, old);
    return;
  }
  if (path->empty()) throw InputError("the output file has no name");
  packed_ = NamesGzip(*path);
  path_ = FollowLinks(*path);
  const bool exists = stat(path_.c_str(), &old) == 0;
  if (exists) RefuseInput(*path, old);
  if (exists && (!S_ISREG(old.st_mode) || NamesDescriptor(path_))) {
    descriptor_ = open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    if (descriptor_ < 0) throw InputError(CannotWrite(*path, errno));
    return;
  }
  if (exists && access(path_.c_str(), W_OK) != 0) throw InputError(CannotWrite(path_, errno));
  partial_path_ = path_ + ".partial";
  if (struct stat left{}; stat(partial_path_.c_str(), &left) == 0) RefuseInput(partial_path_, left);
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
  if (!text.empty()) packed_ ? WriteBytes(Gzip(text)) : WriteBytes(text);
}

void Output::WriteHead(std::string_view head) {
  const std::string bytes = packed_ ? Gzip(head, /*stored=*/true) : std::string(head);
  if (!started_) return WriteBytes(bytes);
  if (partial_path_.empty() || pwrite(descriptor_, bytes.data(), bytes.size(), 0) == bytes.size()) {
    return;
  }
  throw LimitError(CannotWrite(path_, errno));
}

void Output::WriteBytes(std::string_view bytes) {
  if (!DropOldText()) throw LimitError(CannotWrite(path_, errno));
  started_ = true;
  const ProgressLine::Writing writing(descriptor_);
  for (std::string_view rest = bytes; !rest.empty();) {
    const ssize_t done = write(descriptor_, rest.data(), rest.size());
    if (done >= 0) {
      rest.remove_prefix(done);
    } else if (errno != EINTR) {
      const int error = errno;
      TakeBack(bytes.size() - rest.size());
      throw LimitError(CannotWrite(path_, error));
    }
  }
}

void Output::Finish() {
  if (packed_ && !started_) WriteBytes(Gzip(""));
  if (partial_path_.empty()) return;
  // Without the sync, a crash could leave the new name on contents that never reached the disk.
  if (!DropOldText() || (fdatasync(descriptor_) != 0 && errno != EINVAL) ||
      rename(partial_path_.c_str(), path_.c_str()) != 0) {
    throw LimitError(CannotWrite(path_, errno));
  }
  partial_path_.clear();
}

}  // namespace birkhoff::cli
