#include "verifiers/report/html.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "src/base/error.h"
#include "src/formats/text/escape.h"
#include "src/render/heat_map.h"
#include "verifiers/report/writers.h"

namespace birkhoff {
namespace {

constexpr const char* kStyle = R"(
body { font: 15px/1.45 system-ui, sans-serif; color: #1d232b; max-width: 66em; margin: 2em auto; padding: 0 1em }
table { border-collapse: collapse; width: 100%; font-size: 14px }
th, td { text-align: left; vertical-align: top; padding: .25em .6em; border-bottom: 1px solid #dde1e6 }
td:first-child { white-space: nowrap }
.pass { color: #17703a } .fail { color: #b3261e; font-weight: 600 }
.skipped { color: #6b7380 } .inconclusive { color: #8a5a00 }
figure { display: inline-block; vertical-align: top; width: 31em; margin: 1em 1em 1em 0; overflow-wrap: anywhere }
figure.map { display: block; width: auto }
figure svg { max-width: 100%; height: auto }
figure ul { margin: .3em 0; font-size: 13px }
)";

constexpr double kWidth = 480, kHeight = 260, kLeft = 56, kMargin = 24;
constexpr size_t kLabelRoom = 64;  // letters under a plot

// The cells from left to right: a dot for what was seen, and a line for what was expected, in a
// band of two standard deviations.
std::string Plot(const std::vector<Frequency>& cells) {
  const auto spread = [](const Frequency& cell) {
    return 2 * std::sqrt(std::max(cell.expected, 0.0));
  };
  double low = cells[0].observed, high = low + 1;
  for (const Frequency& cell : cells) {
    low = std::max(0.0, std::min({low, cell.observed, cell.expected - spread(cell)}));
    high = std::max({high, cell.observed, cell.expected + spread(cell)});
  }
  low = std::floor(low);
  high = std::ceil(high);
  const double step = (kWidth - kLeft - 8) / cells.size(), floor = kHeight - kMargin;
  const auto y = [&](double count) {
    return floor - (std::max(count, low) - low) / (high - low) * (floor - kMargin);
  };

  std::string band, line, dots;
  for (size_t i = 0; i < cells.size(); ++i) {
    const Frequency& cell = cells[i];
    const double x = kLeft + i * step;
    band += fmt::format("M{:.2f} {:.1f}h{:.2f}V{:.1f}H{:.2f}z", x, y(cell.expected - spread(cell)),
                        step, y(cell.expected + spread(cell)), x);
    line += fmt::format("M{:.2f} {:.1f}h{:.2f}", x, y(cell.expected), step);
    dots += fmt::format(
        R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}"{}><title>{}: {:.0f}, expected {:.1f}</title></circle>)",
        x + step / 2, y(cell.observed), cells.size() > 100 ? 1.2 : 3,
        std::abs(cell.residual) > 4 ? R"( fill="#b3261e")" : "", EscapeXml(cell.name),
        cell.observed, cell.expected);
  }
  std::string axis;
  for (const double count : {low, std::round((low + high) / 2), high}) {
    axis += fmt::format(R"(<text x="{}" y="{:.1f}">{:.0f}</text>)", kLeft - 6, y(count) + 4, count);
  }
  if (cells.front().name.size() + cells.back().name.size() <= kLabelRoom) {
    axis += fmt::format(R"(<text x="{0}" y="{1}" text-anchor="start">{2}</text>)"
                        R"(<text x="{3}" y="{1}">{4}</text>)",
                        kLeft, floor + 16, EscapeXml(cells.front().name), kWidth,
                        EscapeXml(cells.back().name));
  }
  return fmt::format(
      R"(<svg viewBox="0 0 {0} {1}" width="{0}" height="{1}" role="img">)"
      R"(<path d="{2}" fill="#dfe7f1"/><path d="{3}" stroke="#1d232b"/>)"
      R"(<path d="M{4} {5}V{6}H{0}" fill="none" stroke="#7d8591"/>)"
      R"(<g font-size="11" text-anchor="end">{7}</g><g fill="#2a66b0">{8}</g></svg>)",
      kWidth, kHeight, band, line, kLeft, kMargin, floor, axis, dots);
}

std::string Caption(const Check& check) {
  return fmt::format(R"(<b>{}</b>, {}: <span class="{}">p = {:.2g}</span>)", EscapeXml(check.name),
                     EscapeXml(check.subject), NameOf(check.outcome), check.p_value.value_or(1));
}

std::string Figure(const Check& check) {
  std::string worst;
  for (const Frequency& cell : check.worst) {
    if (check.outcome != Check::Outcome::kFailed) break;
    worst += "<li>" + EscapeXml(DescribeCell(cell)) + "</li>";
  }
  return fmt::format("<figure><figcaption>{}</figcaption>{}<ul>{}</ul></figure>\n", Caption(check),
                     check.plot.empty() ? "" : Plot(check.plot), worst);
}

std::string ResidualMap(const Check& check, const Problem& problem, const Budget& budget) {
  std::string picture;
  try {
    picture =
        HeatMap(problem.spec(), AllTiles(problem.model()), check.tile_residuals,
                {.title = "residual", .diverging = true, .limit = 6}, PictureFormat::kSvg, budget);
    picture.erase(0, picture.find("<svg"));
  } catch (const Stopped&) {
    throw;
  } catch (const Error& error) {
    picture = "<p>No map: " + EscapeXml(error.what()) + "</p>";
  }
  return fmt::format("<figure class=\"map\"><figcaption>{}</figcaption>{}</figure>\n",
                     Caption(check), picture);
}

std::string Row(const Check& check) {
  return fmt::format(
      R"(<tr><td>{0}</td><td>{1}</td><td class="{2}">{2}</td><td>{3}</td><td>{4}</td><td>{5}</td></tr>)"
      "\n",
      EscapeXml(check.name), EscapeXml(check.subject), NameOf(check.outcome),
      check.p_value ? fmt::format("{:.2g}", *check.p_value) : "", EscapeXml(check.detail),
      EscapeXml(check.detectable));
}

}  // namespace

std::string ReportAsHtml(const Report& report, const Problem& problem, const Budget& budget) {
  std::string sets, rows, plots, maps;
  for (const Report::SampleSet& set : report.sample_sets) {
    sets += EscapeXml(DescribeSet(set)) + "<br/>";
  }
  if (report.seed) sets += fmt::format("seed {}<br/>", *report.seed);
  for (const Check& check : report.checks) {
    rows += Row(check);
    const bool failed = check.outcome == Check::Outcome::kFailed;
    if (!check.plot.empty() || (failed && !check.worst.empty())) plots += Figure(check);
    if (!check.tile_residuals.empty()) maps += ResidualMap(check, problem, budget);
  }
  if (!maps.empty()) {
    maps =
        "<h2>Residuals of the tiles</h2>\n<p>In standard deviations. Red tiles were seen too "
        "often, and blue ones too seldom.</p>\n" +
        maps;
  }
  if (!plots.empty()) {
    plots =
        "<h2>Observed against expected</h2>\n<p>Each dot is a count, and names itself under the "
        "pointer. The line is the expected count, in a band of twice its square root. Red dots "
        "are over four standard deviations off.</p>\n" +
        plots;
  }
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"/><title>{0}: {1}</title><style>{2}</style></head><body>
<h1>{0}: <span class="{1}">{1}</span></h1>
<p>{3}</p>
<p>{4}{5}</p>
<table><tr><th>check</th><th>samples</th><th>result</th><th>p-value</th><th>detail</th><th>could have found</th></tr>
{6}</table>
{7}{8}</body></html>
)",
                     EscapeXml(report.model), NameOf(report.verdict), kStyle,
                     EscapeXml(report.reason), sets, EscapeXml(DescribeLevel(report)), rows, maps,
                     plots);
}

}  // namespace birkhoff
