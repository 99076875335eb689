#include "verifiers/audit/cells.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "verifiers/statistics/chi_square.h"

namespace birkhoff::audit {
namespace {

constexpr size_t kWorstShown = 5, kWorstTested = 32, kMostPlotted = 1000, kLongestName = 200;

std::vector<size_t> Identity(size_t size) {
  std::vector<size_t> order(size);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

}  // namespace

std::string Shortened(std::string name) {
  if (name.size() <= kLongestName) return name;
  size_t end = kLongestName;
  while ((name[end] & 0xC0) == 0x80) --end;  // not inside a UTF-8 character
  return name.substr(0, end) + "...";
}

double Residual(double k, double n, double p) {
  p = std::clamp(p, 1e-15, 1 - 1e-15);
  const auto term = [](double seen, double due) {
    return seen > 0 ? seen * std::log(seen / due) : 0;
  };
  const double ratio = 2 * (term(k, n * p) + term(n - k, n * (1 - p)));
  return std::copysign(std::sqrt(std::max(ratio, 0.0)), k - n * p);
}

double ResidualBetween(double a, double m, double b, double n) {
  const double rate = (a + b) / (m + n), own = Residual(a, m, rate);
  return std::copysign(std::hypot(own, Residual(b, n, rate)), own);
}

Cells Cells::Against(const std::vector<int64_t>& counts, const std::vector<double>& probabilities,
                     int64_t samples) {
  Cells cells{{counts.begin(), counts.end()}};
  for (size_t i = 0; i < counts.size(); ++i) {
    cells.expected.push_back(samples * probabilities[i]);
    cells.residuals.push_back(Residual(counts[i], samples, probabilities[i]));
  }
  return cells;
}

Cells Cells::Between(const std::vector<int64_t>& a, int64_t m, const std::vector<int64_t>& b,
                     int64_t n) {
  Cells cells{{a.begin(), a.end()}};
  for (size_t i = 0; i < a.size(); ++i) {
    cells.expected.push_back(static_cast<double>(b[i]) * m / n);
    cells.residuals.push_back(ResidualBetween(a[i], m, b[i], n));
  }
  return cells;
}

std::vector<size_t> Cells::Worst(size_t count) const {
  std::vector<size_t> order = Identity(residuals.size());
  std::stable_sort(order.begin(), order.end(), [&](size_t i, size_t j) {
    return std::abs(residuals[i]) > std::abs(residuals[j]);
  });
  order.resize(std::min(count, order.size()));
  return order;
}

double Cells::Bonferroni(const std::function<double(size_t)>& p_value) const {
  double least = 1;
  for (const size_t i : Worst(kWorstTested)) least = std::min(least, residuals.size() * p_value(i));
  return least;
}

void Cells::Illustrate(Check& check, const CellName& name, bool sorted) const {
  const auto frequency = [&](size_t i) {
    return Frequency{Shortened(name(i)), observed[i], expected[i], residuals[i]};
  };
  for (const size_t i : Worst(kWorstShown)) check.worst.push_back(frequency(i));
  std::vector<size_t> order = Identity(residuals.size());
  if (sorted) {
    std::stable_sort(order.begin(), order.end(),
                     [&](size_t i, size_t j) { return expected[i] < expected[j]; });
  }
  const size_t plotted = std::min(order.size(), kMostPlotted);
  for (size_t k = 0; k < plotted; ++k)
    check.plot.push_back(frequency(order[k * order.size() / plotted]));
}

Bins::Bins(const std::vector<double>& expected) {
  const double least = 2 * kLeastExpected;
  const double total = std::accumulate(expected.begin(), expected.end(), 0.0);
  std::vector<int32_t> bins = PoolNeighbours(expected, std::max(least, total / 40));
  if (!bins.empty() && bins.back() < 3) bins = PoolNeighbours(expected, least);
  for (size_t i = 0; i < bins.size(); ++i) {
    if (i == 0 || bins[i] != bins[i - 1]) firsts_.push_back(i);
  }
  firsts_.push_back(bins.size());
}

CellName Bins::Names(CellName name) const {
  return [name = std::move(name), firsts = firsts_](size_t bin) {
    const size_t first = firsts[bin], last = firsts[bin + 1] - 1;
    return first == last ? name(first) : name(first) + " to " + name(last);
  };
}

}  // namespace birkhoff::audit
