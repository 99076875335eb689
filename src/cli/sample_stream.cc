#include "src/cli/sample_stream.h"

#include <utility>

#include "src/base/error.h"
#include "src/cli/context.h"
#include "src/formats/samples/object_writer.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/file.h"
#include "src/render/picture.h"

namespace birkhoff::cli {
namespace {

bool IsFormat(const std::string& name) {
  return name == "text" || name == "jsonl" || name == "npy" || PictureFormatNamed(name);
}

}  // namespace

std::string ReadFormat(const Arguments& arguments, const std::optional<std::string>& path) {
  const std::string choices = "text, jsonl, npy, svg, png or dot";
  if (const std::optional<std::string> format = arguments.Text("--format")) {
    if (IsFormat(*format)) return *format;
    throw InputError("--format needs " + choices + ", not " + Quoted(*format));
  }
  const std::string ending = EndingOf(path.value_or(""));
  if (ending.empty() || ending == "txt" || ending == "out" || ending == "dat") return "text";
  if (ending == "ndjson") return "jsonl";
  if (ending == "gv") return "dot";
  if (IsFormat(ending)) return ending;
  throw InputError("the ending of " + Quoted(*path) + " names no format; add --format " + choices);
}

void CheckArray(const Problem& problem, const Output& output) {
  if (!NpyItemOf(problem.shape(), 0)) {
    throw InputError("the objects of " + problem.spec().family +
                     " are no arrays of integers; save them as jsonl");
  }
  if (output.is_terminal()) {
    throw InputError("an array cannot be shown on a terminal; add -o FILE.npy");
  }
}

std::string FormatSamples(const Shape& shape, std::span<const Sample> samples,
                          const std::string& format) {
  const bool jsonl = format == "jsonl", npy = format == "npy";
  std::string text;
  for (const Sample& sample : samples) {
    if (jsonl) {
      AppendJsonLine(shape, sample.index, sample.rank, sample.object, text);
    } else if (npy) {
      AppendNpyEntries(sample.object, text);
    } else {
      AppendText(shape, sample.object, text);
    }
  }
  return text;
}

void SampleStream::StartArray(const NpyItem& item, uint64_t expected) {
  if (array_) return;
  output_.WriteHead(NpyHeader(expected, item));
  array_ = item;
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

void SampleStream::Add(const std::string& text, uint64_t samples) {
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
  if (output_.is_terminal()) ClearProgress();
  output_.Write(text);
  written_ += samples;
  due_ = Budget::Clock::now() + std::chrono::milliseconds(50);
}

}  // namespace birkhoff::cli
