#include "verifiers/audit/auditor.h"

#include <fmt/format.h>

#include <algorithm>

#include "src/base/floating_point.h"
#include "src/model/model.h"
#include "verifiers/audit/own_samples.h"
#include "verifiers/audit/tests.h"

namespace birkhoff {
namespace {

// Fixed, so that an audit repeats; and unlike any seed that the samples under audit may have had.
constexpr uint64_t kComparisonSeed = 0xA0D17'5EED'B19C0FF;

// Whether samples of our own would show anything that the exact tests cannot.
bool NeedsComparison(const audit::Expectations& e, const audit::Tally& tally) {
  const bool ranks = e.ranks && !e.ranks->probabilities.empty();
  return !e.list &&
         ((tally.rank_varies && !ranks && !e.tiles) || (!tally.by_tile.empty() && !e.tiles));
}

}  // namespace

struct Auditor::Parts {
  // Tallies a valid object, and returns the fault of any other.
  std::string Take(const Object& object) {
    const auto seen = observer->Observe(object);
    if (seen->fault.empty()) tally.Add(seen);
    return seen->fault;
  }

  audit::Findings blank;
  Budget budget;
  std::shared_ptr<const audit::Observer> observer;
  audit::Tally tally;
  std::string fault;
};

Auditor::Auditor(const Problem& problem, const AuditOptions& options, const Budget& budget) {
  const StandardArithmetic arithmetic;
  const audit::Findings blank(options.alpha);
  const auto observer = std::make_shared<audit::Observer>(audit::Expect(problem, budget), budget);
  parts_ = std::make_unique<Parts>(Parts{blank, budget, observer, audit::Tally(*observer)});
}

Auditor::Auditor(const Auditor& other) : parts_(std::make_unique<Parts>(*other.parts_)) {}
Auditor::Auditor(Auditor&& other) noexcept = default;
Auditor::~Auditor() = default;

Auditor& Auditor::operator=(Auditor other) noexcept {
  parts_ = std::move(other.parts_);
  return *this;
}

bool Auditor::Add(const Object& object) { return Add(object, "", 0); }

bool Auditor::Add(const Object& object, const std::string& file, int64_t line) {
  const StandardArithmetic arithmetic;
  if (!parts_->fault.empty()) return false;
  const std::string fault = parts_->Take(object);
  if (fault.empty()) return true;
  Reject(line > 0 ? fmt::format("{}:{}: {}", file, line, fault)
                  : fmt::format("sample {}: {}", parts_->tally.samples, fault));
  return false;
}

void Auditor::Reject(const std::string& message) {
  if (parts_->fault.empty()) parts_->fault = message.empty() ? "a sample is invalid" : message;
}

Report Auditor::Conclude() const {
  const StandardArithmetic arithmetic;
  const audit::Observer& observer = *parts_->observer;
  const audit::Expectations& e = observer.expectations();
  const audit::Tally& tally = parts_->tally;
  const uint64_t samples = tally.samples;
  const bool valid = parts_->fault.empty();

  audit::Findings findings = parts_->blank;
  std::vector<Report::SampleSet> sets = {{"audited", samples}};
  findings.Add({"validity", Check::Kind::kExact,
                valid ? Check::Outcome::kPassed : Check::Outcome::kFailed,
                valid ? "every sample meets the definition" : parts_->fault});
  bool tested = audit::KnowsTheLaw(observer);
  if (valid && samples > 0) {
    findings.Begin(Check::Kind::kOneSample, "audited");
    audit::TestLaw(observer, tally, findings);
    audit::TestIndependence(observer, tally, findings);
  }
  if (valid && samples > 0 && NeedsComparison(e, tally)) {
    const auto count = [&](uint64_t affordable) { return std::min(4 * samples, affordable); };
    const auto own =
        audit::DrawOwnSamples(observer, {.seed = kComparisonSeed}, count, parts_->budget);
    if (own && own->fault.empty()) {
      sets.push_back({std::string(NameOf(own->method)), static_cast<uint64_t>(own->tally.samples)});
      findings.Begin(Check::Kind::kTwoSample, "audited vs " + sets.back().subject);
      audit::TestAgreement(observer, tally, own->tally, findings);
      tested = true;
    } else {
      findings.Skip("comparison with Birkhoff's samples", own ? own->fault : own.why_not);
    }
  }

  std::string doubt = tested ? "" : "nothing is known of this law to test against";
  if (samples < e.least_samples) {
    doubt =
        fmt::format("too few samples: {}, and a pass needs at least {}", samples, e.least_samples);
  }
  Report report = findings.Settle(doubt);
  if (!valid) report.reason = "invalid sample: " + parts_->fault;
  report.model = audit::Describe(e);
  report.sample_sets = std::move(sets);
  return report;
}

}  // namespace birkhoff
