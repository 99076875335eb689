// The law of a small spec, object by object, from the definitions alone.
//
//   const ExactLaw law(spec);
//   EXPECT_EQ(law.total(), Count(problem));
//   EXPECT_GT(law.PValue(samples), 1e-4);
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "src/base/budget.h"
#include "src/spec/object.h"
#include "src/spec/spec.h"
#include "verifiers/definitions/definition.h"
#include "verifiers/definitions/power.h"

namespace birkhoff {

// Model::RankOf, for families whose rank depends on a choice.
using RankFunction = std::function<std::optional<int64_t>(const Object&)>;

class ExactLaw {
 public:
  // `rank_of` is asked only if the law has a q or a rank and the definition has no rank; InputError
  // if it is then missing. Throws LimitError beyond the limits.
  explicit ExactLaw(const Spec& spec, const RankFunction& rank_of = {},
                    const SearchLimits& limits = {}, const Budget& budget = {});

  // Sorted; with Law::rank, only those of that rank.
  const std::vector<Object>& objects() const { return objects_; }
  const std::vector<mpq_class>& weights() const { return weights_; }
  const mpq_class& total() const { return total_; }
  std::vector<double> Probabilities() const;

  // The object's place in objects(), if it has one.
  std::optional<size_t> Find(const Object& object) const;

  // The chi-square p-value of "these samples follow this law"; 0 if one is not among objects().
  // Throws TooFewSamples as GoodnessOfFit does.
  double PValue(const std::vector<Object>& samples) const;

 private:
  std::vector<Object> objects_;
  std::vector<mpq_class> weights_;
  mpq_class total_;
};

}  // namespace birkhoff
