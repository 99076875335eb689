// Timing one method, in a process of its own: its peak memory is then its own, and a method that
// runs out of time or memory takes nothing else down.
#pragma once

#include <cstdint>
#include <string>

#include "src/api/problem.h"
#include "src/api/sampler.h"
#include "src/base/budget.h"

namespace birkhoff::cli {

struct Trial {
  enum class Outcome { kFinished, kOutOfTime, kLimit, kDoesNotApply };

  // What was measured before the trial ended.
  struct Figures {
    Outcome outcome = Outcome::kOutOfTime;
    Method method = Method::kAuto;  // what `auto` chose
    double setup_seconds = -1;      // negative if the set-up did not finish
    uint64_t samples = 0;
    double seconds_a_sample = 0;
    double deviation = -1;  // between runs of samples; negative if there was only one
    uint64_t chain_runs = 0;
    double mean_sweeps = 0;
    double sweeps_deviation = 0;
  };

  Figures figures;
  double peak_bytes = 0;
  std::string reason;  // unless it finished
};

// Sets the method up and draws `samples` samples, for at most about `seconds`. The calling process
// must have one thread. Throws Stopped as `budget` says.
Trial RunTrial(const Problem& problem, const SamplerOptions& options, uint64_t samples,
               double seconds, const Budget& budget);

}  // namespace birkhoff::cli
