#include "verifiers/audit/lags.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "verifiers/audit/mix.h"

namespace birkhoff::audit {
namespace {

void AddMultiple(double* __restrict sums, const double* __restrict terms, double factor) {
  for (int k = 0; k < kLags; ++k) sums[k] += factor * terms[k];
}

}  // namespace

double Correlogram::Add(double value, uint64_t random) {
  const double deviation = value - mean;
  mean += deviation / ++count;
  squared_deviations += deviation * (value - mean);

  if (sorted.size() == kRankedAmong) sorted.clear();
  const auto [low, high] = std::equal_range(sorted.begin(), sorted.end(), value);
  const double place = (low - sorted.begin()) + (high - low + 1) * (0x1p-53 * (random >> 11));
  const double score = std::numbers::sqrt3 * (2 * place / (sorted.size() + 1) - 1);
  sorted.insert(high, value);

  AddMultiple(products.data(), &recent[newest], score);
  for (size_t w = 0; w < kWindows.size(); ++w) {
    windows[w].sum += score * window_sums[w];
    windows[w].squares += window_sums[w] * window_sums[w];
    window_sums[w] += score - recent[newest + kWindows[w] - 1];
  }
  newest = (newest + kLags - 1) % kLags;
  recent[newest] = recent[newest + kLags] = score;
  squares += score * score;
  return score;
}

double Series::Add(double value, uint64_t random) {
  double first_score = 0;
  for (size_t j = 0;; ++j) {
    if (j == levels.size()) {
      levels.emplace_back();
      open_sums.push_back(0);
    }
    const double score = levels[j].Add(value, Mix(random, j));
    if (j == 0) first_score = score;
    open_sums[j] += value;
    if (levels[j].count % kBlock != 0) return first_score;
    value = open_sums[j];
    open_sums[j] = 0;
  }
}

// Let c and d lie a lag before a and b. The gain is |a - d| + |b - c| - |a - c| - |b - d|, in a
// unit that does not depend on the order of a and b. At lag 1, where d is a itself, its terms are
// left out.
void Overlaps::Add(const Bits& fingerprint) {
  const auto at = [&](int64_t number) -> Bits& { return recent[number % (kLags + 2)]; };
  at(count++) = fingerprint;
  if (count % 2 != 0) return;
  const Bits &a = at(count - 2), &b = fingerprint;
  const double stake = std::sqrt(Distance(a, b));
  if (stake == 0) return;
  stakes += stake;
  int64_t d_leans = 0;
  for (int64_t lag = 1; lag <= std::min<int64_t>(kLags, count - 2); ++lag) {
    const Bits& c = at(count - 2 - lag);
    const int64_t c_leans = Distance(b, c) - Distance(a, c);
    const double gain = (c_leans - d_leans) / (2 * stake);
    games[lag - 1].sum += gain;
    games[lag - 1].squares += gain * gain;
    d_leans = c_leans;
  }
}

}  // namespace birkhoff::audit
