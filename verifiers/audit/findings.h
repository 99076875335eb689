// Checks whose outcomes wait for the number of tests, and the verdict that settles them.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "verifiers/report/report.h"

namespace birkhoff::audit {

// The bias that a test would find nine times in ten.
struct Sensitivity {
  std::string phrase;                        // with {} for the bias
  std::function<double(double level)> bias;  // at a level of significance
};

// For a statistic that is about normal, and the best of `tries` such.
Sensitivity NormalSensitivity(std::string phrase, double standard_error, double tries = 1);

// For such a statistic whose p-value is a bound, `factor` exp(-z^2 / 2). `bias` turns the shift
// that would be found into the figure to state.
Sensitivity BoundSensitivity(std::string phrase, double standard_error, double factor,
                             std::function<double(double)> bias = std::identity());

// For a chi-square test on n samples: Cohen's w, in per cent. It is of the cells that were tested,
// which are `things` ("ranks"), or pools of them if there are fewer cells than `count` things.
Sensitivity ChiSquareSensitivity(int64_t degrees, double n, const std::string& things,
                                 size_t count);

// Throws InputError unless 0 < alpha < 1.
void CheckAlpha(double alpha);

class Findings {
 public:
  // Throws as CheckAlpha does.
  explicit Findings(double alpha);

  // A check that has its outcome.
  void Add(Check check);

  // The tests that follow are of this kind and subject.
  void Begin(Check::Kind kind, std::string subject);
  void Skip(std::string name, std::string why);
  // Returns the check, for its worst cells and plot, until the next is added.
  Check& Test(std::string name, double p_value, std::string detail, Sensitivity sensitivity);

  // Shares alpha equally among the tests (Bonferroni). If nothing fails, a `doubt` makes the
  // verdict inconclusive.
  Report Settle(const std::string& doubt) const;

 private:
  double alpha_;
  Check::Kind kind_ = Check::Kind::kOneSample;
  std::string subject_;
  std::vector<Check> checks_;
  std::vector<Sensitivity> sensitivities_;  // by test
};

}  // namespace birkhoff::audit
