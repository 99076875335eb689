// Two tiles may each have the right probability, and yet depend on one another wrongly.
#include <fmt/format.h>

#include <cmath>

#include "src/model/model.h"
#include "verifiers/audit/suspects.h"
#include "verifiers/audit/tests.h"

namespace birkhoff::audit {
namespace {

// For each bit of the fingerprints, its value in each sample.
std::vector<Bits> Transpose(const std::vector<Bits>& rows) {
  std::vector<Bits> columns(rows[0].size(), Bits(rows.size()));
  for (size_t i = 0; i < rows.size(); ++i) {
    for (size_t k = 0; k < columns.size(); ++k) {
      if (rows[i][k]) columns[k].Set(i);
    }
  }
  return columns;
}

std::string NameOfPair(const Model& model, int32_t i, int32_t j) {
  if (model.TileCount() == 0) {
    const int32_t stride = FingerprintStride(EntriesOf(model));
    return fmt::format("just one of the entries {} and {} high", i * stride + 1, j * stride + 1);
  }
  const int32_t stride = FingerprintStride(model.TileCount());
  return fmt::format("just one of {} and {}", Shortened(model.tiles()->TileAt(i * stride).name),
                     Shortened(model.tiles()->TileAt(j * stride).name));
}

}  // namespace

void TestPairsOfTiles(const Model& model, const Tally& a, const Tally& b, Findings& findings,
                      const Budget& budget) {
  const std::vector<Bits> x = Transpose(a.fingerprints), y = Transpose(b.fingerprints);
  const int64_t m = std::ssize(a.fingerprints), n = std::ssize(b.fingerprints);
  std::vector<int32_t> varying;
  for (int32_t k = 0; k < std::ssize(x); ++k) {
    if ((x[k].Count() + y[k].Count()) % (m + n) != 0) varying.push_back(k);
  }
  if (varying.size() < 2) return findings.Skip("same pairs", "too few statistics vary");

  const size_t pairs = varying.size() * (varying.size() - 1) / 2;
  const double error = std::sqrt(1.0 / m + 1.0 / n);
  Suspects suspects;
  for (const int32_t j : varying) {
    budget.Check();
    const double bar = suspects.LeastOfInterest(pairs) * error;
    for (const int32_t i : varying) {
      if (i == j) break;
      const int64_t here = Distance(x[i], x[j]), there = Distance(y[i], y[j]);
      const double rate = 1.0 * (here + there) / (m + n), gap = 1.0 * here / m - 1.0 * there / n;
      if (gap * gap < bar * bar * rate * (1 - rate)) continue;
      suspects.CompareRates(here, m, there, n, pairs,
                            [&, i, j] { return NameOfPair(model, i, j); });
    }
  }
  suspects.Report(
      findings, "same pairs", fmt::format("{} pairs, in {} and {} samples", pairs, m, n),
      NormalSensitivity("the chance of just one of two tiles off by {}", 0.55 * error, pairs));
}

}  // namespace birkhoff::audit
