#include <fmt/format.h>

#include <cmath>

#include "src/formats/text/escape.h"
#include "verifiers/report/writers.h"

namespace birkhoff {
namespace {

std::string Number(double x) { return std::isfinite(x) ? fmt::format("{}", x) : "null"; }

template <typename T, typename Write>
std::string List(const std::vector<T>& entries, Write write) {
  std::string text;
  for (const T& entry : entries) text += (text.empty() ? "" : ",") + write(entry);
  return "[" + text + "]";
}

std::string FrequencyAsJson(const Frequency& cell) {
  return fmt::format(R"({{"name":{},"observed":{},"expected":{},"residual":{}}})",
                     JsonString(cell.name), Number(cell.observed), Number(cell.expected),
                     Number(cell.residual));
}

std::string CheckAsJson(const Check& check) {
  std::string text =
      fmt::format(R"({{"name":{},"outcome":"{}","detail":{})", JsonString(check.name),
                  NameOf(check.outcome), JsonString(check.detail));
  if (!check.subject.empty()) text += R"(,"subject":)" + JsonString(check.subject);
  if (check.p_value) {
    text += fmt::format(R"(,"p_value":{},"detectable_bias":{},"detectable":{},"worst":{})",
                        Number(*check.p_value), Number(check.detectable_bias),
                        JsonString(check.detectable), List(check.worst, FrequencyAsJson));
  }
  return text + "}";
}

}  // namespace

std::string ReportAsJson(const Report& report) {
  const std::string samples = List(report.sample_sets, [](const Report::SampleSet& set) {
    return fmt::format(R"({{"subject":{},"samples":{},"effective_samples":{}}})",
                       JsonString(set.subject), set.samples, set.effective_samples);
  });
  return fmt::format(R"({{"verdict":"{}","reason":{},"model":{},{}"alpha":{},"tests":{},)"
                     R"("level":{},"sample_sets":{},"checks":{}}})"
                     "\n",
                     NameOf(report.verdict), JsonString(report.reason), JsonString(report.model),
                     report.seed ? fmt::format(R"("seed":{},)", *report.seed) : "",
                     Number(report.alpha), report.tests, Number(report.level), samples,
                     List(report.checks, CheckAsJson));
}

}  // namespace birkhoff
