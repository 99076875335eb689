// The statistical tests. docs/auditing.md describes each. All need at least one sample.
#pragma once

#include <string>

#include "verifiers/audit/findings.h"
#include "verifiers/audit/observer.h"
#include "verifiers/audit/pool.h"
#include "verifiers/audit/tally.h"

namespace birkhoff::audit {

// Does each sample have the right law?
void TestLaw(const Observer& observer, const Tally& tally, Findings& findings);

// Are the samples independent of each other? The first includes the second.
void TestIndependence(const Observer& observer, const Tally& tally, Findings& findings);
void TestLags(const Observer& observer, const Tally& tally, Findings& findings);

// How many independent samples would give as good a mean of the slowest statistic. Takes any tally.
uint64_t EffectiveSamples(const Tally& tally);

// Have two sets of samples one law?
void TestAgreement(const Observer& observer, const Tally& a, const Tally& b, Findings& findings);

// Have they, as far as the battery's statistics can tell? The first includes the others.
void TestBattery(const Observer& observer, const Tally& a, const Tally& b, Findings& findings,
                 const Budget& budget);
void TestPairsOfTiles(const Model& model, const Tally& a, const Tally& b, Findings& findings,
                      const Budget& budget);
void TestStatistics(const Pool& pool, Findings& findings, const Budget& budget);
void TestBatches(const Battery& battery, Batches a, Batches b, Findings& findings);
void TestDiscriminant(const Pool& pool, Findings& findings);
void TestLookAlikes(const Pool& pool, Findings& findings);

}  // namespace birkhoff::audit
