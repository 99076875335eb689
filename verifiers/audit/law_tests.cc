#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "src/methods/kasteleyn/kasteleyn.h"
#include "src/model/conditions/conditioned.h"
#include "src/model/model.h"
#include "verifiers/audit/cells.h"
#include "verifiers/audit/tests.h"
#include "verifiers/statistics/chi_square.h"
#include "verifiers/statistics/distributions.h"
#include "verifiers/statistics/exact_tests.h"

namespace birkhoff::audit {
namespace {

// The exact binomial test, for a probability that is right only to within rounding.
double RoundedBinomialTest(int64_t k, int64_t n, double p) {
  const double tolerance = 100 * kEdgeProbabilityTolerance;
  return std::min({1.0, 2 * BinomialAtLeast(k, n, std::clamp(p + tolerance, 0.0, 1.0)),
                   2 * BinomialAtMost(k, n, std::clamp(p - tolerance, 0.0, 1.0))});
}

class LawTests {
 public:
  LawTests(const Observer& observer, const Tally& tally, Findings& findings)
      : observer_(observer),
        e_(observer.expectations()),
        model_(e_.problem.model()),
        tally_(tally),
        n_(tally.samples),
        findings_(findings) {}

  void Objects() {
    if (!e_.list) return findings_.Skip("objects", e_.list.why_not);
    Fit("objects", "brute force", tally_.by_place, e_.list_probabilities, /*sorted=*/true,
        "objects", tally_.by_place.size(),
        [&](size_t i) { return e_.problem.ToJson(e_.list->objects()[i]); });
  }

  void Ranks() {
    if (!e_.ranks) {
      findings_.Skip("rank", e_.ranks.why_not);
      findings_.Skip("mean rank", e_.ranks.why_not);
      return RankSymmetry();
    }
    const RankLaw& law = *e_.ranks;
    std::vector<int64_t> counts(law.probabilities.size());
    double sum = 0, squares = 0;
    for (const auto& [rank, count] : tally_.by_rank) {
      if (!counts.empty()) counts.at(rank) = count;
      sum += static_cast<double>(rank) * count;
      squares += (rank - law.mean) * (rank - law.mean) * count;
    }
    if (!counts.empty()) {
      Histogram("rank", law.source, counts, law.probabilities, "ranks",
                [](size_t rank) { return fmt::format("rank {}", rank); });
    } else if (e_.weighted || law.variance == 0) {
      findings_.Skip("rank", "there are too many ranks to list");
    } else {
      // These laws have lighter tails than the normal law, so its test errs on the safe side.
      const double tail = ChiSquareTail(squares / law.variance, n_);
      findings_.Test(
          "rank variance", 2 * std::min(tail, 1 - tail),
          fmt::format("{:.6g}, and {} gives {:.6g}", squares / n_, law.source, law.variance),
          BoundSensitivity("a variance off by {}%", std::sqrt(2.0 / n_), 1,
                           [](double x) { return 100 * std::expm1(x); }));
    }
    findings_.Test("mean rank", MeanTest(sum / n_, n_, law.cumulant),
                   fmt::format("{:.8g}, and {} gives {:.8g}", sum / n_, law.source, law.mean),
                   // Chernoff's bound gives away about a factor of ten.
                   NormalSensitivity("a mean off by {}", std::sqrt(law.variance / n_), 10));
  }

  void Tiles() {
    if (!e_.tiles) return findings_.Skip("tiles", e_.tiles.why_not);
    const std::vector<double>& probabilities = e_.tiles->probabilities;
    const Cells cells = Cells::Against(tally_.by_tile, probabilities, n_);
    const double p_value = cells.Bonferroni(
        [&](size_t i) { return RoundedBinomialTest(tally_.by_tile[i], n_, probabilities[i]); });
    Check& check =
        findings_.Test("tiles", p_value,
                       fmt::format("{} tiles against {}", probabilities.size(), e_.tiles->source),
                       NormalSensitivity("a tile's probability off by {}", 0.5 / std::sqrt(n_),
                                         probabilities.size()));
    cells.Illustrate(
        check, [&](size_t i) { return model_.tiles()->TileAt(i).name; }, /*sorted=*/true);
    check.tile_residuals = cells.residuals;
  }

  void Refined() {
    if (!e_.refined) return;
    const RefinedCount& law = *e_.refined;
    if (!IsUniform()) return findings_.Skip(law.name, "the refined count is for the uniform law");
    Histogram(law.name, "the refined count", tally_.by_refined,
              RankLawFromWeights("", law.log_counts).probabilities, law.unit + "s",
              [&](size_t k) { return fmt::format("{} {}", law.unit, k); });
  }

