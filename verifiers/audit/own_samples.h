// Tallies of Birkhoff's own samplers.
#pragma once

#include <cstdint>
#include <string>

#include "src/api/sampler.h"
#include "src/base/budget.h"
#include "verifiers/audit/attempt.h"
#include "verifiers/audit/observer.h"
#include "verifiers/audit/tally.h"

namespace birkhoff::audit {

struct OwnSamples {
  Method method;
  uint64_t affordable;  // how many samples fit the ration's time, judged from the model alone
  Tally tally;
  std::string fault;  // about the first invalid sample, at which the tally stops
};

struct Ration {
  uint64_t most;         // samples
  double seconds;        // of processor time, about
  bool exactly = false;  // draw `most`, however long that takes
};

// The time that a sample takes is correlated with what it is, so no clock may watch the samples
// that count. Their number is settled first, by an estimate from the model and by a timed trial on
// other coins, which gives the sampler up if it is far too slow. After that only the budget can
// stop it, and then by throwing Stopped.
Known<OwnSamples> DrawOwnSamples(const Observer& observer, const SamplerOptions& options,
                                 const Ration& ration, const Budget& budget);

}  // namespace birkhoff::audit
