// The rules of `auto`.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "src/methods/table.h"

namespace birkhoff {

// Throws InputError, with the reason, if the method does not apply.
void RequireMethod(const Model& model, Method method);

// Whether the lattice is large and a sampler does without it, so that `auto` will not build it.
bool SparesLattice(const Model& model);

struct Choice {
  Method method;
  std::unique_ptr<Engine> engine;
};

// The samplers that apply, in the order of the table.
std::vector<Choice> OpenSamplers(const Model& model);

// The sampler of `auto`. The choice reads no clock, no seed and no budget, and is part of the
// stream version. Requires that there is an object. A small model gets what is quickest for kBatch
// samples, and any other what is quickest for one.
Choice ChooseSampler(const Model& model, const Budget& budget);

// The same choice if it is clear at a glance, and nothing if it takes a race.
std::optional<Method> ForeseeSampler(const Model& model, const Budget& budget);

// The first method that applies and counts in polynomial time, or else the first that does not.
Method ChooseCounter(const Model& model);

}  // namespace birkhoff
