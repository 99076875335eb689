// Choosing a method, and saying which would do when the chosen one cannot.
#pragma once

#include <optional>
#include <string>

#include "src/api/problem.h"
#include "src/base/budget.h"
#include "src/methods/recursive/recursion.h"

namespace birkhoff {

// Throws InputError, with the reason, if the method does not apply.
void RequireMethod(const Problem& problem, Method method);

// Throws LimitError if building the problem's lattice or graph would not fit the budget.
void RequireRoom(const Problem& problem, const Budget& budget);

struct MethodChoice {
  Method method;
  std::optional<Recursion> recursion;  // its tables, if that is the choice
};

// The rules of `auto` for sampling. They read no clock, no seed and no budget, and are part of the
// stream version. Requires that there is an object.
MethodChoice ChooseMethod(const Problem& problem, const Budget& budget);

// The end of a message that `failed` reached a limit: "; try --method ...", or that no other
// applies. Takes at most a second or so.
std::string SamplingAdvice(const Problem& problem, Method failed);
std::string CountingAdvice(const Problem& problem, Method failed);

}  // namespace birkhoff
