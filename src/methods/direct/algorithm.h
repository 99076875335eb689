#pragma once

#include <functional>
#include <optional>
#include <string>

#include "src/base/budget.h"
#include "src/random/coins.h"
#include "src/spec/object.h"

namespace birkhoff {

// A family's own exact sampler, for one law, which may fix the rank.
struct DirectAlgorithm {
  // Safe to call from several threads.
  using Draw = std::function<Object(const Coins&, const Budget&)>;

  std::string name;
  // Why it does not serve this law. The other fields are then unset.
  std::optional<std::string> why_not;
  // About the nanoseconds for a sample and for the set-up. They depend on the model alone.
  double work = 0, setup_work = 0;
  // Does the set-up. Requires that there are objects; throws LimitError if memory is too short.
  std::function<Draw(const Budget&)> start;
};

}  // namespace birkhoff
