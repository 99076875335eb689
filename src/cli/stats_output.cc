#include "src/cli/stats_output.h"

#include <fmt/format.h>

#include <algorithm>

#include "src/base/error.h"
#include "src/cli/context.h"
#include "src/cli/sample_format.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/file.h"
#include "src/stats/saved.h"

namespace birkhoff::cli {
namespace {

std::optional<Table> ReadTable(const Arguments& arguments) {
  const std::optional<std::string> name = arguments.Text("--table");
  return name ? std::optional(ParseTable(*name)) : std::nullopt;
}

std::string ReadStatsFormat(const Arguments& arguments, const std::optional<std::string>& path,
                            Shard shard) {
  if (arguments.Has("--json") && arguments.Text("--format").value_or("json") != "json") {
    throw InputError("--json and --format disagree");
  }
  std::string ending = arguments.Has("--json") ? "json" : EndingOf(path.value_or(""));
  if (ending.empty()) ending = shard.count > 1 ? "json" : "text";
  std::string format = arguments.Text("--format").value_or(ending == "txt" ? "text" : ending);
  constexpr std::string_view kFormats[] = {"text", "csv", "json", "npy",
                                           "svg",  "png", "pdf",  "ppm"};
  if (std::ranges::count(kFormats, format) == 0) {
    throw InputError(
        fmt::format("statistics are written as text, csv, json, npy, svg, png, pdf or ppm, not {}",
                    Quoted(format)));
  }
  if (shard.count > 1 && format != "json") {
    throw InputError(
        fmt::format("a shard is saved as JSON; `birkhoff merge` then writes {}", format));
  }
  if (format == "json" && arguments.Has("--table") && !arguments.Has("--exact")) {
    throw InputError("JSON holds all the tables, so it takes no --table");
  }
  return format;
}

}  // namespace

std::vector<Option> StatsOutputOptions() {
  return Join({{{"--table", "T", "tiles (the default), heights, variances or ranks"},
                {"--format", "F",
                 "text (the default), csv, json, npy, or a heat map as svg, png, pdf or ppm"},
                {"--json", "", "the same as --format json, which holds all the tables"},
                {"-o,--output", "FILE", "write here, in the format that the ending names"}},
               PictureOptionList()});
}

StatsOutput::StatsOutput(const Arguments& arguments, const std::optional<std::string>& path,
                         Shard shard)
    : table_(ReadTable(arguments)),
      format_(ReadStatsFormat(arguments, path, shard)),
      options_(ReadPictureOptions(arguments, format_)),
      output_(path) {
  CheckTerminal(format_, output_);
}

void StatsOutput::Check(const Spec& spec, size_t tiles, size_t points) const {
  const Table table = TableFor(tiles);
  const bool of_heights = table == Table::kHeights || table == Table::kVariances;
  if (of_heights && points == 0)
    throw InputError(fmt::format("this {} model has no heights", spec.family));
  if (const std::optional<PictureFormat> picture = PictureFormatNamed(format_)) {
    CheckHeatMap(spec, table, of_heights ? points : tiles, *picture, options_);
  }
}

void StatsOutput::Write(const Statistics& statistics, const Budget& budget) {
  if (format_ != "json") {
    if (table_ == Table::kRanks && statistics.tally.ranks.empty()) {
      throw InputError("these objects have no rank");
    }
    return Write(statistics.subject, Summarise(statistics), budget);
  }
  output_.Write(ToJson(statistics));
  output_.Finish();
}

void StatsOutput::Write(const Subject& subject, const Summary& summary, const Budget& budget) {
  const std::string bytes =
      format_ == "json"
          ? ToJson(subject, summary)
          : WriteTable(subject, summary, TableFor(subject.tiles.size()), format_, budget, options_);
  output_.Write(bytes);
  output_.Finish();
}

}  // namespace birkhoff::cli
