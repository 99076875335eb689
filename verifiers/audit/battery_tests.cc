// Compares two sets of samples statistic by statistic. Each p-value is Fisher's exact one, or a
// bound on that of a permutation test, so it holds for discrete and heavy-tailed statistics alike.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>

#include "verifiers/audit/pool.h"
#include "verifiers/audit/suspects.h"
#include "verifiers/audit/tests.h"
#include "verifiers/statistics/exact_tests.h"

namespace birkhoff::audit {
namespace {

constexpr int kTails = 8, kSlices = 16, kRanges = 3 * kTails + kSlices + 1, kLargestModulus = 16;
constexpr int kResidues = kLargestModulus * (kLargestModulus + 1) / 2 - 1;
constexpr size_t kMostCorrelated = 320;
constexpr double kBytesAValue = 28;  // in a profile, in the pool and in the discriminant

double Mean(std::span<const double> x) {
  return std::accumulate(x.begin(), x.end(), 0.0) / x.size();
}

double Covariance(std::span<const double> x, std::span<const double> y) {
  const double x_mean = Mean(x), y_mean = Mean(y);
  double sum = 0;
  for (size_t i = 0; i < x.size(); ++i) sum += (x[i] - x_mean) * (y[i] - y_mean);
  return sum / x.size();
}

double Deviation(std::span<const double> x) { return std::sqrt(Covariance(x, x)); }

double Correlation(std::span<const double> x, std::span<const double> y) {
  const double scale = Deviation(x) * Deviation(y);
  return scale > 0 ? Covariance(x, y) / scale : 0;
}

bool IsAny(const Column&) { return true; }
bool IsMain(const Column& column) { return column.statistic.role == Statistic::Role::kMain; }
bool IsMainAndWhole(const Column& column) { return IsMain(column) && column.whole; }

class BatteryTests {
 public:
  BatteryTests(const Pool& pool, Findings& findings)
      : pool_(pool),
        m_(pool.first),
        n_(pool.rows - pool.first),
        error_(1 / std::sqrt(pool.EffectiveSize())),
        findings_(findings) {}

  void Means() {
    Suspects suspects;
    const Scores ones(pool_.rows, 1);
    const size_t count = ForEach(IsAny, [&](const Column& x, double tries) {
      suspects.Consider(Z(x.scores, ones, Product(x.scores, x.scores), ones), tries, [&] {
        return Suspects::Answer{SubsetSumTest(x.scores, m_),
                                {"the mean of " + x.statistic.name, Mean(A(x)), Mean(B(x))}};
      });
    });
    Report("same means", suspects, fmt::format("{} statistics", count),
           BoundSensitivity("a statistic's mean off by {} deviations", error_,
                            kSubsetSumFactor * suspects.most_tries(), PooledShift));
  }

  void Spreads() {
    Suspects suspects;
    const size_t count = ForEach(IsAny, [&](const Column& x, double tries) {
      const Scores squares = Product(x.scores, x.scores);
      suspects.Consider(Z(x.scores, x.scores, squares, squares), tries, [&] {
        return Suspects::Answer{
            SubsetSumTest(Product(x.scores, x.scores), m_),
            {"the deviation of " + x.statistic.name, Deviation(A(x)), Deviation(B(x))}};
      });
    });
    Report("same spreads", suspects, fmt::format("{} statistics", count),
           BoundSensitivity("a statistic's deviation off by a factor of {}", error_ / std::sqrt(2),
                            kSubsetSumFactor * suspects.most_tries(),
                            [](double x) { return std::exp(x * (1 + x)); }));
  }

