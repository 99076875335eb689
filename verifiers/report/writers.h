// A report for people and for programs. Each text ends with a newline.
#pragma once

#include <string>
#include <string_view>

#include "verifiers/report/report.h"

namespace birkhoff {

// "pass", "fail", "skipped" and "inconclusive".
std::string_view NameOf(Check::Outcome outcome);
std::string_view NameOf(Report::Verdict verdict);

// The last line is the verdict.
std::string ReportAsTable(const Report& report);

// One JSON object, which docs/auditing.md describes.
std::string ReportAsJson(const Report& report);

// A detectable bias, as reports show it.
std::string TwoFigures(double x);

// "rank 3: seen 200, expected 66.7 (+9.1 sigma)" and "audited: 1000 samples, effectively 90".
std::string DescribeCell(const Frequency& cell);
std::string DescribeSet(const Report::SampleSet& set);

// The sentence that states the false-alarm level.
std::string DescribeLevel(const Report& report);

}  // namespace birkhoff
