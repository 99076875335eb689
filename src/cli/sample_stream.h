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
#include "src/formats/samples/npy.h"

namespace birkhoff::cli {

// --format, or else the format that the ending of `path` names: text, jsonl, npy, svg, png or dot.
std::string ReadFormat(const Arguments& arguments, const std::optional<std::string>& path);

// Throws InputError unless the objects can be written there as an array.
void CheckArray(const Problem& problem, const Output& output);

// The samples as text, as jsonl, or as the entries of an array.
std::string FormatSamples(const Shape& shape, std::span<const Sample> samples,
                          const std::string& format);

// Gathers whole samples into large writes, but keeps none waiting for long.
class SampleStream {
 public:
  explicit SampleStream(Output& output) : output_(output) {}

  // Writes the header of an array of `expected` samples, unless that is done.
  void StartArray(const NpyItem& item, uint64_t expected);
  void Add(const std::string& text, uint64_t samples);
  // Writes what is waiting, and makes an array's header say how many samples there are.
  void Close();

  // The samples that have reached the output.
  uint64_t written() const { return written_; }

 private:
  void Flush();
  void Write(const std::string& text, uint64_t samples);

  Output& output_;
  std::optional<NpyItem> array_;
  std::string buffer_;
  uint64_t buffered_ = 0;
  uint64_t written_ = 0;
  Budget::Clock::time_point due_;
};

}  // namespace birkhoff::cli
