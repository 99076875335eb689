// Samples on their way to an Output, for `sample` and `list`.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "src/api/problem.h"
#include "src/base/budget.h"
#include "src/cli/arguments.h"
#include "src/cli/output.h"

namespace birkhoff::cli {

// --format, or else the format that the ending of `path` names: text, jsonl, svg, png or dot.
std::string ReadFormat(const Arguments& arguments, const std::optional<std::string>& path);

// The samples as text or as jsonl.
std::string FormatSamples(const Shape& shape, std::span<const Sample> samples, bool jsonl);

// Gathers whole samples into large writes, but keeps none waiting for long.
class SampleStream {
 public:
  explicit SampleStream(Output& output) : output_(output) {}

  void Add(const std::string& text, uint64_t samples);
  void Flush();

  // The samples that have reached the output.
  uint64_t written() const { return written_; }

 private:
  void Write(const std::string& text, uint64_t samples);

  Output& output_;
  std::string buffer_;
  uint64_t buffered_ = 0;
  uint64_t written_ = 0;
  Budget::Clock::time_point due_;
};

}  // namespace birkhoff::cli
