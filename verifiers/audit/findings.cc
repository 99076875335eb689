#include "verifiers/audit/findings.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "src/base/error.h"
#include "verifiers/report/writers.h"
#include "verifiers/statistics/distributions.h"

namespace birkhoff::audit {
namespace {

// The approximations aim higher than the nine in ten that a report promises.
constexpr double kPower = 0.95;

// The quantiles behind a sensitivity overflow at lower levels.
constexpr double kLeastAlpha = 1e-100;

}  // namespace

Sensitivity NormalSensitivity(std::string phrase, double standard_error, double tries) {
  return {std::move(phrase), [=](double level) {
            return (NormalThreshold(level / tries) + NormalThreshold(2 * (1 - kPower))) *
                   standard_error;
          }};
}

Sensitivity BoundSensitivity(std::string phrase, double standard_error, double factor,
                             std::function<double(double)> bias) {
  return {std::move(phrase), [=, bias = std::move(bias)](double level) {
            const double threshold = std::sqrt(2 * std::log(factor / level));
            return bias((threshold + NormalThreshold(2 * (1 - kPower))) * standard_error);
          }};
}

Sensitivity ChiSquareSensitivity(int64_t degrees, double n, const std::string& things,
                                 size_t count) {
  const std::string cells = degrees + 1 < count ? "pools of " + things : things;
  return {fmt::format("the chances of {} {} off by {{}}% rms", degrees + 1, cells),
          [=](double level) {
            return 100 * std::sqrt(DetectableNoncentrality(degrees, level, kPower) / n);
          }};
}

void CheckAlpha(double alpha) {
  if (!(alpha >= kLeastAlpha && alpha < 1)) {
    throw InputError(
        fmt::format("alpha must be below 1 and at least {}, not {}", kLeastAlpha, alpha));
  }
}

Findings::Findings(double alpha) : alpha_(alpha) { CheckAlpha(alpha); }

void Findings::Add(Check check) { checks_.push_back(std::move(check)); }

void Findings::Begin(Check::Kind kind, std::string subject) {
  kind_ = kind;
  subject_ = std::move(subject);
}

void Findings::Skip(std::string name, std::string why) {
  Add({std::move(name), kind_, Check::Outcome::kSkipped, std::move(why), subject_});
}

Check& Findings::Test(std::string name, double p_value, std::string detail,
                      Sensitivity sensitivity) {
  Add({std::move(name), kind_, Check::Outcome::kPassed, std::move(detail), subject_, p_value});
  sensitivities_.push_back(std::move(sensitivity));
  return checks_.back();
}

Report Findings::Settle(const std::string& doubt) const {
  Report report{
      .alpha = alpha_, .tests = static_cast<int>(sensitivities_.size()), .checks = checks_};
  report.level = alpha_ / std::max(report.tests, 1);
  auto sensitivity = sensitivities_.begin();
  std::set<std::string> failed;
  int passed = 0;
  for (Check& check : report.checks) {
    if (check.p_value) {
      if (!(*check.p_value > report.level)) check.outcome = Check::Outcome::kFailed;
      check.detectable_bias = sensitivity->bias(report.level);
      check.detectable = sensitivity++->phrase;
      check.detectable.replace(check.detectable.find("{}"), 2, TwoFigures(check.detectable_bias));
    }
    if (check.outcome == Check::Outcome::kPassed) ++passed;
    if (check.outcome == Check::Outcome::kFailed && failed.insert(check.name).second) {
      report.reason += (report.reason.empty() ? "failed: " : ", ") + check.name;
    }
  }
  if (!failed.empty()) {
    report.verdict = Report::Verdict::kFailed;
  } else if (!doubt.empty()) {
    report.reason = doubt;
  } else {
    report.verdict = Report::Verdict::kPassed;
    report.reason =
        fmt::format("{} {} ran, and none failed", passed, passed == 1 ? "check" : "checks");
  }
  return report;
}

}  // namespace birkhoff::audit
