// Saying which method would do better. A method is rehearsed, briefly and under the user's memory
// limit, before it is named. Advice may read the clock, since it changes no result.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "src/base/error.h"
#include "src/methods/table.h"

namespace birkhoff {

// The end of a message that `failed` ended with `error`: "; try --method ...", or that no other
// is known to work. Each takes a second or so at most.
std::string SamplingAdvice(const Model& model, Method failed, const LimitError& error,
                           const Budget& budget);
std::string CountingAdvice(const Model& model, Method failed, const Budget& budget);

// A note, if `samples` more samples, which would take `seconds` by `method`, would come much sooner
// by another. Takes at most a fifth of those seconds, and far less in a long run.
std::optional<std::string> BatchAdvice(const Model& model, Method method, uint64_t samples,
                                       double seconds, const Budget& budget);

}  // namespace birkhoff
