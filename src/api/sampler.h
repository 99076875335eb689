// Exact samples of a problem.
//
//   const Sampler sampler(Problem({.family = "asm", .sizes = {100}}), {.seed = 1});
//   sampler.Draw(0, 10, [](const Sample& sample) { ... });
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "src/api/problem.h"
#include "src/base/budget.h"

namespace birkhoff {

// Sample i depends on the problem, the options, i and the stream version, and on nothing else.
class Sampler {
 public:
  // Does the work that all samples share. Throws InputError if there is nothing to sample or the
  // method does not apply, and LimitError if it does not fit the budget, which also governs Draw.
  Sampler(const Problem& problem, const SamplerOptions& options, const Budget& budget = {});

  // Never kAuto.
  Method method() const;

  // Over the samples drawn so far.
  Coalescence coalescence() const;

  // Draws the samples first..first+count-1 on the budget's threads and hands them to `receive` one
  // at a time, in order. Memory does not grow with `count`.
  void Draw(uint64_t first, uint64_t count,
            const std::function<void(const Sample&)>& receive) const;

  // The same, for a receiver that is slow beside the sampler. `prepare` gets runs of consecutive
  // samples on several threads at once; the functions that it returns run one at a time, in order.
  void DrawRuns(uint64_t first, uint64_t count,
                const std::function<std::function<void()>(std::vector<Sample>)>& prepare) const;

 private:
  struct Parts;
  std::shared_ptr<const Parts> parts_;
};

}  // namespace birkhoff
