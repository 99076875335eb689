#include "src/formats/samples/object_writer.h"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstring>
#include <string_view>

#include "src/formats/text/escape.h"
#include "src/formats/text/strings.h"

namespace birkhoff {
namespace {

using Kind = Shape::Kind;

constexpr int kNumeralCount = 10000;

// Each padded on the right with zero bytes.
constexpr auto kNumerals = [] {
  std::array<uint32_t, kNumeralCount> numerals{};
  for (uint32_t n = 0; n < kNumeralCount; ++n) {
    uint32_t rest = n;
    do {
      numerals[n] = numerals[n] << 8 | ('0' + rest % 10);
    } while ((rest /= 10) > 0);
  }
  return numerals;
}();
static_assert(std::endian::native == std::endian::little);

constexpr int kLongestInteger = 20;

[[gnu::noinline]] char* WriteLongInteger(int64_t n, char* at) {
  return std::to_chars(at, at + kLongestInteger, n).ptr;
}

// Needs room for kLongestInteger characters, and returns the end of those that count.
[[gnu::always_inline]] inline char* WriteInteger(int64_t n, char* at) {
  if (n < 0 || n >= kNumeralCount) return WriteLongInteger(n, at);
  const uint32_t numeral = kNumerals[n];
  std::memcpy(at, &numeral, sizeof numeral);
  return at + (std::bit_width(numeral) + 7) / 8;
}

// Growing by doubling would copy a long text, and touch twice the memory.
void MakeRoom(const Object& object, std::string& out) {
  constexpr size_t kLong = 1 << 16, kBytesAnEntry = 8;
  if (object.size() > kLong) out.reserve(out.size() + kBytesAnEntry * object.size());
}

// Gathers short pieces in a block on the stack, which costs far less than growing a string by
// each. Its address never escapes, so the compiler keeps the cursor in a register.
class Pen {
 public:
  static constexpr int kBlock = 4096;

  Pen(char* block, std::string& out) : block_(block), at_(block), out_(out) {}

  // Makes room for four integers and the punctuation around them.
  void Reserve() {
    if (at_ - block_ > kBlock - 128) Flush();
  }
  void Put(char c) { *at_++ = c; }
  void Put(std::string_view text) { at_ = std::copy(text.begin(), text.end(), at_); }
  void PutInteger(int64_t n) { at_ = WriteInteger(n, at_); }

  void PutLabel(std::string_view label, bool quoted) {
    if (label.size() <= 64 && std::none_of(label.begin(), label.end(), NeedsJsonEscape)) {
      if (quoted) Put('"');
      for (const char c : label) Put(c);
      if (quoted) Put('"');
    } else if (quoted) {
      AppendJsonString(label, Flush());
    } else {
      Flush() += label;
    }
  }

  std::string& Flush() {
    out_.append(block_, at_ - block_);
    at_ = block_;
    return out_;
  }

