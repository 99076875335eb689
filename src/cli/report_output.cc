#include "src/cli/report_output.h"

#include "src/base/error.h"
#include "src/cli/context.h"
#include "src/cli/interrupts.h"
#include "verifiers/report/html.h"
#include "verifiers/report/writers.h"

namespace birkhoff::cli {

std::vector<Option> ReportOptions() {
  return {{"--alpha", "A", "the overall chance of a false alarm (default 0.001)"},
          {"--json", "", "write JSON instead of the table"},
          {"--report", "FILE",
           "also write an HTML page with plots and a map of residuals; FILE.json and FILE.txt get "
           "the JSON and the table"}};
}

ReportOutput::ReportOutput(const Arguments& arguments)
    : json_(arguments.Has("--json")),
      page_format_(FormatOfEnding(arguments.Text("--report"), {"html", "json", "text"})) {
  const std::optional<std::string> path = arguments.Text("--report");
  if (path == "-") throw InputError("--report needs a file, since standard output has the table");
  if (path) page_.emplace(path);
}

Status ReportOutput::Finish(const Report& report, const Problem& problem, const Budget& budget) {
  StopIfInterrupted();
  Output(std::nullopt).Write(json_ ? ReportAsJson(report) : ReportAsTable(report));
  if (page_) {
    page_->Write(page_format_ == "html"   ? ReportAsHtml(report, problem, budget)
                 : page_format_ == "json" ? ReportAsJson(report)
                                          : ReportAsTable(report));
    page_->Finish();
  }
  if (report.verdict == Report::Verdict::kInconclusive) return Status::kTooFewSamples;
  return report.verdict == Report::Verdict::kPassed ? Status::kSuccess : Status::kFailed;
}

}  // namespace birkhoff::cli
