#pragma once

#include <string_view>

#include "src/stats/statistics.h"

namespace birkhoff {

// Throws the InputError for saved statistics that no run can have written.
[[noreturn]] void Damaged(std::string_view why);

// Calls Damaged unless the subject is that of some model, and samples of it could have these
// totals. Builds that model, so it may throw LimitError.
void CheckConsistency(const Statistics& statistics, const Budget& budget);

}  // namespace birkhoff
