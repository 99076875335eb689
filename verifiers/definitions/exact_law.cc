#include "verifiers/definitions/exact_law.h"

#include <algorithm>

#include "src/base/error.h"
#include "verifiers/statistics/chi_square.h"

namespace birkhoff {

ExactLaw::ExactLaw(const Spec& spec, const RankFunction& rank_of, const SearchLimits& limits,
                   const Budget& budget) {
  const std::unique_ptr<Definition> definition = Define(spec);
  const Law& law = spec.law;
  for (Object& object : BruteForce(*definition, limits, budget)) {
    budget.Check();
    mpq_class weight = definition->WeightOf(object);
    if (law.q || law.rank) {
      std::optional<int64_t> rank = definition->RankOf(object);
      if (!rank && rank_of) rank = rank_of(object);
      if (!rank) throw InputError("this law of '" + spec.family + "' needs the model's rank");
      if (law.rank && rank != law.rank) continue;
      if (law.q) weight *= RationalPower(*law.q, *rank);
    }
    total_ += weight;
    weights_.push_back(std::move(weight));
    objects_.push_back(std::move(object));
  }
}

std::vector<double> ExactLaw::Probabilities() const {
  std::vector<double> probabilities;
  for (const mpq_class& weight : weights_)
    probabilities.push_back(mpq_class(weight / total_).get_d());
  return probabilities;
}

std::optional<size_t> ExactLaw::Find(const Object& object) const {
  const auto place = std::lower_bound(objects_.begin(), objects_.end(), object);
  if (place == objects_.end() || *place != object) return std::nullopt;
  return place - objects_.begin();
}

double ExactLaw::PValue(const std::vector<Object>& samples) const {
  std::vector<int64_t> counts(objects_.size());
  for (const Object& sample : samples) {
    const std::optional<size_t> place = Find(sample);
    if (!place) return 0;
    ++counts[*place];
  }
  return GoodnessOfFit(counts, Probabilities()).p_value;
}

}  // namespace birkhoff
