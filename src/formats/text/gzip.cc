#include "src/formats/text/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <new>
#include <utility>

#include "src/base/error.h"
#include "src/base/watch.h"
#include "src/formats/text/file.h"

namespace birkhoff {
namespace {

constexpr int kGzipWindow = 16 + MAX_WBITS;
constexpr size_t kPiece = size_t{1} << 20;  // zlib counts in 32 bits

}  // namespace

std::string Gzip(std::string_view text, bool stored) {
  constexpr int kMemoryLevel = 8;
  z_stream stream{};
  // Higher levels would take longer than drawing the samples.
  if (deflateInit2(&stream, stored ? Z_NO_COMPRESSION : Z_BEST_SPEED, Z_DEFLATED, kGzipWindow,
                   kMemoryLevel, Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, int (*)(z_stream*)> owner(&stream, deflateEnd);
  std::string packed;
  for (int status = Z_OK; status != Z_STREAM_END;) {
    const size_t start = packed.size(), piece = std::min(text.size(), kPiece), room = piece + 1024;
    packed.resize(start + room);
    stream.next_in = reinterpret_cast<const Bytef*>(text.data());
    stream.avail_in = piece;
    stream.next_out = reinterpret_cast<Bytef*>(&packed[start]);
    stream.avail_out = room;
    status = deflate(&stream, piece == text.size() ? Z_FINISH : Z_NO_FLUSH);
    text.remove_prefix(piece - stream.avail_in);
    packed.erase(packed.size() - stream.avail_out);
  }
  return packed;
}

Gunzip::Gunzip(std::string name)
    : name_(std::move(name)), stream_(new z_stream{}, [](z_stream* stream) {
        inflateEnd(stream);
        delete stream;
      }) {
  if (inflateInit2(stream_.get(), kGzipWindow) != Z_OK) throw std::bad_alloc();
}

void Gunzip::Read(size_t count, const Refill& refill, std::string& out) {
  size_t filled = out.size();
  out.resize(filled + count);
  while (filled < out.size()) {
    Watch::Check();
    if (position_ == packed_.size()) {
      packed_.clear();
      position_ = 0;
      if (!refill(packed_) && !in_member_) break;
    }
    if (!in_member_) {
      // Tapes and some archivers fill the last block with zeros.
      position_ = std::min(packed_.find_first_not_of('\0', position_), packed_.size());
      if (position_ == packed_.size()) continue;
      inflateReset(stream_.get());
    }
    const size_t room = std::min(out.size() - filled, kPiece);
    stream_->next_in = reinterpret_cast<const Bytef*>(packed_.data() + position_);
    stream_->avail_in = packed_.size() - position_;
    stream_->next_out = reinterpret_cast<Bytef*>(&out[filled]);
    stream_->avail_out = room;
    const int status = inflate(stream_.get(), Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status == Z_BUF_ERROR) throw InputError(At(name_, 0, "the gzip data are cut short"));
    if (status != Z_OK && status != Z_STREAM_END) {
      const std::string cause = stream_->msg != nullptr ? stream_->msg : "unknown fault";
      throw InputError(At(name_, 0, "the gzip data are damaged: " + cause));
    }
    in_member_ = status == Z_OK;
    position_ = packed_.size() - stream_->avail_in;
    filled += room - stream_->avail_out;
  }
  out.resize(filled);
}

}  // namespace birkhoff
