#include "src/formats/text/file.h"

#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include "src/base/budget.h"
#include "src/base/error.h"
#include "src/formats/text/strings.h"

namespace birkhoff {
namespace {

[[noreturn]] void FailToRead(const std::string& name, int code) {
  throw InputError(fmt::format("cannot read {}: {}", name, std::generic_category().message(code)));
}

}  // namespace

Stream::Stream(const std::string& path) : file_{path == "-" ? "standard input" : path, ""} {
  if (path == "-") {
    handle_.reset(stdin, [](std::FILE*) {});
  } else if (std::FILE* opened = std::fopen(path.c_str(), "rb")) {
    handle_.reset(opened, [](std::FILE* handle) { std::fclose(handle); });
  } else {
    FailToRead(name(), errno);
  }
  struct stat status = {};
  if (fstat(fileno(handle_.get()), &status) != 0) FailToRead(name(), errno);
  if (S_ISDIR(status.st_mode)) FailToRead(name(), EISDIR);
  if (S_ISREG(status.st_mode)) size_ = status.st_size;
}

Stream::Stream(File file) : file_(std::move(file)), size_(file_.bytes.size()) {}

bool Stream::Read(size_t count, std::string& out) {
  const size_t start = out.size();
  if (handle_ == nullptr) {
    out.append(file_.bytes, position_, count);
    position_ += out.size() - start;
  } else if (!std::feof(handle_.get())) {
    out.resize(start + count);
    out.resize(start + std::fread(&out[start], 1, count, handle_.get()));
    if (std::ferror(handle_.get())) FailToRead(name(), errno);
  }
  return out.size() > start;
}

File LoadFile(const std::string& path) {
  constexpr size_t kPiece = size_t{1} << 16;
  Stream stream(path);
  File file{stream.name(), ""};
  if (stream.size() <= kMaxFileBytes) file.bytes.reserve(stream.size() + 2 * kPiece);
  while (std::max(stream.size(), file.bytes.size()) <= kMaxFileBytes) {
    if (!stream.Read(kPiece, file.bytes)) return file;
  }
  throw LimitError(At(file.name, 0, "larger than the limit of " + DescribeBytes(kMaxFileBytes)));
}

std::string EndingOf(std::string_view name) {
  const size_t dot = name.find_last_of("./");
  if (dot == std::string_view::npos || name[dot] != '.') return "";
  return formats::Lower(name.substr(dot + 1));
}

std::string At(std::string_view name, int64_t line, std::string_view message) {
  if (line == 0) return fmt::format("{}: {}", name, message);
  return fmt::format("{}:{}: {}", name, line, message);
}

}  // namespace birkhoff
