// A finite set of objects with a law on it, and the exact questions that one can ask about it.
//
//   const Problem box({.family = "box", .sizes = {3, 3, 3}});
//   Count(box);  // 980
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "src/base/budget.h"
#include "src/spec/object.h"
#include "src/spec/sampling.h"
#include "src/spec/spec.h"

namespace birkhoff {

class Model;

// As on the command line: "auto", "cftp" and so on. ParseMethod throws InputError.
std::string_view NameOf(Method method);
Method ParseMethod(std::string_view name);

// Immutable, cheap to copy, and safe to share between threads.
class Problem {
 public:
  // Throws InputError if the spec is malformed, and LimitError if it is too large.
  explicit Problem(Spec spec);

  const Spec& spec() const;
  const Shape& shape() const;

  // The object as JSON, as in the `value` of a jsonl line.
  std::string ToJson(const Object& object) const;

  // For Birkhoff's own use: Model is not part of the stable interface.
  const Model& model() const { return *model_; }

 private:
  std::shared_ptr<const Model> model_;
};

// Why the method cannot serve this problem whatever the budget, or nothing if it applies.
std::optional<std::string> WhyNot(const Problem& problem, Method method);

// The total weight of the objects: their number, if the law is uniform or of a fixed rank.
// A named method is used or refused (InputError); kAuto takes a formula, or else Kasteleyn's
// method, or else the recursion.
mpq_class Count(const Problem& problem, Method method = Method::kAuto, const Budget& budget = {});

// Entry k is the total weight of the objects of rank k. Empty if there is no object.
std::vector<mpq_class> CountByRank(const Problem& problem, Method method = Method::kAuto,
                                   const Budget& budget = {});

// Visits every object once, with its ordinal as the index, in no promised order.
void List(const Problem& problem, const std::function<void(const Sample&)>& visit,
          const Budget& budget = {});

}  // namespace birkhoff
