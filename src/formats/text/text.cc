#include "src/formats/text/text.h"

#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <utility>

#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

using std::string_view_literals::operator""sv;

constexpr size_t kPiece = size_t{1} << 16;
constexpr std::string_view kByteOrderMark = "\uFEFF";

struct Signature {
  std::string_view bytes;
  const char* name;
};

constexpr Signature kWideEncodings[] = {{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                        {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                        {"\xFF\xFE", "UTF-16LE"},
                                        {"\xFE\xFF", "UTF-16BE"}};

constexpr Signature kBinaryFiles[] = {{"\x1F\x8B", "compressed with gzip twice; unpack it once"},
                                      {"\x93NUMPY", "a NumPy array, which is read only as samples"},
                                      {"PK\3\4", "a zip archive or a spreadsheet; save it as CSV"},
                                      {"\x89PNG", "a PNG picture, not text"},
                                      {"\xFF\xD8\xFF", "a JPEG picture; save it as PNG"}};

std::shared_ptr<void> OpenConverter(const char* encoding, const Source& source) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<intptr_t>(converter) == -1) {
    source.Fail(0, "this system cannot read {}; save the file as UTF-8", encoding);
  }
  return {converter, iconv_close};
}

// Moves the whole characters of `bytes` to `out`. False if it stopped at a malformed one.
bool Convert(void* converter, std::string& bytes, std::string& out) {
  const size_t start = out.size();
  size_t unread = bytes.size(), room = 3 * unread;
  out.resize(start + room);
  char *from = bytes.data(), *to = out.data() + start;
  const bool stopped = iconv(converter, &from, &unread, &to, &room) == static_cast<size_t>(-1);
  const bool malformed = stopped && errno != EINVAL;
  out.resize(out.size() - room);
  bytes.erase(0, bytes.size() - unread);
  return !malformed;
}

// UTF-16 without a mark shows in the zero half of each space, digit and line end.
const char* GuessWideEncoding(std::string_view bytes) {
  size_t zeros[2] = {0, 0};
  for (size_t i = 0; i < bytes.size(); ++i) zeros[i % 2] += bytes[i] == 0;
  if (8 * (zeros[0] + zeros[1]) < bytes.size() || zeros[0] + zeros[1] < 2) return nullptr;
  return zeros[1] > 4 * zeros[0] ? "UTF-16LE" : zeros[0] > 4 * zeros[1] ? "UTF-16BE" : nullptr;
}

int64_t CountLines(std::string_view text) { return std::count(text.begin(), text.end(), '\n'); }

void UnifyLineEnds(std::string& text) {
  if (!Contains(text, '\r')) return;
  size_t size = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\r' || text[i + 1] != '\n') text[size++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(size);
}

// Files that were joined have a mark at the start of each part.
void RemoveMarks(std::string& text) {
  size_t size = 0;
  for (size_t i = 0; i < text.size();) {
    if (std::string_view(text).substr(i).starts_with(kByteOrderMark)) {
      i += kByteOrderMark.size();
    } else {
      text[size++] = text[i++];
    }
  }
  text.resize(size);
}

}  // namespace

TextStream::TextStream(Stream stream, Source& source)
    : stream_(std::move(stream)), source_(source) {
  stream_.Read(kPiece, bytes_);
  DetectEncoding();
}

void TextStream::DetectEncoding() {
  for (const Signature& binary : kBinaryFiles) {
    if (bytes_.starts_with(binary.bytes)) source_.Fail(0, "the file is {}", binary.name);
  }
  for (const Signature& encoding : kWideEncodings) {
    if (!bytes_.starts_with(encoding.bytes)) continue;
    wide_ = OpenConverter(encoding.name, source_);
    return;
  }
  if (const char* guess = GuessWideEncoding(bytes_)) {
    source_.Note(0, "read as {}, though it has no byte-order mark", guess);
    wide_ = OpenConverter(guess, source_);
  }
}

// Moves another piece of the file to `pending_`. False if it was the last.
bool TextStream::Fill() {
  const bool more = stream_.Read(kPiece, bytes_);
  if (wide_ == nullptr) {
    pending_ += bytes_;
    bytes_.clear();
  } else if (!Convert(wide_.get(), bytes_, pending_) || (!more && !bytes_.empty())) {
    source_.Fail(lines_ + CountLines(pending_) + 1, "malformed or truncated UTF-16 or UTF-32");
  }
  return more;
}

bool TextStream::Read(std::string& text) {
  size_t end = kNowhere;
  while (end == kNowhere) {
    const size_t searched = pending_.size();
    source_.Limit(lines_ + 1, searched, kMaxFileBytes, "bytes in a line");
    if (!Fill()) {
      if (pending_.ends_with('\x1A')) pending_.pop_back();  // DOS marks the end of a file so
      end = pending_.size();
      break;
    }
    std::string_view fresh = std::string_view(pending_).substr(searched);
    if (Contains(fresh, '\0')) end = pending_.size();   // for Decode to refuse at once
    if (fresh.ends_with('\r')) fresh.remove_suffix(1);  // its \n may be still to come
    if (const size_t last = fresh.find_last_of("\n\r"); last != kNowhere) end = searched + last + 1;
  }
  text.assign(pending_, 0, end);
  pending_.erase(0, end);
  UnifyLineEnds(text);
  Decode(text);
  lines_ += CountLines(text);
  return end > 0;
}

void TextStream::Decode(std::string& text) {
  const std::string_view view = text;
  const auto line_of = [&](size_t at) { return lines_ + CountLines(view.substr(0, at)) + 1; };
  if (const size_t zero = view.find('\0'); zero != kNowhere) {
    source_.Fail(line_of(zero), "a zero byte: this is not a text file");
  }
  char bits = 0;
  for (const char c : view) bits |= c;
  if (IsAscii(bits)) return;

  size_t malformed = kNowhere;
  bool well_formed = false;
  for (size_t i = 0, length; i < view.size(); i += std::max<size_t>(length, 1)) {
    length = CharacterLength(view.substr(i));
    well_formed |= length > 1;
    if (length == 0) malformed = std::min(malformed, i);
  }
  const Encoding found = malformed == kNowhere ? Encoding::kUtf8 : Encoding::kWindows1252;
  if ((well_formed && malformed != kNowhere) ||
      (encoding_ != Encoding::kAscii && encoding_ != found)) {
    source_.Fail(malformed == kNowhere ? 0 : line_of(malformed),
                 "the file mixes UTF-8 with another encoding; save it as UTF-8");
  }
  encoding_ = found;
  if (found == Encoding::kUtf8) return RemoveMarks(text);

  source_.Note(line_of(malformed), "not UTF-8, so read as Windows-1252");
  std::string converted;
  if (!Convert(OpenConverter("CP1252", source_).get(), text, converted)) {
    source_.Fail(lines_ + CountLines(converted) + 1,
                 "neither UTF-8 nor Windows-1252; save the file as UTF-8");
  }
  text = std::move(converted);
}

std::string DecodeText(const File& file, Source& source) {
  TextStream stream(Stream(file), source);
  std::string text;
  text.reserve(file.bytes.size());
  for (std::string lines; stream.Read(lines);) text += lines;
  if (Trim(text).empty()) source.Fail(0, "the file is empty");
  return text;
}

}  // namespace birkhoff::formats
