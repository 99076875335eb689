// Cross-validates every method that applies to a problem. docs/guarantees.md lists the checks.
//
//   const Report report = Verify(Problem({.family = "box", .sizes = {3, 3, 3}}), {.seed = 1});
#pragma once

#include <cstdint>
#include <optional>

#include "src/api/problem.h"
#include "src/base/budget.h"
#include "verifiers/report/report.h"

namespace birkhoff {

struct VerifyOptions {
  uint64_t seed = 0;
  double alpha = 0.001;  // the chance that right samplers fail, over all tests together
  // For each method. The default takes some seconds a method.
  std::optional<uint64_t> samples;
};

// A check that is too large for the model is skipped, with the reason. Throws InputError unless
// 0 < alpha < 1, and Stopped as the budget says.
Report Verify(const Problem& problem, const VerifyOptions& options = {}, const Budget& budget = {});

}  // namespace birkhoff
