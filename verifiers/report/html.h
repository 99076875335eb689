#pragma once

#include <string>

#include "src/api/problem.h"
#include "src/base/budget.h"
#include "verifiers/report/report.h"

namespace birkhoff {

// One page that needs no other file: the table, a plot of observed against expected counts for each
// test that has one, and the tiles' residuals on the problem's own picture.
std::string ReportAsHtml(const Report& report, const Problem& problem, const Budget& budget = {});

}  // namespace birkhoff
