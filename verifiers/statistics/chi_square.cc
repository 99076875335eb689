#include "verifiers/statistics/chi_square.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <numeric>
#include <stdexcept>

#include "verifiers/statistics/distributions.h"

namespace birkhoff {
namespace {

// Keeps a cell that expects exactly the least from turning thin by rounding.
constexpr double kSlack = 1 - 1e-9;

template <typename T>
double Sum(const std::vector<T>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

template <typename T>
std::vector<double> SumByGroup(const std::vector<T>& values, const std::vector<int32_t>& groups) {
  std::vector<double> sums(groups.back() + 1);
  for (size_t i = 0; i < values.size(); ++i) sums[groups[i]] += values[i];
  return sums;
}

ChiSquare WithPValue(double statistic, int64_t degrees) {
  return {statistic, degrees, degrees == 0 ? 1 : ChiSquareTail(statistic, degrees)};
}

}  // namespace

std::vector<int32_t> PoolNeighbours(const std::vector<double>& expected, double least) {
  std::vector<int32_t> groups;
  int32_t full = 0;
  double open = 0;
  for (const double cell : expected) {
    groups.push_back(full);
    open += cell;
    if (open >= least * kSlack) {
      ++full;
      open = 0;
    }
  }
  for (int32_t& group : groups) group = std::min(group, std::max(full - 1, 0));
  return groups;
}

ChiSquare GoodnessOfFit(const std::vector<int64_t>& counts, const std::vector<double>& weights) {
  if (weights.empty() && !counts.empty()) {
    return GoodnessOfFit(counts, std::vector<double>(counts.size(), 1));
  }
  if (weights.size() != counts.size()) throw std::invalid_argument("one weight a cell is needed");

  std::vector<size_t> cells;
  for (size_t i = 0; i < counts.size(); ++i) {
    if (weights[i] > 0) {
      cells.push_back(i);
    } else if (counts[i] > 0) {
      return {std::numeric_limits<double>::infinity(), static_cast<int64_t>(counts.size()) - 1, 0};
    }
  }
  std::stable_sort(cells.begin(), cells.end(),
                   [&](size_t i, size_t j) { return weights[i] < weights[j]; });

  const double samples = Sum(counts), total = Sum(weights);
  std::vector<double> observed, expected;
  double thin = 0;
  for (const size_t i : cells) {
    observed.push_back(counts[i]);
    expected.push_back(samples * (weights[i] / total));
    if (expected.back() < kLeastExpected * kSlack) thin += expected.back();
  }
  const std::vector<int32_t> groups = PoolNeighbours(expected, kLeastExpected);
  if (samples == 0 || 2 * thin > samples || (cells.size() > 1 && groups.back() == 0)) {
    throw TooFewSamples(fmt::format("{} samples are too few for a chi-square test on {} objects",
                                    samples, cells.size()));
  }

  observed = SumByGroup(observed, groups);
  expected = SumByGroup(expected, groups);
  double statistic = 0;
  for (size_t g = 0; g < expected.size(); ++g) {
    statistic += (observed[g] - expected[g]) * (observed[g] - expected[g]) / expected[g];
  }
  return WithPValue(statistic, groups.back());
}

ChiSquare TwoSampleTest(const std::vector<int64_t>& a, const std::vector<int64_t>& b,
                        double least) {
  if (a.size() != b.size()) throw std::invalid_argument("the samples need the same cells");
  const double m = Sum(a), n = Sum(b);
  if (m == 0 || n == 0) throw TooFewSamples("a two-sample test needs two samples");

  std::vector<double> expected;
  for (size_t i = 0; i < a.size(); ++i)
    expected.push_back((a[i] + b[i]) * std::min(m, n) / (m + n));
  const std::vector<int32_t> groups = PoolNeighbours(expected, least);
  if (groups.back() == 0 &&
      std::count_if(expected.begin(), expected.end(), [](double e) { return e > 0; }) > 1) {
    throw TooFewSamples(fmt::format("{} and {} samples are too few to compare", m, n));
  }

  const std::vector<double> x = SumByGroup(a, groups), y = SumByGroup(b, groups);
  double statistic = 0;
  for (size_t g = 0; g < x.size(); ++g) {
    const double difference = x[g] * n - y[g] * m;
    statistic += difference * difference / (m * n * (x[g] + y[g]));
  }
  return WithPValue(statistic, groups.back());
}

}  // namespace birkhoff
