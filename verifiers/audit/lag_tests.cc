#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "verifiers/audit/suspects.h"
#include "verifiers/audit/tests.h"
#include "verifiers/statistics/exact_tests.h"

namespace birkhoff::audit {
namespace {

// A correlation of fewer deviations is noise, which the effective number of samples leaves out.
constexpr double kClear = 5.5;

// Up to a tenth of the run.
int LastLag(int64_t count) { return static_cast<int>(std::min<int64_t>(kLags, (count + 9) / 10)); }

double Z(const Game& game) { return game.squares > 0 ? game.sum / std::sqrt(game.squares) : 0; }

// What a game of one level bets on: the score at one lag, or the sum of all up to it.
struct Bet {
  const Correlogram& level;
  int64_t block;  // samples in one step of the level
  int lag;
  bool window;
  Game game;
};

// A level joins in once it reaches beyond the one below.
std::vector<Bet> BetsOn(const Series& series) {
  std::vector<Bet> bets;
  if (series.levels.empty() || series.levels[0].Variance() == 0) return bets;
  int64_t block = 1;
  for (const Correlogram& level : series.levels) {
    const int first = block == 1 ? 1 : kLags / Series::kBlock, last = LastLag(level.count);
    if (first > last) break;
    for (int lag = first; lag <= last; ++lag) {
      bets.push_back({level, block, lag, false, {level.products[lag - 1], level.squares}});
    }
    for (size_t w = 0; w < level.windows.size(); ++w) {
      const int lag = Correlogram::kWindows[w];
      if (lag >= first && lag <= last) bets.push_back({level, block, lag, true, level.windows[w]});
    }
    block *= Series::kBlock;
  }
  return bets;
}

std::string NameOfSeries(const Battery& battery, size_t k) {
  const std::vector<size_t>& series = battery.series();
  return k < series.size() ? battery.statistics()[series[k]].name
                           : "the distance from the median of " + NameOfSeries(battery, 0);
}

void TestCorrelations(const Battery& battery, const Tally& tally, Findings& findings) {
  std::vector<std::pair<size_t, Bet>> bets;
  int varying = 0;
  int64_t reach = 0;
  for (size_t k = 0; k < tally.series.size(); ++k) {
    const size_t before = bets.size();
    for (const Bet& bet : BetsOn(tally.series[k])) {
      bets.emplace_back(k, bet);
      reach = std::max(reach, bet.block * bet.lag);
    }
    if (bets.size() > before) ++varying;
  }
  if (bets.empty()) return findings.Skip("lags", "too few samples differ");

  Suspects suspects;
  for (const auto& entry : bets) {
    suspects.Consider(Z(entry.second.game), bets.size(), [&] {
      const Bet& bet = entry.second;
      const double terms = 1.0 * bet.level.count * (bet.window ? bet.lag : 1);
      const std::string name =
          fmt::format("the correlation of {} at {} {}{}", NameOfSeries(battery, entry.first),
                      bet.window ? "lags up to" : "lag", bet.block * bet.lag,
                      bet.block > 1 ? fmt::format(", in sums of {}", bet.block) : "");
      return Suspects::Answer{FairGameTest(bet.game.sum, bet.game.squares, terms),
                              {name, bet.game.sum / terms, 0}};
    });
  }
  // Ranks keep about 0.9 of a correlation, and the last lag has a tenth fewer terms.
  suspects.Report(
      findings, "lags", fmt::format("{} statistics at lags up to {}", varying, reach),
      BoundSensitivity(fmt::format("a slow statistic's correlation of {{}} at a lag up to {}",
                                   LastLag(tally.samples)),
                       1.25 / std::sqrt(tally.samples), kFairGameFactor * bets.size()));
}

void TestOverlaps(const Overlaps& overlaps, Findings& findings) {
  const int lags = LastLag(overlaps.count);
  const double pairs = overlaps.count / 2.0;
  const Game& last = overlaps.games[lags - 1];
  if (overlaps.stakes == 0) return findings.Skip("overlaps", "too few samples differ");
  Suspects suspects;
  for (int k = 0; k < lags; ++k) {
    const Game& game = overlaps.games[k];
    suspects.Consider(Z(game), lags, [&, k] {
      return Suspects::Answer{
          FairGameTest(game.sum, game.squares, pairs),
          {fmt::format("the excess overlap at lag {}", k + 1), game.sum / pairs, 0}};
    });
  }
  // Each copy gains half a stake, and adds its square: c gain = z sqrt(squares + c gain^2). The
  // last factor allows for the samples before the lag, and for chance in the number of copies.
  const double gain = overlaps.stakes / pairs / 2;
  const auto share = [=, noise = last.squares / (gain * gain)](double z) {
    return 100 * (z * z / 2 + std::sqrt(z * z * z * z / 4 + z * z * noise)) / overlaps.count / 0.7;
  };
  suspects.Report(
      findings, "overlaps", fmt::format("shared tiles at lags up to {}", lags),
      BoundSensitivity(fmt::format("{{}}% of samples copied at one lag from 2 to {}", lags), 1,
                       kFairGameFactor * lags, share));
}

}  // namespace

void TestLags(const Observer& observer, const Tally& tally, Findings& findings) {
  TestCorrelations(observer.battery(), tally, findings);
  TestOverlaps(tally.overlaps, findings);
}

// The variance of a mean is that of independent samples times 1 + 2 (the sum of the correlations).
// The sum runs to the last lag that shows a clear one. On a higher level, the variance of its
// blocks holds the correlations within them. Nor are the samples worth more than those that are not
// copies.
uint64_t EffectiveSamples(const Tally& tally) {
  double longest = 1;
  for (const Series& series : tally.series) {
    for (const Bet& bet : BetsOn(series)) {
      if (Z(bet.game) < kClear) continue;
      double time = 1;
      for (int k = 0; k < bet.lag; ++k) time += 2 * bet.level.products[k] / bet.level.squares;
      time *= bet.level.Variance() / (bet.block * series.levels[0].Variance());
      longest = std::max(longest, time);
    }
  }
  const ChanceTest& repeats = tally.repeats.test;
  const double copies = repeats.PValue() < std::exp(-kClear * kClear / 2)
                            ? std::max(repeats.successes() - repeats.expected(), 0.0)
                            : 0;
  return std::llround(std::ceil(std::min(tally.samples / longest, tally.samples - copies)));
}

}  // namespace birkhoff::audit
