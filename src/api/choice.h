// Choosing a method, and saying which would do when the chosen one cannot.
#pragma once

#include <memory>
#include <string>

#include "src/methods/table.h"

namespace birkhoff {

// Throws InputError, with the reason, if the method does not apply.
void RequireMethod(const Model& model, Method method);

struct Choice {
  Method method;
  std::unique_ptr<Engine> engine;
};

// The rules of `auto` for sampling. They read no clock, no seed and no budget, and are part of the
// stream version. Requires that there is an object.
Choice ChooseSampler(const Model& model, const Budget& budget);

// The first method that applies and counts in polynomial time, or else the first that does not.
Method ChooseCounter(const Model& model);

// The end of a message that `failed` reached a limit: "; try --method ...", or that no other
// applies. Takes at most a second or so.
std::string SamplingAdvice(const Model& model, Method failed);
std::string CountingAdvice(const Model& model, Method failed);

}  // namespace birkhoff
