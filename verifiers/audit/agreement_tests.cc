#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "src/model/model.h"
#include "verifiers/audit/cells.h"
#include "verifiers/audit/tests.h"
#include "verifiers/statistics/chi_square.h"
#include "verifiers/statistics/exact_tests.h"

namespace birkhoff::audit {
namespace {

// Two samples of these sizes see a difference as well as one of this size sees a known law.
double EffectiveSize(const Tally& a, const Tally& b) {
  return 1 / (1.0 / a.samples + 1.0 / b.samples);
}

void CompareCounts(const std::string& name, const Tally& a, const std::vector<int64_t>& x,
                   const Tally& b, const std::vector<int64_t>& y, const std::string& things,
                   size_t count, const CellName& cell_name, Findings& findings) {
  try {
    const ChiSquare fit = TwoSampleTest(x, y, 2 * kLeastExpected);
    if (fit.degrees == 0) return findings.Skip(name, "too few samples differ");
    Check& check = findings.Test(
        name, fit.cautious_p_value,
        fmt::format("chi-square {:.1f} on {} degrees of freedom", fit.statistic, fit.degrees),
        ChiSquareSensitivity(fit.degrees, EffectiveSize(a, b), things, count));
    Cells::Between(x, a.samples, y, b.samples).Illustrate(check, cell_name, /*sorted=*/false);
  } catch (const TooFewSamples& error) {
    findings.Skip(name, error.what());
  }
}

void CompareObjects(const Expectations& e, const Tally& a, const Tally& b, Findings& findings) {
  if (!e.list) return findings.Skip("same objects", e.list.why_not);
  CompareCounts(
      "same objects", a, a.by_place, b, b.by_place, "objects", a.by_place.size(),
      [&](size_t i) { return e.problem.ToJson(e.list->objects()[i]); }, findings);
}

void CompareRanks(const Tally& a, const Tally& b, Findings& findings) {
  if (!a.rank_varies) return findings.Skip("same ranks", "there is no rank that varies");
  std::map<int64_t, std::pair<int64_t, int64_t>> both;
  for (const auto& [rank, count] : a.by_rank) both[rank].first = count;
  for (const auto& [rank, count] : b.by_rank) both[rank].second = count;
  const double share = 1.0 * std::min(a.samples, b.samples) / (a.samples + b.samples);
  std::vector<int64_t> ranks, x, y;
  std::vector<double> expected;
  for (const auto& [rank, counts] : both) {
    ranks.push_back(rank);
    x.push_back(counts.first);
    y.push_back(counts.second);
    expected.push_back(share * (counts.first + counts.second));
  }
  const Bins bins(expected);
  CompareCounts("same ranks", a, bins.Sum(x), b, bins.Sum(y), "ranks", ranks.size(),
                bins.Names([&](size_t i) { return fmt::format("rank {}", ranks[i]); }), findings);
}

void CompareTiles(const Model& model, const Tally& a, const Tally& b, Findings& findings) {
  if (a.by_tile.empty()) return findings.Skip("same tiles", "the objects have no tiles");
  const Cells cells = Cells::Between(a.by_tile, a.samples, b.by_tile, b.samples);
  const double p_value = cells.Bonferroni(
      [&](size_t i) { return FisherTest(a.by_tile[i], a.samples, b.by_tile[i], b.samples); });
  Check& check =
      findings.Test("same tiles", p_value, fmt::format("{} tiles", a.by_tile.size()),
                    NormalSensitivity("a tile's probability off by {}",
                                      0.5 / std::sqrt(EffectiveSize(a, b)), a.by_tile.size()));
  cells.Illustrate(
      check, [&](size_t i) { return model.tiles()->TileAt(i).name; }, /*sorted=*/true);
  check.tile_residuals = cells.residuals;
}

}  // namespace

void TestAgreement(const Observer& observer, const Tally& a, const Tally& b, Findings& findings) {
  CompareObjects(observer.expectations(), a, b, findings);
  CompareRanks(a, b, findings);
  CompareTiles(observer.expectations().problem.model(), a, b, findings);
}

}  // namespace birkhoff::audit
