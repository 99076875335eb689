#include "src/request/samples.h"

#include <fmt/format.h>

#include "src/base/error.h"
#include "src/base/watch.h"
#include "src/model/model.h"
#include "verifiers/definitions/definition.h"

namespace birkhoff {
namespace {

std::optional<std::string> WhyInvalid(const Definition& definition, const SavedSample& sample) {
  const std::optional<std::string> why =
      sample.fault.empty() ? definition.WhyInvalid(sample.object) : sample.fault;
  return why ? std::optional("not an object of this model: " + *why) : std::nullopt;
}

}  // namespace

std::optional<std::string> WhyInvalid(const Problem& problem, const SavedSample& sample) {
  return WhyInvalid(*Define(problem.spec()), sample);
}

ValidSamples::ValidSamples(const Problem& problem, SampleReader& reader, const Budget& budget)
    : problem_(problem), reader_(reader), budget_(budget), definition_(Define(problem.spec())) {}

bool ValidSamples::Next(Sample& sample, bool ranked, std::optional<uint64_t> index) {
  do {
    budget_.Check();
    if (!reader_.Next(saved_)) return false;
    sample.index = saved_.index.value_or(read_);
    if (++read_ % 1024 == 0 && budget_.progress)
      budget_.progress(fmt::format("{} samples read", read_));
  } while (index && sample.index != *index && saved_.fault.empty());

  std::optional<std::string> why = WhyInvalid(*definition_, saved_);
  sample.object.swap(saved_.object);
  const std::optional<int64_t> fixed = problem_.spec().law.rank;
  const Watch watch(budget_);
  sample.rank = !why && (ranked || fixed) ? problem_.model().RankOf(sample.object) : std::nullopt;
  if (!why && fixed && sample.rank != fixed)
    why = fmt::format("not an object of this model: its rank is not {}", *fixed);
  if (why) throw InputError(At(reader_.name(), saved_.line, *why));
  return true;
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
