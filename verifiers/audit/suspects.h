// One test made of many questions.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "verifiers/audit/cells.h"
#include "verifiers/audit/findings.h"
#include "verifiers/statistics/exact_tests.h"

namespace birkhoff::audit {

// Each question pays for `tries` of them, and the reciprocals of these add up to at most 1
// (Bonferroni). Exact p-values are costly, so only the questions that look worst get one. Leaving
// out the others can only raise the test's p-value.
class Suspects {
 public:
  struct Answer {
    double p_value;
    Frequency cell;  // all but the residual
  };

  // `z` is about standard normal. `answer()` may be called until Report.
  template <typename Ask>
  void Consider(double z, double tries, Ask answer) {
    most_tries_ = std::max(most_tries_, tries);
    const double surprise = z * z / 2 - std::log(tries);
    if (kept_.size() == kKept && !(surprise > kept_.back().surprise)) return;
    const auto place = std::ranges::find_if(kept_, [&](auto& k) { return k.surprise < surprise; });
    kept_.insert(place, {surprise, z, tries, std::move(answer)});
    if (kept_.size() > kKept) kept_.pop_back();
  }

  // Asks whether something that happened in a of m trials, and in b of n, has one rate.
  template <typename Name>
  void CompareRates(int64_t a, int64_t m, int64_t b, int64_t n, double tries, Name name) {
    Consider(ResidualBetween(a, m, b, n), tries, [=] {
      return Answer{FisherTest(a, m, b, n), {name(), 1.0 * a, 1.0 * b * m / n}};
    });
  }

  // A question with a smaller z would not be kept.
  double LeastOfInterest(double tries) const {
    if (kept_.size() < kKept) return 0;
    return std::sqrt(2 * std::max(kept_.back().surprise + std::log(tries), 0.0));
  }

  double most_tries() const { return most_tries_; }

  // Adds the test, with its worst cells, or skips it if there was no question.
  void Report(Findings& findings, const std::string& name, std::string detail,
              Sensitivity sensitivity) const {
    if (kept_.empty()) return findings.Skip(name, "too few statistics vary");
    double least = 1;
    std::vector<Frequency> worst;
    for (const Question& question : kept_) {
      Answer answer = question.answer();
      least = std::min(least, question.tries * answer.p_value);
      answer.cell.residual = question.z;
      if (worst.size() < kShown) worst.push_back(std::move(answer.cell));
    }
    findings.Test(name, least, std::move(detail), std::move(sensitivity)).worst = std::move(worst);
  }

 private:
  static constexpr size_t kKept = 16, kShown = 5;

  struct Question {
    double surprise, z, tries;
    std::function<Answer()> answer;
  };

  std::vector<Question> kept_;  // the most surprising first
  double most_tries_ = 1;
};

}  // namespace birkhoff::audit
