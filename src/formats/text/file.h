// The one place where input files are opened.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>
#include <string_view>

namespace birkhoff {

inline constexpr size_t kMaxFileBytes = size_t{256} << 20;

struct File {
  std::string name;  // for messages, and for its ending
  std::string bytes;
};

class Gunzip;

// A file that is read a piece at a time, and unpacked if its content is gzip. The path `-` is
// standard input.
class Stream {
 public:
  // Throws InputError if the path is missing, unreadable or a directory.
  explicit Stream(const std::string& path);
  // Reads from memory. What LoadFile gave is unpacked already.
  explicit Stream(File file, bool may_be_packed = false);

  const std::string& name() const { return file_.name; }

  // The number of bytes before unpacking if that is known in advance, and otherwise 0.
  size_t size() const { return size_; }

  // Appends the next `count` bytes, or as many as are left. False if there were none.
  bool Read(size_t count, std::string& out);

  // Whether these are the next bytes, which are still to be read.
  bool StartsWith(std::string_view mark);

 private:
  bool ReadPacked(size_t count, std::string& out);

  File file_;  // its bytes come before the handle's
  size_t position_ = 0;
  size_t size_ = 0;
  std::shared_ptr<std::FILE> handle_;
  bool may_be_packed_ = true;  // until the first bytes have been seen
  std::shared_ptr<Gunzip> gunzip_;
  std::string ahead_;  // what StartsWith has seen
};

// The whole of a stream. Throws LimitError beyond kMaxFileBytes, packed or unpacked.
File LoadFile(const std::string& path);

// The name's ending in lower case, without the dot; empty if it has none. That of a.csv.gz is csv.
std::string EndingOf(std::string_view name);

// "name:line: message", or "name: message" if `line` is 0. Lines count from 1.
std::string At(std::string_view name, int64_t line, std::string_view message);

}  // namespace birkhoff
