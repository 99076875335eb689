// The battery's other tests see only the samples that are kept. This one gains from all of them.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "verifiers/audit/pool.h"
#include "verifiers/audit/suspects.h"
#include "verifiers/audit/tests.h"

namespace birkhoff::audit {
namespace {

constexpr size_t kFewestBatches = 32;

}  // namespace

void TestBatches(const Battery& battery, Batches a, Batches b, Findings& findings) {
  while (a.size != b.size) (a.size < b.size ? a : b).Double();
  const size_t m = a.full.size(), n = b.full.size(), count = battery.statistics().size();
  if (std::min(m, n) < kFewestBatches) {
    return findings.Skip("same batches", "one set of samples is much the smaller");
  }
  const auto size = static_cast<double>(a.size);
  const double error = std::sqrt(1.0 / m + 1.0 / n), tries = 2.0 * count;
  Suspects suspects;
  const auto consider = [&](const std::string& name, const std::vector<double>& values) {
    const Scores scores = Standardise(values);
    const auto mean = [](auto first, size_t many) {
      return std::accumulate(first, first + many, 0.0) / many;
    };
    const Frequency cell = {name, mean(values.begin(), m), mean(values.begin() + m, n)};
    suspects.Consider((mean(scores.begin(), m) - mean(scores.begin() + m, n)) / error, tries, [=] {
      return Suspects::Answer{SubsetSumTest(scores, m), cell};
    });
  };
  std::vector<double> means(m + n), squares(m + n);
  for (size_t k = 0; k < count; ++k) {
    for (size_t i = 0; i < m + n; ++i) {
      const Batches::Sums& sums = i < m ? a.full[i][k] : b.full[i - m][k];
      means[i] = sums.values / size;
      squares[i] = sums.squares / size;
    }
    const double centre = std::accumulate(means.begin(), means.end(), 0.0) / (m + n);
    for (size_t i = 0; i < m + n; ++i) squares[i] += centre * (centre - 2 * means[i]);
    consider("the mean of " + battery.statistics()[k].name, means);
    consider("the variance of " + battery.statistics()[k].name, squares);
  }
  suspects.Report(
      findings, "same batches",
      fmt::format("{} statistics, in {} and {} batches of {} samples", count, m, n, a.size),
      BoundSensitivity("a statistic's mean off by {} deviations", error, kSubsetSumFactor * tries,
                       [size](double shift) { return PooledShift(shift) / std::sqrt(size); }));
}

}  // namespace birkhoff::audit
