#pragma once

#include <vector>

#include "src/base/budget.h"
#include "verifiers/audit/expectations.h"
#include "verifiers/report/report.h"

namespace birkhoff {

// "counts" and "counts by rank": all the methods that can count agree exactly. A method that cannot
// is a skipped check of its own. Where Kasteleyn's method applies, exact::CheckElimination follows.
std::vector<Check> CheckCounts(const audit::Expectations& expectations, const Budget& budget);

}  // namespace birkhoff
