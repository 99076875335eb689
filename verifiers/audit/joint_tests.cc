// The two tests that take a whole row of the pool at once.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <map>
#include <numeric>
#include <tuple>

#include "verifiers/audit/mix.h"
#include "verifiers/audit/pool.h"
#include "verifiers/audit/tests.h"
#include "verifiers/statistics/exact_tests.h"

namespace birkhoff::audit {
namespace {

constexpr double kRidge = 0.3;
constexpr int kIterations = 12;
constexpr size_t kMostPoints = 4000;  // of each set

// The sum of the columns times their weights.
Scores Combine(const std::vector<Scores>& columns, const std::vector<double>& weights) {
  Scores sum(columns[0].size());
  for (size_t k = 0; k < columns.size(); ++k) {
    const auto weight = static_cast<float>(weights[k]);
    for (size_t i = 0; i < sum.size(); ++i) sum[i] += weight * columns[k][i];
  }
  return sum;
}

// Roughly solves (covariance + ridge) weights = target, by conjugate gradients.
std::vector<double> FitWeights(const std::vector<Scores>& columns, std::vector<double> rest) {
  const auto dot = [](const std::vector<double>& x, const std::vector<double>& y) {
    return std::inner_product(x.begin(), x.end(), y.begin(), 0.0);
  };
  std::vector<double> weights(rest.size()), direction = rest, image(rest.size());
  for (int round = 0; round < kIterations && dot(rest, rest) > 1e-12; ++round) {
    const Scores sum = Combine(columns, direction);
    for (size_t k = 0; k < image.size(); ++k) {
      image[k] =
          Dot(columns[k].data(), sum.data(), sum.size()) / sum.size() + kRidge * direction[k];
    }
    const double before = dot(rest, rest), step = before / dot(direction, image);
    for (size_t k = 0; k < image.size(); ++k) {
      weights[k] += step * direction[k];
      rest[k] -= step * image[k];
    }
    const double turn = dot(rest, rest) / before;
    for (size_t k = 0; k < image.size(); ++k) direction[k] = rest[k] + turn * direction[k];
  }
  return weights;
}

struct Point {
  std::array<uint8_t, kSketchSize> at;
  uint64_t key;  // random, to break ties
  bool first;
};

int Distance(const Point& x, const Point& y) {
  int distance = 0;
  for (int k = 0; k < kSketchSize; ++k) distance += std::abs(x.at[k] - y.at[k]);
  return distance;
}

struct Pairing {
  double p_value = 1;
  Frequency cell;
};

// Pairs the points off, the closest first, without a look at their sets. Each pair is then from the
// first set with a chance that the pairs before it determine. By Ville's inequality, the test of
// these chances may stop wherever it looks worst.
Pairing PairOff(std::vector<Point> points) {
  std::ranges::sort(points, {}, &Point::key);
  std::vector<std::tuple<int, size_t, size_t>> pairs;  // each point with the nearest before it
  for (size_t j = 1; j < points.size(); ++j) {
    int least = Distance(points[0], points[j]);
    size_t nearest = 0;
    for (size_t i = 1; i < j; ++i) {
      const int distance = Distance(points[i], points[j]);
      if (distance > least) continue;
      least = distance;
      nearest = i;
    }
    pairs.emplace_back(least, nearest, j);
  }
  std::ranges::sort(pairs);

  Pairing worst;
  ChanceTest test(/*only_excess=*/true);
  std::vector<bool> paired(points.size());
  double left = points.size(), firsts = std::ranges::count(points, true, &Point::first);
  int count = 0;
  for (const auto& [distance, i, j] : pairs) {
    if (paired[i] || paired[j]) continue;
    paired[i] = paired[j] = true;
    test.Add(points[i].first && points[j].first, firsts * (firsts - 1) / (left * (left - 1)));
    firsts -= (points[i].first ? 1 : 0) + (points[j].first ? 1 : 0);
    left -= 2;
    const double p_value = test.PValue();
    if (++count > 1 && p_value >= worst.p_value) continue;
    worst = {
        p_value,
        {fmt::format("of the {} closest pairs", count), 1.0 * test.successes(), test.expected(),
         (test.successes() - test.expected()) / std::sqrt(std::max(test.variance(), 1e-9))}};
  }
  return worst;
}

}  // namespace

// The weights see the sets of the even rows only, and the test those of the odd rows.
void TestDiscriminant(const Pool& pool, Findings& findings) {
  if (pool.columns.empty()) return findings.Skip("discriminant", "too few statistics vary");
  const size_t tested = pool.first / 2, others = pool.rows / 2 - tested;
  if (std::min(tested, others) < 2) return findings.Skip("discriminant", "too few samples");
  std::vector<Scores> columns;
  for (const Column& x : pool.columns) {
    columns.push_back(x.scores);
    if (x.statistic.role != Statistic::Role::kMain) continue;
    const Scores squares = Product(x.scores, x.scores);
    columns.push_back(Standardise(std::vector<double>(squares.begin(), squares.end())));
  }
  Scores contrast(pool.rows);
  const size_t fitted = pool.first - tested, fitted_others = pool.rows - pool.first - others;
  for (size_t i = 0; i < pool.rows; i += 2) {
    contrast[i] = i < pool.first ? 1.0F / fitted : -1.0F / fitted_others;
  }
  std::vector<double> differences(columns.size());
  for (size_t k = 0; k < columns.size(); ++k) {
    differences[k] = Dot(columns[k].data(), contrast.data(), pool.rows);
  }
  const Scores sum = Combine(columns, FitWeights(columns, differences));

  std::vector<double> held_out;
  for (size_t i = 1; i < pool.rows; i += 2) held_out.push_back(sum[i]);
  const Scores scores = Standardise(held_out);
  const double size = pool.EffectiveSize() / 2;
  const double gap = std::accumulate(scores.begin(), scores.begin() + tested, 0.0) / size;
  // A shift d is fitted with an error of sqrt(columns / size), and then tested as a shift of
  // d^2 / sqrt(d^2 + columns / size). At worst all statistics move as one, and d is their own
  // shift.
  const auto shift = [noise = columns.size() / size](double x) {
    return std::sqrt(x * x / 2 + std::sqrt(x * x * x * x / 4 + x * x * noise));
  };
  findings.Test("discriminant", SubsetSumTest(scores, tested),
                fmt::format("a blend of {} statistics and squares, fitted on half of the samples, "
                            "parts the other half by {:.2f} deviations",
                            columns.size(), gap),
                BoundSensitivity("the statistics' means off by {} deviations rms",
                                 1 / std::sqrt(size), kSubsetSumFactor, shift));
}

void TestLookAlikes(const Pool& pool, Findings& findings) {
  std::map<std::string, std::vector<const Scores*>> sketches;
  for (const Column& x : pool.columns) {
    if (x.statistic.role == Statistic::Role::kSketch)
      sketches[x.statistic.group].push_back(&x.scores);
  }
  if (sketches.empty()) return findings.Skip("look-alikes", "too few statistics vary");
  const size_t m = std::min(pool.first, kMostPoints);
  const size_t n = std::min(pool.rows - pool.first, kMostPoints);
  if (m < 2) return findings.Skip("look-alikes", "too few samples");
  double p_value = 1;
  std::vector<Frequency> worst;
  for (const auto& [group, columns] : sketches) {
    std::vector<Point> points(m + n);
    for (size_t i = 0; i < m + n; ++i) {
      const size_t row = i < m ? i : pool.first + i - m;
      Point& point = points[i] = {.key = i, .first = i < m};
      for (size_t k = 0; k < columns.size(); ++k) {
        point.at[k] = static_cast<uint8_t>(128 + 31 * (*columns[k])[row]);
        point.key = Mix(point.key, point.at[k]);
      }
    }
    Pairing pairing = PairOff(std::move(points));
    p_value = std::min(p_value, sketches.size() * pairing.p_value);
    pairing.cell.name =
        fmt::format("pairs within the first set, {} by {}", pairing.cell.name, group);
    worst.push_back(pairing.cell);
  }
  std::ranges::sort(worst, std::greater(), &Frequency::residual);
  // Each such pair multiplies the boldest of 16 bets by 1 / chance.
  const double gain = -2 * std::log(1.0 * m / (m + n)), bets = 16.0 * sketches.size();
  findings
      .Test("look-alikes", p_value, fmt::format("among {} and {} samples", m, n),
            {fmt::format("{{}} pairs among {} samples that are closer than any by chance", m),
             [=](double level) { return std::ceil(std::log(bets / level) / gain); }})
      .worst = std::move(worst);
}

}  // namespace birkhoff::audit
