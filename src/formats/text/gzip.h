// gzip (RFC 1952), by zlib. A file may be several members in a row, so `cat` joins files.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

struct z_stream_s;

namespace birkhoff {

inline constexpr std::string_view kGzipMark = "\x1F\x8B";

// One whole member. If it is `stored`, its length depends only on that of the text.
std::string Gzip(std::string_view text, bool stored = false);

class Gunzip {
 public:
  // Appends more of the packed bytes. False if there were none.
  using Refill = std::function<bool(std::string&)>;

  explicit Gunzip(std::string name);

  // Appends the next `count` bytes, or as many as are left. Throws InputError if the file is
  // damaged or cut short.
  void Read(size_t count, const Refill& refill, std::string& out);

 private:
  std::string name_, packed_;
  size_t position_ = 0;  // in packed_
  bool in_member_ = false;
  std::shared_ptr<z_stream_s> stream_;
};

}  // namespace birkhoff
