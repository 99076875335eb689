#include "src/formats/samples/npy.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <iterator>
#include <utility>

#include "src/formats/text/escape.h"
#include "src/formats/text/strings.h"
#include "src/formats/text/value.h"

namespace birkhoff {

static_assert(std::endian::native == std::endian::little);

std::string NpyHeader(uint64_t count, const NpyItem& item) {
  constexpr size_t kLongestCount = 20, kAlignment = 64, kPreamble = 10;
  std::string header =
      fmt::format("{{'descr': '{}', 'fortran_order': False, 'shape': ({}, ", item.type, count);
  for (const uint64_t length : item.axes) header += fmt::format("{}, ", length);
  header += ")}";
  header.append(kLongestCount - std::to_string(count).size(), ' ');
  header.append(kAlignment - 1 - (kPreamble + header.size()) % kAlignment, ' ');
  header += '\n';
  const char version_and_size[] = {1, 0, static_cast<char>(header.size()),
                                   static_cast<char>(header.size() >> 8)};
  return std::string(kNpyMark).append(version_and_size, sizeof version_and_size) + header;
}

std::optional<NpyItem> NpyItemOf(const Shape& shape, size_t integers) {
  const uint64_t rows = shape.rows, cols = shape.cols, arity = shape.arity;
  if (shape.kind == Shape::Kind::kSequence) return NpyItem{"<i4", {integers}};
  if (shape.kind == Shape::Kind::kMatrix && shape.row_lengths.empty()) {
    return NpyItem{"<i4", {rows, cols}};
  }
  if (shape.kind == Shape::Kind::kPairs && arity > 0) {
    return NpyItem{"<i4", {integers / (2 * arity), 2, arity}};
  }
  return std::nullopt;
}

namespace formats {

NpyLines::NpyLines(Stream stream, int axes_of_one, Source& source)
    : stream_(std::move(stream)), source_(source) {
  ReadHeader();
  if (axes_.empty() || std::ssize(axes_) == axes_of_one) axes_.insert(axes_.begin(), 1);

  // An axis of length 0 leaves no entries, but the axes before it still make brackets.
  constexpr int64_t kMaxEmpty = 1 << 20;
  double size = 1;
  for (const uint64_t length : axes_) size *= static_cast<double>(std::max<uint64_t>(length, 1));
  const double bytes = size * width_ / (by_columns_ ? 1 : std::max<uint64_t>(axes_[0], 1));
  source_.Limit(0, std::min(bytes, 1e18), kMaxFileBytes,
                by_columns_ ? "bytes in an array in Fortran's order" : "bytes in a sample");
  if (std::count(axes_.begin() + 1, axes_.end(), 0) > 0) {
    source_.Limit(0, std::min(size, 1e18), kMaxEmpty, "empty rows");
  }

  strides_.resize(axes_.size());
  uint64_t stride = std::ranges::count(axes_, 0) > 0 ? 0 : width_;
  for (size_t i = 0; i < axes_.size(); ++i) {
    const size_t axis = by_columns_ ? i : axes_.size() - 1 - i;
    strides_[axis] = stride;
    stride *= axes_[axis];
  }
  if (by_columns_) whole_ = Take(stride);
}

std::string NpyLines::Take(size_t bytes) {
  constexpr size_t kPiece = size_t{1} << 20;  // so that a header alone cannot ask for memory
  std::string taken;
  while (taken.size() < bytes) {
    if (stream_.Read(std::min(bytes - taken.size(), kPiece), taken)) continue;
    source_.Fail(0, "the array is cut short after {} samples", done_);
  }
  return taken;
}

void NpyLines::ReadHeader() {
  constexpr int64_t kMaxHeader = 1 << 16, kMaxAxes = 8;
  const char version = Take(kNpyMark.size() + 2)[kNpyMark.size()];
  const std::string size_bytes = Take(version == 1 ? 2 : 4);
  uint32_t size = 0;
  std::memcpy(&size, size_bytes.data(), size_bytes.size());
  source_.Limit(0, size, kMaxHeader, "bytes in the header of an array");
  const std::string text = Take(size);
  const Value header = IsUtf8(text) ? ParseValue(text, source_, 0) : Value{};
  const Value *type = header.Find({"descr"}), *order = header.Find({"fortran_order"}),
              *shape = header.Find({"shape"});
  if (type == nullptr || order == nullptr || shape == nullptr || !shape->list() ||
      !IsOneOf(order->text, {"True", "False"})) {
    source_.Fail(0, "the header of the array is damaged");
  }
  const std::string name = type->Spelling();
  if (name.size() != 3 || !Contains("<>|", name[0]) ||
      !IsOneOf(name.substr(1),
               {"b1", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f4", "f8"})) {
    source_.Fail(0, "the array has the type {}; save it as integers", Quoted(name));
  }
  big_endian_ = name[0] == '>';
  kind_ = name[1];
  width_ = name[2] - '0';
  by_columns_ = order->text == "True";
  source_.Limit(0, std::ssize(shape->items), kMaxAxes, "axes");
  for (const Value& length : shape->items) {
    axes_.push_back(source_.Whole(0, length.Spelling(), 0, INT64_MAX, "the length of an axis"));
  }
}

void NpyLines::AppendEntry(const char* entry, std::string& text) const {
  uint64_t bits = 0;
  for (size_t i = 0; i < width_; ++i) {
    bits = bits << 8 | static_cast<uint8_t>(entry[big_endian_ ? i : width_ - 1 - i]);
  }
  const size_t unused = 64 - 8 * width_;
  if (kind_ == 'f') {
    const double number = width_ == 8 ? std::bit_cast<double>(bits)
                                      : std::bit_cast<float>(static_cast<uint32_t>(bits));
    fmt::format_to(std::back_inserter(text), "{}", number);
  } else if (kind_ == 'i') {
    text += std::to_string(static_cast<int64_t>(bits << unused) >> unused);
  } else {
    text += std::to_string(bits);
  }
}

void NpyLines::AppendBlock(size_t axis, const char* first, std::string& text) const {
  if (axis == axes_.size()) return AppendEntry(first, text);
  text += '[';
  for (uint64_t i = 0; i < axes_[axis]; ++i) {
    if (i > 0) text += ',';
    AppendBlock(axis + 1, first + i * strides_[axis], text);
  }
  text += ']';
}

bool NpyLines::Read(std::string& text) {
  text.clear();
  if (done_ == axes_[0]) {
    // NumPy would pass over the rest in silence.
    if (stream_.Read(1, text)) source_.Fail(0, "the file goes on after its array");
    return false;
  }
  if (by_columns_) {
    AppendBlock(1, whole_.data() + done_ * strides_[0], text);
  } else {
    AppendBlock(1, Take(strides_[0]).data(), text);
  }
  text += '\n';
  ++done_;
  return true;
}

}  // namespace formats
}  // namespace birkhoff
