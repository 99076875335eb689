#include "src/formats/text/file.h"

#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include "src/base/budget.h"
#include "src/base/error.h"
#include "src/formats/text/gzip.h"
#include "src/formats/text/strings.h"

namespace birkhoff {
namespace {

constexpr size_t kPiece = size_t{1} << 16;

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

Stream::Stream(File file, bool may_be_packed)
    : file_(std::move(file)), size_(file_.bytes.size()), may_be_packed_(may_be_packed) {}

bool Stream::ReadPacked(size_t count, std::string& out) {
  const size_t start = out.size();
  out.append(file_.bytes, position_, count);
  position_ += out.size() - start;
  if (handle_ != nullptr && !std::feof(handle_.get())) {
    const size_t filled = out.size();
    out.resize(start + count);
    out.resize(filled + std::fread(&out[filled], 1, out.size() - filled, handle_.get()));
    if (std::ferror(handle_.get())) FailToRead(name(), errno);
  }
  return out.size() > start;
}

bool Stream::Read(size_t count, std::string& out) {
  if (std::exchange(may_be_packed_, false)) {
    std::string mark;
    ReadPacked(kGzipMark.size(), mark);
    if (mark == kGzipMark) gunzip_ = std::make_shared<Gunzip>(name());
    if (handle_ != nullptr) file_.bytes = mark;
    position_ = 0;
  }
  const size_t start = out.size();
  out.append(ahead_, 0, count);
  ahead_.erase(0, count);
  count -= out.size() - start;
  if (gunzip_ == nullptr) {
    ReadPacked(count, out);
  } else {
    const auto refill = [this](std::string& packed) { return ReadPacked(kPiece, packed); };
    gunzip_->Read(count, refill, out);
  }
  return out.size() > start;
}

bool Stream::StartsWith(std::string_view mark) {
  std::string seen;
  Read(mark.size(), seen);
  ahead_.insert(0, seen);
  return seen == mark;
}

File LoadFile(const std::string& path) {
  Stream stream(path);
  File file{stream.name(), ""};
  if (stream.size() <= kMaxFileBytes) file.bytes.reserve(stream.size() + 2 * kPiece);
  while (std::max(stream.size(), file.bytes.size()) <= kMaxFileBytes) {
    if (!stream.Read(kPiece, file.bytes)) return file;
  }
  const bool grew = stream.size() > 0 && stream.size() < file.bytes.size();
  throw LimitError(At(file.name, 0,
                      fmt::format("larger than the limit of {}{}", DescribeBytes(kMaxFileBytes),
                                  grew ? " when unpacked" : "")));
}

std::string EndingOf(std::string_view name) {
  const size_t dot = name.find_last_of("./");
  if (dot == std::string_view::npos || name[dot] != '.') return "";
  const std::string ending = formats::Lower(name.substr(dot + 1));
  return ending == "gz" ? EndingOf(name.substr(0, dot)) : ending;
}

std::string At(std::string_view name, int64_t line, std::string_view message) {
  if (line == 0) return fmt::format("{}: {}", name, message);
  return fmt::format("{}:{}: {}", name, line, message);
}

}  // namespace birkhoff
