#include "verifiers/statistics/chi_square.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <stdexcept>

#include "verifiers/statistics/distributions.h"
#include "verifiers/statistics/exact_tests.h"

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

ChiSquare Pearson(const std::vector<double>& observed, const std::vector<double>& expected,
                  int64_t degrees) {
  if (degrees == 0) return {};
  double statistic = 0, ratio = 0, williams = 1;
  for (size_t i = 0; i < expected.size(); ++i) {
    const double excess = observed[i] - expected[i];
    statistic += excess * excess / expected[i];
    if (observed[i] > 0) ratio += 2 * observed[i] * std::log1p(excess / expected[i]);
    williams += 1 / (6 * degrees * expected[i]);
  }
  const double p_value = ChiSquareTail(statistic, degrees);
  return {statistic, degrees, p_value, std::max(p_value, ChiSquareTail(ratio / williams, degrees))};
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
      return {std::numeric_limits<double>::infinity(), std::ssize(counts) - 1, 0, 0};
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
  ChiSquare fit = Pearson(observed, expected, groups.back());
  if (fit.degrees == 1)
    fit.cautious_p_value = BinomialTest(observed[0], samples, expected[0] / samples);
  return fit;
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
  std::vector<double> observed;
  expected.clear();
  for (size_t g = 0; g < x.size(); ++g) {
    const double share = (x[g] + y[g]) / (m + n);
    observed.insert(observed.end(), {x[g], y[g]});
    expected.insert(expected.end(), {share * m, share * n});
  }
  ChiSquare fit = Pearson(observed, expected, groups.back());
  if (fit.degrees == 1) fit.cautious_p_value = FisherTest(x[0], m, y[0], n);
  return fit;
}

}  // namespace birkhoff
