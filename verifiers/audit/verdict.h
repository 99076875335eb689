// From the tally of somebody's samples to the report of an audit.
#pragma once

#include "src/base/budget.h"
#include "verifiers/audit/own_samples.h"
#include "verifiers/report/report.h"

namespace birkhoff::audit {

// Birkhoff's samples to compare with: up to four times as many, in a time that is in proportion to
// the size of those audited. None, and no reason, if the exact law leaves nothing to compare.
Known<OwnSamples> DrawReference(const Observer& observer, const Tally& tally, const Budget& budget);

// `fault` is that of an invalid sample, if there was one.
Report Judge(const Observer& observer, const Tally& tally, const std::string& fault,
             const Known<OwnSamples>& reference, double alpha, const Budget& budget);

}  // namespace birkhoff::audit
