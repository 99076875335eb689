// Samples on their way to an Output, for `sample`, `list` and `render`.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "src/base/budget.h"
#include "src/cli/output.h"
#include "src/cli/sample_format.h"

namespace birkhoff::cli {

// Gathers whole samples into large writes, but keeps none waiting for long.
class SampleStream {
 public:
  // An array starts with its length. If that is not `expected`, the output must be a file.
  SampleStream(Output& output, const SampleFormat& format,
               std::optional<uint64_t> expected = std::nullopt);

  void Add(const Formatted& formatted);
  // Writes what is waiting, and makes an array's header say how many samples there are.
  void Close();
  // Closes, with a header even if there is no sample, and gives the file its name.
  void Finish();

  // The samples that have reached the output.
  uint64_t written() const { return written_; }

 private:
  void Flush();
  void Write(const std::string& text, uint64_t samples);

  Output& output_;
  const SampleFormat& format_;
  const uint64_t expected_;
  std::optional<NpyItem> array_;
  std::string buffer_;
  uint64_t buffered_ = 0;
  uint64_t written_ = 0;
  Budget::Clock::time_point due_;
};

}  // namespace birkhoff::cli
