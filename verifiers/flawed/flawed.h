// Samplers that are wrong on purpose, to show that the checks can fail. Their objects are all
// valid.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "src/api/problem.h"
#include "src/spec/object.h"
#include "src/spec/spec.h"

namespace birkhoff::flawed {

// Each call gives the next sample.
using Samples = std::function<Object()>;

struct Flaw {
  std::string name;
  Spec spec;  // a model on which it shows
  // The problem must outlive the samples.
  Samples (*open)(const Problem& problem, uint64_t seed);
};

// The known ways to get an exact sampler wrong, each on a small model.
std::vector<Flaw> ClassicFlaws();

// Faults of the whole object or of the whole run, on models that are far too large to list.
std::vector<Flaw> GlobalFlaws();

// Throws InputError, listing the names, if there is no such flaw.
Flaw FindFlaw(const std::string& name);

// Birkhoff's own sampler, with no flaw.
Samples Sound(const Problem& problem, uint64_t seed);

}  // namespace birkhoff::flawed
