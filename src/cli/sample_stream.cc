#include "src/cli/sample_stream.h"

#include <utility>

#include "src/base/error.h"
#include "src/cli/context.h"

namespace birkhoff::cli {

SampleStream::SampleStream(Output& output, const SampleFormat& format,
                           std::optional<uint64_t> expected)
    : output_(output), format_(format), expected_(expected.value_or(0)) {
  if (!format.is_array() || expected || !output.partial_path().empty()) return;
  throw InputError("an array starts with its length, so this needs a file: add -o FILE.npy");
}

void SampleStream::Close() {
  const auto mend = [this] {
    if (array_) output_.WriteHead(NpyHeader(written_, *array_));
  };
  try {
    Flush();
  } catch (const LimitError&) {
    mend();
    throw;
  }
  mend();
}

void SampleStream::Finish() {
  Add(format_({}));
  Close();
  output_.Finish();
}

void SampleStream::Add(const Formatted& formatted) {
  const auto& [text, samples, array] = formatted;
  if (array && !array_) {
    output_.WriteHead(NpyHeader(expected_, *array));
    array_ = array;
  }
  constexpr size_t kLargeWrite = 1 << 16;
  if (text.size() >= kLargeWrite) {
    Flush();
    return Write(text, samples);
  }
  buffer_ += text;
  buffered_ += samples;
  if (buffer_.size() >= kLargeWrite || Budget::Clock::now() >= due_) Flush();
}

void SampleStream::Flush() {
  // A write that fails is not tried again, so that no line is ever written twice.
  if (buffered_ > 0) Write(buffer_, std::exchange(buffered_, 0));
  buffer_.clear();
}

void SampleStream::Write(const std::string& text, uint64_t samples) {
  output_.Write(text);
  written_ += samples;
  due_ = Budget::Clock::now() + std::chrono::milliseconds(50);
}

}  // namespace birkhoff::cli
