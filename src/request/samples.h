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

// Up to the end of the file, or to the first invalid sample, and then false. Messages count the
// `skipped` lines that came before this file.
bool Feed(SampleReader& reader, int64_t skipped, Auditor& auditor, const Budget& budget);

}  // namespace birkhoff
