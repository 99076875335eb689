// Tallies of Birkhoff's own samplers.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "src/api/sampler.h"
#include "src/base/budget.h"
#include "verifiers/audit/attempt.h"
#include "verifiers/audit/observer.h"
#include "verifiers/audit/tally.h"

namespace birkhoff::audit {

struct OwnSamples {
  Method method;
  uint64_t affordable;  // how many samples take some seconds, judged from the model alone
  Tally tally;
  std::string fault;  // about the first invalid sample, at which the tally stops
};

// A sampler is given up when no sample has come for this long.
inline constexpr int kPatienceSeconds = 30;

// Tallies the first `count(affordable)` samples. A run that meets a limit is dropped whole: the
// samples that came in time are the fast ones, and so are biased.
Known<OwnSamples> DrawOwnSamples(const Observer& observer, const SamplerOptions& options,
                                 const std::function<uint64_t(uint64_t)>& count,
                                 const Budget& budget);

}  // namespace birkhoff::audit
