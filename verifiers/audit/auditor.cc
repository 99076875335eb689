#include "verifiers/audit/auditor.h"

#include <fmt/format.h>

#include "src/base/floating_point.h"
#include "src/base/progress.h"
#include "verifiers/audit/findings.h"
#include "verifiers/audit/verdict.h"

namespace birkhoff {

struct Auditor::Parts {
  // Tallies a valid object, and returns the fault of any other.
  std::string Take(const Object& object) {
    const auto seen = observer->Observe(object);
    if (seen->fault.empty()) tally.Add(seen);
    return seen->fault;
  }

  double alpha;
  Budget budget;
  std::shared_ptr<const audit::Observer> observer;
  audit::Tally tally;
  std::string fault;
};

Auditor::Auditor(const Problem& problem, const AuditOptions& options, const Budget& budget) {
  const StandardArithmetic arithmetic;
  audit::CheckAlpha(options.alpha);
  const auto observer = std::make_shared<audit::Observer>(audit::Expect(problem, budget), budget);
  parts_ = std::make_unique<Parts>(Parts{options.alpha, budget, observer, audit::Tally(*observer)});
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
  const auto& [alpha, budget, observer, tally, fault] = *parts_;
  audit::Known<audit::OwnSamples> reference;
  if (fault.empty()) reference = audit::DrawReference(*observer, tally, budget);
  Announce(budget, "statistical tests");
  return audit::Judge(*observer, tally, fault, reference, alpha, budget);
}

}  // namespace birkhoff
