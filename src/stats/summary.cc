#include "src/stats/summary.h"

#include <fmt/format.h>

#include <cmath>

namespace birkhoff {
namespace {

Estimate Proportion(uint64_t count, uint64_t samples) {
  if (samples == 0) return {};
  const double n = samples, p = count / n;
  if (samples == 1) return {p, Estimate().value};
  return {p, std::sqrt(p * ((samples - count) / n) / (n - 1))};
}

// The mean and the variance, from the sums of the first four powers.
std::pair<Estimate, Estimate> Moments(const std::array<mpz_class, 4>& sums, uint64_t samples) {
  if (samples == 0) return {};
  const auto& [s1, s2, s3, s4] = sums;
  const double n = samples, mean = s1.get_d() / n;
  if (samples == 1) return {{mean, Estimate().value}, {}};
  // n^2 and n^4 times the sample's second and fourth central moments.
  const mpz_class second = samples * s2 - s1 * s1;
  const mpz_class fourth =
      ((samples * s4 - 4 * s1 * s3) * samples + 6 * s1 * s1 * s2) * samples - 3 * s1 * s1 * s1 * s1;
  const double variance = second.get_d() / (n * (n - 1));
  // The variance of `variance` is (mu4 - sigma^4 (n - 3) / (n - 1)) / n.
  const mpz_class spread = (fourth - second * second) * (samples - 1) + 2 * second * second;
  return {{mean, std::sqrt(variance / n)},
          {variance, std::sqrt(spread.get_d() / (n * (n - 1))) / (n * n)}};
}

}  // namespace

Summary Summarise(const Statistics& statistics) {
  const auto& [subject, run, tally] = statistics;
  const std::string_view samples = tally.samples == 1 ? "sample" : "samples";
  Summary summary{run.method == kSavedSamples ? fmt::format("{} saved {}", tally.samples, samples)
                                              : fmt::format("{} {} by {}, seed {}", tally.samples,
                                                            samples, run.method, run.seed),
                  run.method};
  for (const uint64_t count : tally.tiles)
    summary.tiles.push_back(Proportion(count, tally.samples));
  for (const PowerSums& sums : tally.heights) {
    const auto [mean, variance] =
        Moments({ToMpz(sums[0]), ToMpz(sums[1]), ToMpz(sums[2]), ToMpz(sums[3])}, tally.samples);
    summary.heights.push_back(mean);
    summary.variances.push_back(variance);
  }
  if (tally.ranks.empty()) return summary;
  std::array<mpz_class, 4> sums;
  for (const auto& [rank, count] : tally.ranks) {
    summary.ranks[rank] = Proportion(count, tally.samples);
    mpz_class term = count;
    for (mpz_class& sum : sums) sum += term *= rank;
  }
  std::tie(summary.mean_rank, summary.rank_variance) = Moments(sums, tally.samples);
  return summary;
}

mpz_class ToMpz(__int128 number) {
  return (mpz_class(static_cast<int64_t>(number >> 64)) << 64) + static_cast<uint64_t>(number);
}

}  // namespace birkhoff