  void Ordinals() {
    if (e_.weighted) return findings_.Skip("ordinals", "the law has weights");
    if (!e_.recursion) return findings_.Skip("ordinals", e_.recursion.why_not);
    const mpz_class count = e_.recursion->count().get_num();
    std::vector<double> probabilities;
    for (const int odd : {0, 1}) {
      const auto below = [&](int range) -> mpz_class {
        return ((count * range + kOrdinalRanges - 1) / kOrdinalRanges + 1 - odd) / 2;
      };
      for (int range = 0; range < kOrdinalRanges; ++range) {
        probabilities.push_back(std::exp(Log(below(range + 1) - below(range)) - Log(count)));
      }
    }
    Histogram("ordinals", "the uniform law", tally_.by_ordinal_cell, probabilities,
              "classes of ordinals", [](size_t i) {
                return fmt::format("{} ordinals in part {}/{}", i < kOrdinalRanges ? "even" : "odd",
                                   i % kOrdinalRanges + 1, kOrdinalRanges);
              });
  }

  void Balance() {
    if (model_.spec().law.rank) return findings_.Skip("balance", "the rank is fixed");
    if (model_.lattice() == nullptr) return findings_.Skip("balance", model_.WhyNoLattice());
    const std::vector<MoveClass>& classes = observer_.move_classes();
    if (classes.empty()) return findings_.Skip("balance", "there is only one object");
    const auto pairs = [&](size_t i) { return tally_.by_move[2 * i] + tally_.by_move[2 * i + 1]; };
    Cells cells;
    double most = 1;
    for (size_t i = 0; i < classes.size(); ++i) {
      cells.observed.push_back(tally_.by_move[2 * i + 1]);
      cells.expected.push_back(pairs(i) * classes[i].upper_chance);
      cells.residuals.push_back(Residual(cells.observed[i], pairs(i), classes[i].upper_chance));
      most = std::max<double>(most, pairs(i));
    }
    const double p_value = cells.Bonferroni([&](size_t i) {
      return RoundedBinomialTest(tally_.by_move[2 * i + 1], pairs(i), classes[i].upper_chance);
    });
    Check& check = findings_.Test(
        "balance", p_value,
        fmt::format("moves up against moves down, in {} classes", classes.size()),
        NormalSensitivity("every coin's chance off by {}", 0.5 / std::sqrt(most), classes.size()));
    const auto name = [&](size_t i) {
      return fmt::format("moves down to {} heights in the class of site {}",
                         classes[i].parity == 0 ? "even" : "odd", classes[i].first_site);
    };
    cells.Illustrate(check, name, /*sorted=*/false);
  }

 private:
  bool IsUniform() const { return !e_.weighted && !model_.spec().law.rank; }

  void RankSymmetry() {
    // A symmetry of a sublattice need not respect the ranks that it has from the whole.
    if (HasConditions(model_.spec())) return;
    const bool stated = model_.spec().law.q.value_or(1) == 1 && e_.definition->SelfDual();
    if (!tally_.rank_varies || !(stated || observer_.battery().self_dual())) return;
    const int64_t top = *model_.TopRank();
    int64_t above = 0, below = 0;
    for (const auto& [rank, count] : tally_.by_rank) {
      if (2 * rank > top) above += count;
      if (2 * rank < top) below += count;
    }
    findings_.Test("rank symmetry", BinomialTest(above, above + below, 0.5),
                   fmt::format("{} ranks above the middle and {} below", above, below),
                   NormalSensitivity("a share of high ranks off by {}", 0.5 / std::sqrt(n_)));
  }

  void Histogram(const std::string& name, const std::string& source,
                 const std::vector<int64_t>& counts, const std::vector<double>& probabilities,
                 const std::string& things, const CellName& cell_name) {
    std::vector<double> expected = probabilities;
    for (double& cell : expected) cell *= n_;
    const Bins bins(expected);
    if (bins.size() < 2) return findings_.Skip(name, "too few samples are expected to differ");
    Fit(name, source, bins.Sum(counts), bins.Sum(probabilities), /*sorted=*/false, things,
        std::ranges::count_if(probabilities, [](double p) { return p > 0; }),
        bins.Names(cell_name));
  }

  void Fit(const std::string& name, const std::string& source, const std::vector<int64_t>& counts,
           const std::vector<double>& probabilities, bool sorted, const std::string& things,
           size_t count, const CellName& cell_name) {
    if (counts.size() == 1) return findings_.Skip(name, "there is only one object");
    try {
      const ChiSquare fit = GoodnessOfFit(counts, probabilities);
      Check& check =
          findings_.Test(name, fit.cautious_p_value,
                         fmt::format("chi-square {:.1f} on {} degrees of freedom, against {}",
                                     fit.statistic, fit.degrees, source),
                         ChiSquareSensitivity(fit.degrees, n_, things, count));
      Cells::Against(counts, probabilities, n_).Illustrate(check, cell_name, sorted);
    } catch (const TooFewSamples& error) {
      findings_.Skip(name, error.what());
    }
  }

  const Observer& observer_;
  const Expectations& e_;
  const Model& model_;
  const Tally& tally_;
  int64_t n_;
  Findings& findings_;
};

}  // namespace

void TestLaw(const Observer& observer, const Tally& tally, Findings& findings) {
  LawTests tests(observer, tally, findings);
  tests.Objects();
  tests.Ranks();
  tests.Tiles();
  tests.Refined();
  tests.Ordinals();
  tests.Balance();
}

}  // namespace birkhoff::audit
