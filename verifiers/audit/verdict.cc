#include "verifiers/audit/verdict.h"

#include <fmt/format.h>

#include <algorithm>

#include "verifiers/audit/mix.h"
#include "verifiers/audit/tests.h"

namespace birkhoff::audit {
namespace {

constexpr double kLeastSeconds = 5, kMostSeconds = 120, kSecondsATile = 2e-6;

}  // namespace

// The seed is a hash of the audited samples. So an audit repeats, and yet no model is stuck with
// one unlucky reference, nor compared with samples of its own seed.
Known<OwnSamples> DrawReference(const Observer& observer, const Tally& tally,
                                const Budget& budget) {
  const Expectations& e = observer.expectations();
  if (tally.samples == 0 || ListCoversTheLaw(e, tally.samples)) return {};
  const double seconds =
      std::clamp(kSecondsATile * tally.samples * SizeOfObjects(e.problem.model()), kLeastSeconds,
                 kMostSeconds);
  return DrawOwnSamples(observer, {.seed = Mix(tally.digest)},
                        {.most = 4 * static_cast<uint64_t>(tally.samples), .seconds = seconds},
                        budget);
}

Report Judge(const Observer& observer, const Tally& tally, const std::string& fault,
             const Known<OwnSamples>& reference, double alpha, const Budget& budget) {
  const Expectations& e = observer.expectations();
  const uint64_t samples = tally.samples;
  const bool valid = fault.empty();
  Findings findings(alpha);
  std::vector<Report::SampleSet> sets = {{"audited", samples, EffectiveSamples(tally)}};
  findings.Add({"validity", Check::Kind::kExact,
                valid ? Check::Outcome::kPassed : Check::Outcome::kFailed,
                valid ? "every sample meets the definition" : fault});
  std::string doubt;
  if (valid && samples > 0) {
    findings.Begin(Check::Kind::kOneSample, "audited");
    TestLaw(observer, tally, findings);
    TestIndependence(observer, tally, findings);
    if (reference && reference->fault.empty()) {
      const Tally& own = reference->tally;
      sets.push_back({std::string(NameOf(reference->method)), static_cast<uint64_t>(own.samples),
                      EffectiveSamples(own)});
      findings.Begin(Check::Kind::kTwoSample, "audited vs " + sets.back().subject);
      TestAgreement(observer, tally, own, findings);
      TestBattery(observer, tally, own, findings, budget);
    } else if (!ListCoversTheLaw(e, samples)) {
      const std::string& why = reference ? reference->fault : reference.why_not;
      findings.Skip("comparison with Birkhoff's samples", why);
      doubt = "the whole object was not tested, for want of Birkhoff's own samples: " + why;
    }
  }
  if (samples < e.least_samples) {
    doubt =
        fmt::format("too few samples: {}, and a pass needs at least {}", samples, e.least_samples);
  }
  Report report = findings.Settle(doubt);
  if (!valid) report.reason = "invalid sample: " + fault;
  report.model = Describe(e);
  report.sample_sets = std::move(sets);
  return report;
}

}  // namespace birkhoff::audit
