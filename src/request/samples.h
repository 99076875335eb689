// Saved samples on their way to a view, statistics or an audit, for the command line and for
// Python.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "src/api/problem.h"
#include "src/formats/samples/sample_reader.h"
#include "verifiers/audit/auditor.h"

namespace birkhoff {

// "not an object of this model: ...", unless the sample meets its family's definition.
std::optional<std::string> WhyInvalid(const Problem& problem, const SavedSample& sample);

class Definition;

// The samples of a file, each checked against its family's definition and the law's rank.
class ValidSamples {
 public:
  // All three must outlive it.
  ValidSamples(const Problem& problem, SampleReader& reader, const Budget& budget);

  // The next sample, or the next with this index; false if there is none. A sample that was saved
  // without an index goes by its place in the file, from 0. Throws InputError, naming the line, for
  // one that is invalid. The file's ranks are not trusted, and the model's may need its
  // lattice, so the sample has one only if it is `ranked`.
  bool Next(Sample& sample, bool ranked, std::optional<uint64_t> index = std::nullopt);

 private:
  const Problem& problem_;
  SampleReader& reader_;
  const Budget& budget_;
  std::shared_ptr<const Definition> definition_;
  SavedSample saved_;
  uint64_t read_ = 0;
};

// Up to the end of the file, or to the first invalid sample, and then false. Text that cannot be
// parsed throws InputError, since it says nothing of the sampler.
//
// With `earlier`, the text is a batch of a program's own values, which follows that many others.
// Once the first of all has been understood, a value of the wrong form is an invalid sample.
bool Feed(const Problem& problem, SampleReader& reader, std::optional<int64_t> earlier,
          Auditor& auditor, const Budget& budget);

}  // namespace birkhoff