  // The lower, the upper and both tails of 1/4, 1/8, ... of the pool; its half; and equal slices.
  void Shapes() {
    Suspects suspects;
    const size_t count = ForEach(IsMain, [&](const Column& x, double tries) {
      std::vector<double> all = x.values, first(A(x).begin(), A(x).end());
      std::ranges::sort(all);
      std::ranges::sort(first);
      const auto between = [&](double low, double high, bool outside) {
        const auto in = [&](const std::vector<double>& sorted) -> int64_t {
          const int64_t inside =
              std::ranges::upper_bound(sorted, high) - std::ranges::lower_bound(sorted, low);
          return outside ? std::ssize(sorted) - inside : inside;
        };
        const int64_t here = in(first), anywhere = in(all);
        suspects.CompareRates(here, m_, anywhere - here, n_, tries * kRanges, [=, &x] {
          return fmt::format("{} {} {:.7g} to {:.7g}", x.statistic.name,
                             outside ? "outside" : "from", low, high);
        });
      };
      const size_t last = all.size() - 1;
      for (int k = 0; k < kTails; ++k) {
        const double low = all[last >> (k + 2)], high = all[last - (last >> (k + 2))];
        between(low, all[last], /*outside=*/true);
        between(all[0], high, /*outside=*/true);
        between(low, high, /*outside=*/true);
      }
      between(all[0], all[last / 2], /*outside=*/false);
      for (size_t k = 0; k < kSlices; ++k) {
        between(all[k * last / kSlices], all[(k + 1) * last / kSlices], /*outside=*/false);
      }
    });
    Report("same shapes", suspects,
           fmt::format("{} ranges of each of {} statistics", kRanges, count),
           NormalSensitivity("the chance of a statistic's upper half off by {}", 0.55 * error_,
                             suspects.most_tries()));
  }

  void Residues() {
    Suspects suspects;
    const size_t count = ForEach(IsMainAndWhole, [&](const Column& x, double tries) {
      std::array<std::map<int64_t, int64_t>, 2> seen;
      for (size_t i = 0; i < pool_.rows; ++i) ++seen[i < m_ ? 0 : 1][std::llround(x.values[i])];
      for (int64_t modulus = 2; modulus <= kLargestModulus; ++modulus) {
        std::array<std::array<int64_t, kLargestModulus>, 2> counts{};
        for (const int set : {0, 1}) {
          for (const auto& [value, times] : seen[set]) {
            const int64_t rest = value % modulus;
            counts[set][rest < 0 ? rest + modulus : rest] += times;
          }
        }
        for (int64_t r = 0; r < modulus; ++r) {
          suspects.CompareRates(counts[0][r], m_, counts[1][r], n_, tries * kResidues, [=, &x] {
            return fmt::format("{} = {} mod {}", x.statistic.name, r, modulus);
          });
        }
      }
    });
    Report("same residues", suspects,
           fmt::format("{} statistics, modulo 2 to {}", count, kLargestModulus),
           NormalSensitivity("the chance of a statistic's residue off by {}", 0.55 * error_,
                             suspects.most_tries()));
  }

  void Correlations() {
    std::vector<const Column*> columns;
    std::vector<Scores> squares;
    std::vector<std::array<Bits, 2>> halves;
    for (const Column& x : pool_.columns) {
      if (!IsMainAndWhole(x) || columns.size() == kMostCorrelated) continue;
      columns.push_back(&x);
      squares.push_back(Product(x.scores, x.scores));
      halves.push_back(AboveTheMedian(x));
    }
    const size_t pairs = columns.size() * (columns.size() - 1) / 2;
    Suspects suspects;
    for (size_t j = 0; j < columns.size(); ++j) {
      for (size_t i = 0; i < j; ++i) {
        const Column &x = *columns[i], &y = *columns[j];
        suspects.Consider(Z(x.scores, y.scores, squares[i], squares[j]), 2.0 * pairs, [&] {
          return Suspects::Answer{
              SubsetSumTest(Product(x.scores, y.scores), m_),
              {fmt::format("the correlation of {} and {}", x.statistic.name, y.statistic.name),
               Correlation(A(x), A(y)), Correlation(B(x), B(y))}};
        });
        suspects.CompareRates(Distance(halves[i][0], halves[j][0]), m_,
                              Distance(halves[i][1], halves[j][1]), n_, 2.0 * pairs, [&] {
                                return fmt::format("just one of {} and {} high", x.statistic.name,
                                                   y.statistic.name);
                              });
      }
    }
    Report(
        "same correlations", suspects, fmt::format("{} pairs of statistics", pairs),
        BoundSensitivity("a correlation of {} where there is none", error_,
                         kSubsetSumFactor * 2 * pairs, [](double x) { return x * (1 + x * x); }));
  }

