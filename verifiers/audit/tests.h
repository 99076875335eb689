// The statistical tests. docs/auditing.md describes each. All need at least one sample.
#pragma once

#include <string>

#include "verifiers/audit/findings.h"
#include "verifiers/audit/observer.h"
#include "verifiers/audit/tally.h"

namespace birkhoff::audit {

// Does each sample have the right law?
void TestLaw(const Observer& observer, const Tally& tally, Findings& findings);

// Are the samples independent of each other?
void TestIndependence(const Observer& observer, const Tally& tally, Findings& findings);

// Have two sets of samples one law?
void TestAgreement(const Observer& observer, const Tally& a, const Tally& b, Findings& findings);

// Whether TestLaw has anything to test against, given enough samples.
bool KnowsTheLaw(const Observer& observer);

}  // namespace birkhoff::audit
