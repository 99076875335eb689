#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "verifiers/audit/tests.h"
#include "verifiers/statistics/distributions.h"
#include "verifiers/statistics/exact_tests.h"

namespace birkhoff::audit {
namespace {

// What a sensitivity loses to a threshold that is not quite the median, or to copies of copies.
constexpr double kSlack = 1.1;

void TestRepeats(const Observer& observer, const ChanceTest& test, Findings& findings) {
  const bool exact = observer.expectations().total.has_value();
  if (!exact && observer.move_classes().empty()) {
    return findings.Skip("repeats", "the number of objects is unknown");
  }
  // As for a Poisson count, at a stricter level that pays for the bets that lose.
  const Sensitivity normal = NormalSensitivity("", std::sqrt(test.variance()), 100);
  findings.Test("repeats", test.PValue(),
                fmt::format("{} samples repeat earlier ones, and {} {:.6g} should",
                            test.successes(), exact ? "about" : "at most about", test.expected()),
                {"{} extra repeats", [=](double level) {
                   const double each = std::log(std::clamp(1 / test.expected(), 3.0, 1e11));
                   return std::ceil(normal.bias(level) + (3 - std::log(level)) / each);
                 }});
}

void TestRuns(const Tally& tally, Findings& findings) {
  const int64_t low = tally.runs.sides[0], high = tally.runs.sides[1];
  if (low == 0 || high == 0) return findings.Skip("runs", "too few samples differ");
  findings.Test("runs", RunsTest(low, high, tally.runs.runs),
                fmt::format("{} runs of high and low {}, and random order gives about {:.0f}",
                            tally.runs.runs, tally.rank_varies ? "ranks" : "hashes",
                            1 + 2.0 * low * high / (low + high)),
                NormalSensitivity("a serial correlation of {}",
                                  kSlack * std::numbers::pi / 2 / std::sqrt(low + high)));
}

void TestNeighbours(const Neighbours& neighbours, Findings& findings) {
  const int64_t trials = neighbours.nearer + neighbours.farther;
  if (trials == 0) return findings.Skip("neighbours", "too few samples differ");
  findings.Test(
      "neighbours", BinomialTest(neighbours.nearer, trials, 0.5),
      fmt::format("a sample is nearer to the next than to the one after {} times, and "
                  "farther {} times",
                  neighbours.nearer, neighbours.farther),
      NormalSensitivity("{}% of samples like the one before", kSlack * 100 / std::sqrt(trials)));
}

}  // namespace

void TestIndependence(const Observer& observer, const Tally& tally, Findings& findings) {
  TestRepeats(observer, tally.repeats.test, findings);
  TestRuns(tally, findings);
  TestNeighbours(tally.neighbours, findings);
  TestLags(observer, tally, findings);
}

}  // namespace birkhoff::audit