 private:
  std::span<const double> A(const Column& x) const { return std::span(x.values).first(m_); }
  std::span<const double> B(const Column& x) const { return std::span(x.values).last(n_); }

  // By set and sample.
  std::array<Bits, 2> AboveTheMedian(const Column& x) const {
    std::vector<double> values = x.values;
    const auto median = values.begin() + std::ssize(values) / 2;
    std::ranges::nth_element(values, median);
    std::array<Bits, 2> above = {Bits(m_), Bits(n_)};
    for (size_t i = 0; i < pool_.rows; ++i) {
      if (x.values[i] > *median) above[i < m_ ? 0 : 1].Set(i < m_ ? i : i - m_);
    }
    return above;
  }

  // Visits the chosen columns, each with the number of tries that it pays for, and counts them.
  template <typename Visit>
  size_t ForEach(bool (*chosen)(const Column&), Visit visit) const {
    std::map<std::string, double> sizes;
    for (const Column& x : pool_.columns) {
      if (chosen(x)) ++sizes[x.statistic.group];
    }
    for (const Column& x : pool_.columns) {
      if (chosen(x)) visit(x, sizes.size() * sizes[x.statistic.group]);
    }
    return std::ranges::count_if(pool_.columns, chosen);
  }

  // How many deviations the first set's sum of x y is from that of a random subset.
  double Z(const Scores& x, const Scores& y, const Scores& xx, const Scores& yy) const {
    const double first = Dot(x.data(), y.data(), m_);
    const double mean = (first + Dot(x.data() + m_, y.data() + m_, n_)) / pool_.rows;
    const double variance = Dot(xx.data(), yy.data(), pool_.rows) / pool_.rows - mean * mean;
    return variance > 1e-6 ? (first - m_ * mean) * error_ / std::sqrt(variance) : 0;
  }

  void Report(const std::string& name, const Suspects& suspects, const std::string& detail,
              Sensitivity sensitivity) {
    suspects.Report(findings_, name, fmt::format("{}, in {} and {} samples", detail, m_, n_),
                    std::move(sensitivity));
  }

  const Pool& pool_;
  size_t m_, n_;
  double error_;  // of the difference of two means, in deviations
  Findings& findings_;
};

}  // namespace

void TestStatistics(const Pool& pool, Findings& findings, const Budget& budget) {
  BatteryTests tests(pool, findings);
  for (const auto test : {&BatteryTests::Means, &BatteryTests::Spreads, &BatteryTests::Shapes,
                          &BatteryTests::Residues, &BatteryTests::Correlations}) {
    budget.Check();
    (tests.*test)();
  }
}

void TestBattery(const Observer& observer, const Tally& a, const Tally& b, Findings& findings,
                 const Budget& budget) {
  budget.Require(kBytesAValue * (a.profiles.size() + b.profiles.size()) *
                     observer.battery().statistics().size(),
                 "comparing two sets of samples");
  TestPairsOfTiles(observer.expectations().problem.model(), a, b, findings, budget);
  const Pool pool(observer.battery().statistics(), a.profiles, b.profiles);
  TestStatistics(pool, findings, budget);
  if (std::min(a.samples, b.samples) > a.most_kept) {
    TestBatches(observer.battery(), a.batches, b.batches, findings);
  }
  budget.Check();
  TestDiscriminant(pool, findings);
  TestLookAlikes(pool, findings);
}

}  // namespace birkhoff::audit
