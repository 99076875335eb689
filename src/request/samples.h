// Saved samples on their way to a picture or an audit, for the command line and for Python.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "src/api/problem.h"
#include "src/formats/samples/sample_reader.h"
#include "verifiers/audit/auditor.h"

namespace birkhoff {

// "not an object of this model: ...", unless the sample meets its family's definition.
std::optional<std::string> WhyInvalid(const Problem& problem, const SavedSample& sample);

// Up to the end of the file, or to the first invalid sample, and then false. Text that cannot be
// parsed throws InputError, since it says nothing of the sampler.
//
// With `earlier`, the text is a batch of a program's own values, which follows that many others.
// Once the first of all has been understood, a value of the wrong form is an invalid sample.
bool Feed(const Problem& problem, SampleReader& reader, std::optional<int64_t> earlier,
          Auditor& auditor, const Budget& budget);

}  // namespace birkhoff