 private:
  char* const block_;
  char* at_;
  std::string& out_;
};

// Whether the text format can show the label without quotes.
bool IsPlain(std::string_view label, Kind kind) {
  const auto special = [kind](char c) {
    return NeedsJsonEscape(c) ||
           std::string_view(" ,{}[]()#%'`/").find(c) != std::string_view::npos ||
           (c == '-' && kind == Kind::kPairs) ||
           ((c == '=' || c == ':') && kind == Kind::kSequence);
  };
  return !label.empty() && formats::Trim(label).size() == label.size() &&
         std::none_of(label.begin(), label.end(), special);
}

[[gnu::always_inline]] inline void PutIntegers(const int32_t* entries, size_t count, char separator,
                                               Pen& pen) {
  for (size_t i = 0; i < count; ++i) {
    pen.Reserve();
    if (i > 0) pen.Put(separator);
    pen.PutInteger(entries[i]);
  }
}

template <bool kJson>
[[gnu::always_inline]] inline void PutItem(const Shape& shape, const int32_t* item, Pen& pen) {
  pen.Reserve();
  if (shape.arity > 0) {
    pen.Put(kJson ? '[' : '(');
    PutIntegers(item, shape.arity, ',', pen);
    pen.Put(kJson ? ']' : ')');
  } else if (shape.labelled) {
    const std::string& label = shape.labels[*item];
    pen.PutLabel(label, kJson || !IsPlain(label, shape.kind));
  } else {
    pen.PutInteger(*item);
  }
}

// What the loop below would write, without its branches: a tiling has millions of these.
[[gnu::always_inline]] inline void PutDomino(const int32_t* cells, Pen& pen) {
  constexpr std::string_view kBefore[] = {"[[", ",", "],[", ","};
  pen.Reserve();
#pragma GCC unroll 4
  for (int i = 0; i < 4; ++i) {
    pen.Put(kBefore[i]);
    pen.PutInteger(cells[i]);
  }
  pen.Put("]]");
}

template <bool kJson>
void AppendItems(const Shape& shape, const Object& object, std::string& out) {
  char block[Pen::kBlock];
  Pen pen(block, out);
  MakeRoom(object, out);
  const bool set = shape.kind != Kind::kItem, pairs = shape.kind == Kind::kPairs;
  const size_t width = std::max(shape.arity, 1), step = pairs ? 2 * width : width;
  if (set) pen.Put(kJson ? '[' : '{');
  for (size_t i = 0; i + step <= object.size(); i += step) {
    if (i > 0) pen.Put(kJson ? "," : ", ");
    if (kJson && pairs && shape.arity == 2) {
      PutDomino(&object[i], pen);
      continue;
    }
    if (pairs && kJson) pen.Put('[');
    PutItem<kJson>(shape, &object[i], pen);
    if (!pairs) continue;
    pen.Put(kJson ? ',' : '-');
    PutItem<kJson>(shape, &object[i + width], pen);
    if (kJson) pen.Put(']');
  }
  if (set) pen.Put(kJson ? ']' : '}');
  pen.Flush();
}

void AppendIntegers(const Object& object, char separator, std::string& out) {
  char block[Pen::kBlock];
  Pen pen(block, out);
  PutIntegers(object.data(), object.size(), separator, pen);
  pen.Flush();
}

int LengthOfRow(const Shape& shape, size_t row) {
  return shape.row_lengths.empty() ? shape.cols : shape.row_lengths[row];
}

// {"a":1,"b":2} or {a=1, b=2}.
void AppendValues(const Shape& shape, const Object& values, bool json, std::string& out) {
  char block[Pen::kBlock];
  Pen pen(block, out);
  pen.Put('{');
  for (size_t v = 0; v < values.size(); ++v) {
    pen.Reserve();
    if (v > 0) pen.Put(json ? "," : ", ");
    pen.PutLabel(shape.labels[v], json || !IsPlain(shape.labels[v], shape.kind));
    pen.Put(json ? ':' : '=');
    pen.PutInteger(values[v]);
  }
  pen.Put('}');
  pen.Flush();
}

void AppendJsonMatrix(const Shape& shape, const Object& object, std::string& out) {
  char block[Pen::kBlock];
  Pen pen(block, out);
  pen.Put('[');
  for (size_t row = 0, i = 0; row < shape.rows; i += LengthOfRow(shape, row++)) {
    pen.Reserve();
    if (row > 0) pen.Put(',');
    pen.Put('[');
    PutIntegers(object.data() + i, LengthOfRow(shape, row), ',', pen);
    pen.Put(']');
  }
  pen.Put(']');
  pen.Flush();
}

void AppendAlignedRows(const Shape& shape, const Object& object, std::string& out) {
  char digits[kLongestInteger];
  const auto [least, most] = std::minmax_element(object.begin(), object.end());
  const size_t low = WriteInteger(*least, digits) - digits;
  const size_t width = std::max<size_t>(low, WriteInteger(*most, digits) - digits);
  const size_t start = out.size();
  out.append(object.size() * (width + 1), ' ');
  char* at = &out[start];
  for (size_t row = 0, i = 0; row < shape.rows; ++row) {
    const int length = LengthOfRow(shape, row);
    if (length == 0) continue;  // a blank line would end the object
    for (int col = 0; col < length; ++col, at += width + 1) {
      char* to = at + width;
      for (const char* from = WriteInteger(object[i++], digits); from != digits;) *--to = *--from;
    }
    at[-1] = '\n';
  }
}

void AppendWord(const Shape& shape, const Object& object, std::string& out) {
  const size_t start = out.size();
  out.resize(start + object.size());
  std::transform(object.begin(), object.end(), &out[start],
                 [&](int32_t letter) { return shape.alphabet[letter]; });
}

}  // namespace

void AppendJson(const Shape& shape, const Object& object, std::string& out) {
  if (shape.kind == Kind::kMatrix) {
    AppendJsonMatrix(shape, object, out);
  } else if (shape.kind == Kind::kWord) {
    out += '"';
    AppendWord(shape, object, out);
    out += '"';
  } else if (shape.kind == Kind::kSequence && shape.labelled) {
    AppendValues(shape, object, /*json=*/true, out);
  } else if (shape.kind == Kind::kSequence ||
             (shape.kind == Kind::kSet && shape.arity == 0 && !shape.labelled)) {
    out += '[';
    AppendIntegers(object, ',', out);
    out += ']';
  } else {
    AppendItems<true>(shape, object, out);
  }
}

void AppendJsonLine(const Shape& shape, uint64_t index, std::optional<int64_t> rank,
                    const Object& object, std::string& out) {
  char head[32 + 2 * kLongestInteger];
  char* at = std::copy_n("{\"index\":", 9, head);
  at = std::to_chars(at, at + kLongestInteger, index).ptr;
  if (rank) at = WriteInteger(*rank, std::copy_n(",\"rank\":", 8, at));
  at = std::copy_n(",\"value\":", 9, at);
  out.append(head, at - head);
  AppendJson(shape, object, out);
  out += "}\n";
}

void AppendText(const Shape& shape, const Object& object, std::string& out) {
  if (shape.kind == Kind::kSet || shape.kind == Kind::kPairs || shape.kind == Kind::kItem) {
    AppendItems<false>(shape, object, out);
  } else if (shape.kind == Kind::kSequence && shape.labelled) {
    AppendValues(shape, object, /*json=*/false, out);
  } else if (object.empty()) {
    AppendJson(shape, object, out);  // an empty line would not show that there is an object
  } else if (shape.kind == Kind::kMatrix) {
    AppendAlignedRows(shape, object, out);
  } else if (shape.kind == Kind::kWord) {
    AppendWord(shape, object, out);
  } else {
    AppendIntegers(object, ' ', out);
  }
  out += '\n';
}

}  // namespace birkhoff
