#include "src/methods/recursive/factors.h"

#include <algorithm>
#include <map>
#include <utility>

#include "src/base/error.h"

namespace birkhoff::recursive {
namespace {

std::vector<mpz_class> MakeRow(const mpq_class& weight, Height span, Meter& meter) {
  std::vector<mpz_class> row(span + 1);
  mpz_pow_ui(row[0].get_mpz_t(), weight.get_den_mpz_t(), span);
  for (Height k = 0; k < span; ++k) {
    row[k + 1] = row[k] / weight.get_den() * weight.get_num();
    meter.Work(mpz_size(row[k].get_mpz_t()));
  }
  return row;
}

}  // namespace

Factors::Factors(const std::vector<Step>& steps, const SiteWeights& weights, Meter& meter)
    : rows_(1) {
  if (weights.uniform()) return;
  row_of_.resize(steps.size());
  std::map<std::pair<int32_t, Height>, int32_t> known;
  std::vector<mpz_class> denominators;
  for (size_t t = 0; t < steps.size(); ++t) {
    const Step& step = steps[t];
    if (step.site == kNoSite || weights.Of(step.site) == 1) continue;
    const mpq_class& weight = weights.Of(step.site);
    if (weight <= 0) throw InputError("the weight of a site must be positive");
    const size_t bits = std::max(mpz_sizeinbase(weight.get_num_mpz_t(), 2),
                                 mpz_sizeinbase(weight.get_den_mpz_t(), 2));
    const size_t factor_bytes = 2 * sizeof(mpz_class) + bits * step.span / 8;
    const auto [entry, is_new] =
        known.try_emplace({weights.IndexOf(step.site), step.span}, rows_.size());
    if (is_new) {
      meter.Take(step.span + 1, factor_bytes);
      rows_.push_back(MakeRow(weight, step.span, meter));
    }
    row_of_[t] = entry->second;
    meter.Take(1, factor_bytes);
    denominators.push_back(rows_[entry->second][0]);
  }
  // In pairs, so that the time is nearly linear.
  for (size_t gap = 1; gap < denominators.size(); gap *= 2) {
    for (size_t i = 0; i + gap < denominators.size(); i += 2 * gap) {
      denominators[i] *= std::exchange(denominators[i + gap], mpz_class());
      meter.Work(mpz_size(denominators[i].get_mpz_t()));
    }
  }
  if (!denominators.empty()) denominator_ = std::move(denominators[0]);
}

}  // namespace birkhoff::recursive
