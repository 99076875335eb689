#include "src/methods/recursive/factors.h"

#include <algorithm>
#include <map>
#include <utility>

#include "src/base/error.h"
#include "src/lattice/differences.h"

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

// A table times the least common multiple of its denominators.
struct WholeTable {
  explicit WholeTable(const std::vector<mpq_class>& table) {
    for (const mpq_class& entry : table) multiple = lcm(multiple, entry.get_den());
    for (const mpq_class& entry : table) {
      if (entry <= 0) throw InputError("the weight of a difference must be positive");
      entries.emplace_back(entry * multiple);
    }
  }

  // A branch beyond the table belongs to no state, so any factor serves for it.
  const mpz_class& At(Height place) const {
    return entries[std::clamp<int64_t>(place, 0, std::ssize(entries) - 1)];
  }

  mpz_class multiple = 1;
  std::vector<mpz_class> entries;
};

}  // namespace

Factors::Factors(const Diagram& diagram, const SiteWeights& weights, Meter& meter) : rows_(1) {
  if (weights.uniform()) return;
  const std::vector<Step>& steps = diagram.steps;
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
  if (!weights.differences.empty()) AddDifferences(diagram, weights, denominators, meter);
  // In pairs, so that the time is nearly linear.
  for (size_t gap = 1; gap < denominators.size(); gap *= 2) {
    for (size_t i = 0; i + gap < denominators.size(); i += 2 * gap) {
      denominators[i] *= std::exchange(denominators[i + gap], mpz_class());
      meter.Work(mpz_size(denominators[i].get_mpz_t()));
    }
  }
  if (!denominators.empty()) denominator_ = std::move(denominators[0]);
}

void Factors::AddDifferences(const Diagram& diagram, const SiteWeights& weights,
                             std::vector<mpz_class>& denominators, Meter& meter) {
  const std::vector<WholeTable> tables(weights.tables.begin(), weights.tables.end());
  const SiteTerms terms(std::ranges::max(diagram.steps, {}, &Step::site).site + 1, weights);
  for (size_t t = 0; t < diagram.steps.size(); ++t) {
    const Step& step = diagram.steps[t];
    if (step.site == kNoSite) continue;
    const Recall& recall = diagram.recalls.at(t);
    std::vector<mpz_class> own = rows_[row_of_[t]];
    own.resize(step.span + 1, 1);
    const size_t first = rows_.size();
    row_of_[t] = static_cast<int32_t>(first);
    meter.Take(recall.contexts.size() * own.size(), 2 * sizeof(mpz_class));
    rows_.resize(first + recall.contexts.size(), own);
    for (const SiteTerms::Term& term : terms.Of(step.site)) {
      const size_t j = std::ranges::find(recall.partners, term.other) - recall.partners.begin();
      if (term.other != kFrozen && j == recall.partners.size()) continue;  // it is decided later
      const WholeTable& table = tables[term.table];
      denominators.push_back(table.multiple);
      for (size_t context = 0; context < recall.contexts.size(); ++context) {
        const Height others = term.other == kFrozen ? 0 : recall.contexts[context][j];
        for (Height k = 0; k <= step.span; ++k) {
          const mpz_class& entry = table.At(term.Place(k, others));
          meter.Take(mpz_size(entry.get_mpz_t()), sizeof(mp_limb_t));
          rows_[first + context][k] *= entry;
        }
        meter.Work(own.size());
      }
    }
  }
}

}  // namespace birkhoff::recursive
