// NumPy's format for one array: a header, and then the entries.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "src/formats/text/file.h"
#include "src/formats/text/source.h"
#include "src/spec/object.h"

namespace birkhoff {

inline constexpr std::string_view kNpyMark = "\x93NUMPY";

// What lies along the first axis of an array.
struct NpyItem {
  std::string_view type;  // NumPy's name, such as "<i4"
  std::vector<uint64_t> axes;
};

// Its length does not depend on `count`, so it can be written again once that is known.
std::string NpyHeader(uint64_t count, const NpyItem& item);

// An object of so many integers, as Python's module gives it. Nothing if the shape's objects are
// not integers in one layout.
std::optional<NpyItem> NpyItemOf(const Shape& shape, size_t integers);

template <typename Number>
void AppendNpyEntries(const std::vector<Number>& entries, std::string& out) {
  out.append(reinterpret_cast<const char*>(entries.data()), sizeof(Number) * entries.size());
}

namespace formats {

// An array of integers, truth values or floats as lines of JSON, one for each place on its first
// axis. So samples in an array meet the same parser as any others.
class NpyLines {
 public:
  // An array that has just `axes_of_one` axes is one line.
  NpyLines(Stream stream, int axes_of_one, Source& source);

  // Replaces `text` by the next line. False at the end of the array.
  bool Read(std::string& text);

 private:
  void ReadHeader();
  std::string Take(size_t bytes);
  void AppendEntry(const char* entry, std::string& text) const;
  void AppendBlock(size_t axis, const char* first, std::string& text) const;

  Stream stream_;
  Source& source_;
  char kind_ = 'i';  // or u, b, f
  size_t width_ = 4;
  bool big_endian_ = false, by_columns_ = false;
  std::vector<uint64_t> axes_, strides_;  // the strides are in bytes
  std::string whole_;                     // an array that is stored by columns
  uint64_t done_ = 0;
};

}  // namespace formats
}  // namespace birkhoff
