#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "verifiers/report/writers.h"

namespace birkhoff {
namespace {

using Row = std::vector<std::string>;

void AddOnce(Row& row, const std::string& text) {
  if (std::find(row.begin(), row.end(), text) == row.end()) row.push_back(text);
}

// The rows in aligned columns, after a blank line; nothing if there is only the heading.
std::string Align(const std::vector<Row>& rows) {
  if (rows.size() < 2) return "";
  std::vector<size_t> widths(rows[0].size());
  for (const Row& row : rows) {
    for (size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text = "\n";
  for (const Row& row : rows) {
    for (size_t i = 0; i + 1 < row.size(); ++i) text += fmt::format("{:{}}  ", row[i], widths[i]);
    text += row.back() + "\n";
  }
  return text;
}

std::string ExactChecks(const Report& report) {
  std::vector<Row> rows = {{"exact check", "result", "detail"}};
  for (const Check& check : report.checks) {
    if (check.kind != Check::Kind::kExact || check.outcome == Check::Outcome::kSkipped) continue;
    rows.push_back(
        {check.name, check.outcome == Check::Outcome::kPassed ? "pass" : "FAIL", check.detail});
  }
  return Align(rows);
}

// That of the keenest test, and that of the weakest if it is much worse.
std::string Sensitivities(const std::vector<const Check*>& tests) {
  const auto [keenest, weakest] = std::ranges::minmax(tests, {}, &Check::detectable_bias);
  if (weakest->detectable_bias <= 1.1 * keenest->detectable_bias) return weakest->detectable;
  return fmt::format("{} ({}: {})", keenest->detectable, weakest->subject,
                     TwoFigures(weakest->detectable_bias));
}

// A row for each test and a column for each subject.
std::string PValues(const Report& report, Check::Kind kind) {
  Row names, subjects;
  for (const Check& check : report.checks) {
    if (check.kind != kind || !check.p_value) continue;
    AddOnce(names, check.name);
    AddOnce(subjects, check.subject);
  }
  std::vector<Row> rows = {{"p-value"}};
  rows[0].insert(rows[0].end(), subjects.begin(), subjects.end());
  rows[0].emplace_back("could have found");
  for (const std::string& name : names) {
    Row row(rows[0].size(), "-");
    row[0] = name;
    std::vector<const Check*> tests;
    for (const Check& check : report.checks) {
      if (check.name != name || check.kind != kind || !check.p_value) continue;
      const auto column = std::find(subjects.begin(), subjects.end(), check.subject);
      row[1 + (column - subjects.begin())] = fmt::format(
          "{:.2g}{}", *check.p_value, check.outcome == Check::Outcome::kFailed ? " FAIL" : "");
      tests.push_back(&check);
    }
    row.back() = Sensitivities(tests);
    rows.push_back(row);
  }
  return Align(rows);
}

// One line for each reason.
std::string Skipped(const Report& report) {
  Row reasons;
  for (const Check& check : report.checks) {
    if (check.outcome == Check::Outcome::kSkipped) AddOnce(reasons, check.detail);
  }
  std::string text;
  for (const std::string& reason : reasons) {
    Row names;
    for (const Check& check : report.checks) {
      if (check.outcome == Check::Outcome::kSkipped && check.detail == reason) {
        AddOnce(names, check.name);
      }
    }
    for (size_t i = 0; i < names.size(); ++i) text += (i == 0 ? "skipped " : ", ") + names[i];
    text += ": " + reason + "\n";
  }
  return text.empty() ? "" : "\n" + text;
}

std::string Failures(const Report& report) {
  std::string text;
  for (const Check& check : report.checks) {
    if (check.outcome != Check::Outcome::kFailed || !check.p_value) continue;
    text += fmt::format("\nfailed {} ({}): {}\n", check.name, check.subject, check.detail);
    for (const Frequency& cell : check.worst) {
      text += "  " + DescribeCell(cell) + "\n";
    }
  }
  return text;
}

}  // namespace

std::string_view NameOf(Check::Outcome outcome) {
  if (outcome == Check::Outcome::kSkipped) return "skipped";
  return outcome == Check::Outcome::kPassed ? "pass" : "fail";
}

std::string_view NameOf(Report::Verdict verdict) {
  if (verdict == Report::Verdict::kInconclusive) return "inconclusive";
  return verdict == Report::Verdict::kPassed ? "pass" : "fail";
}

std::string TwoFigures(double x) {
  return x < 10 ? fmt::format("{:.2g}", x) : fmt::format("{:.0f}", x);
}

std::string DescribeCell(const Frequency& cell) {
  const bool count = cell.observed == std::round(cell.observed) || std::abs(cell.observed) >= 1000;
  return fmt::format("{}: seen {:.{}f}, expected {:.{}f} ({:+.1f} sigma)", cell.name, cell.observed,
                     count ? 0 : 3, cell.expected, count ? 1 : 3, cell.residual);
}

std::string DescribeSet(const Report::SampleSet& set) {
  return fmt::format("{}: {} samples, effectively {}", set.subject, set.samples,
                     set.effective_samples);
}

std::string DescribeLevel(const Report& report) {
  if (report.tests == 0) return fmt::format("false-alarm level {} overall", report.alpha);
  return fmt::format("false-alarm level {} overall: each of the {} tests fails at p <= {:.2g}",
                     report.alpha, report.tests, report.level);
}

std::string ReportAsTable(const Report& report) {
  std::string text = report.model;
  if (report.seed) text += fmt::format(", seed {}", *report.seed);
  text += "\n";
  for (const Report::SampleSet& set : report.sample_sets) {
    text += DescribeSet(set) + "\n";
  }
  return text + ExactChecks(report) + PValues(report, Check::Kind::kOneSample) +
         PValues(report, Check::Kind::kTwoSample) + Skipped(report) + Failures(report) +
         fmt::format("\n{}\nverdict: {} ({})\n", DescribeLevel(report), NameOf(report.verdict),
                     report.reason);
}

}  // namespace birkhoff
