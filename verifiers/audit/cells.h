// Observed counts beside expected ones, cell by cell.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "verifiers/report/report.h"

namespace birkhoff::audit {

using CellName = std::function<std::string(size_t)>;

struct Cells {
  // Counts among `samples` trials against their probabilities.
  static Cells Against(const std::vector<int64_t>& counts, const std::vector<double>& probabilities,
                       int64_t samples);
  // Counts among m trials against what the rates among n other trials would give.
  static Cells Between(const std::vector<int64_t>& a, int64_t m, const std::vector<int64_t>& b,
                       int64_t n);

  // The `count` cells of largest residual, the worst first.
  std::vector<size_t> Worst(size_t count) const;

  // The smallest of the cells' p-values, times their number. Only the worst few are computed.
  double Bonferroni(const std::function<double(size_t)>& p_value) const;

  // Fills the check's worst cells and its plot, which is in order of expectation if `sorted`.
  void Illustrate(Check& check, const CellName& name, bool sorted) const;

  std::vector<double> observed, expected, residuals;
};

// The signed root of the likelihood ratio for k successes in n trials. Unlike (k - np) / sd, it is
// close to normal for rare successes too.
double Residual(double k, double n, double p);
// The same for a successes in m trials against b in n.
double ResidualBetween(double a, double m, double b, double n);

// A name that fits a line of a report.
std::string Shortened(std::string name);

// Runs of neighbouring cells that are wide enough for a chi-square test: about 32 if the law
// allows, and each expecting at least 10.
class Bins {
 public:
  explicit Bins(const std::vector<double>& expected);

  size_t size() const { return firsts_.size() - 1; }

  template <typename T>
  std::vector<T> Sum(const std::vector<T>& by_cell) const {
    std::vector<T> sums(size());
    for (size_t bin = 0; bin < size(); ++bin) {
      for (size_t i = firsts_[bin]; i < firsts_[bin + 1]; ++i) sums[bin] += by_cell[i];
    }
    return sums;
  }

  // Names a bin by its first and last cells.
  CellName Names(CellName name) const;

 private:
  std::vector<size_t> firsts_;
};

}  // namespace birkhoff::audit
