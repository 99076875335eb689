// What `verify` and `audit` share.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "src/api/problem.h"
#include "src/cli/arguments.h"
#include "src/cli/command.h"
#include "src/cli/output.h"
#include "verifiers/report/report.h"

namespace birkhoff::cli {

// --alpha, --json and --report.
std::vector<Option> ReportOptions();

class ReportOutput {
 public:
  // Opens the page at once, so that a bad path is refused before the work.
  explicit ReportOutput(const Arguments& arguments);

  // Writes the report, and returns the exit status for its verdict.
  Status Finish(const Report& report, const Problem& problem, const Budget& budget);

 private:
  bool json_;
  std::string page_format_;
  std::optional<Output> page_;
};

}  // namespace birkhoff::cli
