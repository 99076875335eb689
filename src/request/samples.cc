#include "src/request/samples.h"

#include <fmt/format.h>

#include "src/base/error.h"
#include "verifiers/definitions/definition.h"

namespace birkhoff {

std::optional<std::string> WhyInvalid(const Problem& problem, const SavedSample& sample) {
  const std::optional<std::string> why =
      sample.fault.empty() ? Define(problem.spec())->WhyInvalid(sample.object) : sample.fault;
  return why ? std::optional("not an object of this model: " + *why) : std::nullopt;
}

bool Feed(const Problem& problem, SampleReader& reader, std::optional<int64_t> earlier,
          Auditor& auditor, const Budget& budget) {
  int64_t count = 0;
  std::optional<bool> has_zero;
  for (SavedSample sample; reader.Next(sample); budget.Check()) {
    const int64_t line = earlier.value_or(0) + sample.line;
    // Only a family that has a matrix of zeros can have rows of zeros to leave out.
    if (sample.lacks_rows && sample.fault.empty()) {
      if (!has_zero) has_zero = !WhyInvalid(problem, {.object = Object(sample.object.size())});
      sample.malformed = !*has_zero;
      if (sample.malformed) sample.fault = "rows are missing from the matrix";
    }
    if (sample.malformed && (!earlier || line == 1)) {
      throw InputError(At(reader.name(), line, "cannot be read as a sample: " + sample.fault));
    }
    if (!sample.fault.empty()) auditor.Reject(At(reader.name(), line, sample.fault));
    if (!sample.fault.empty() || !auditor.Add(sample.object, reader.name(), line)) return false;
    if (++count % 1024 == 0 && budget.progress)
      budget.progress(fmt::format("{} samples read", count));
  }
  return true;
}

}  // namespace birkhoff
