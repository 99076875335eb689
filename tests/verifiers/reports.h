// Small helpers for the tests of the verifiers.
#pragma once

#include <stdexcept>
#include <string>

#include "verifiers/audit/auditor.h"
#include "verifiers/flawed/flawed.h"
#include "verifiers/report/report.h"

namespace birkhoff {

inline Check CheckNamed(const Report& report, const std::string& name) {
  for (const Check& check : report.checks) {
    if (check.name == name) return check;
  }
  throw std::out_of_range("the report has no check '" + name + "'");
}

inline bool Passes(const Report& report, const std::string& name) {
  return CheckNamed(report, name).outcome == Check::Outcome::kPassed;
}

inline bool Fails(const Report& report, const std::string& name) {
  return CheckNamed(report, name).outcome == Check::Outcome::kFailed;
}

inline Report Audit(Auditor auditor, const flawed::Samples& next, int samples) {
  for (int i = 0; i < samples; ++i) auditor.Add(next());
  return auditor.Conclude();
}

}  // namespace birkhoff
