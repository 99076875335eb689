#include "tests/methods/direct/outcomes.h"

#include <cstdlib>

namespace birkhoff::direct {

mpq_class RatioOf(const Geometric& variable) {
  const mpq_class power = Power(variable.ratio().base, variable.ratio().power);
  return variable.ratio().complement ? 1 - power : power;
}

mpq_class Power(const mpq_class& x, int64_t exponent) {
  mpq_class power;
  mpz_pow_ui(power.get_num_mpz_t(), x.get_num_mpz_t(), std::abs(exponent));
  mpz_pow_ui(power.get_den_mpz_t(), x.get_den_mpz_t(), std::abs(exponent));
  return exponent < 0 ? 1 / power : power;
}

Weights Normalised(Weights weights) {
  mpq_class total = 0;
  for (const auto& [object, weight] : weights) total += weight;
  for (auto& [object, weight] : weights) weight /= total;
  return weights;
}

Weights Script::LawOf(const std::function<std::optional<Object>(Script&)>& attempt, size_t throws) {
  Weights law;
  Script script;
  script.most_ = throws;
  std::vector<Throw>& path = script.throws_;
  while (true) {
    script.used_ = 0;
    script.probability_ = 1;
    try {
      if (const std::optional<Object> object = attempt(script)) law[*object] += script.probability_;
    } catch (const TooLong&) {
    }
    while (!path.empty() && ++path.back().outcome == path.back().outcomes) path.pop_back();
    if (path.empty()) return Normalised(law);
  }
}

int64_t Script::Next(int64_t outcomes) {
  if (used_ == most_) throw TooLong();
  if (used_ == throws_.size()) throws_.push_back({0, outcomes});
  return throws_[used_++].outcome;
}

int64_t Script::Uniform(int64_t bound) {
  probability_ /= bound;
  return Next(bound);
}

int64_t Script::Truncated(const Geometric& variable, int64_t bound) {
  const mpq_class r = RatioOf(variable);
  const int64_t k = Next(bound);
  probability_ *= Power(r, k) * (1 - r) / (1 - Power(r, bound));
  return k;
}

int64_t Script::Capped(const Geometric& variable, int64_t cap) {
  const mpq_class r = RatioOf(variable);
  const int64_t k = Next(cap + 1);
  probability_ *= Power(r, k);
  if (k < cap) probability_ *= 1 - r;
  return k;
}

bool Script::Toss(const mpq_class& probability) {
  const bool heads = Next(2) == 1;
  probability_ *= heads ? probability : 1 - probability;
  return heads;
}

}  // namespace birkhoff::direct
