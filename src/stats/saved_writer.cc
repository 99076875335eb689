#include <fmt/format.h>

#include <cmath>
#include <concepts>
#include <functional>

#include "src/formats/text/escape.h"
#include "src/stats/saved.h"

namespace birkhoff {
namespace {

std::string Json(const std::string& text) { return JsonString(text); }
std::string Json(std::integral auto number) { return std::to_string(number); }
std::string Json(double number) {
  return std::isfinite(number) ? fmt::format("{}", number) : "null";
}
std::string Json(const Edge& edge) { return fmt::format("[{},{}]", edge.u, edge.v); }
std::string Json(const std::optional<int32_t>& number) { return number ? Json(*number) : "null"; }

std::string Json(const Estimate& estimate) {
  return fmt::format(R"({{"value":{},"standard_error":{}}})", Json(estimate.value),
                     Json(estimate.standard_error));
}

// Nested objects with one member a line. A table is an object of columns.
class Writer {
 public:
  void Open(std::string_view name) {
    Start(name);
    out_ += '{';
    ++depth_;
  }
  void Close() {
    --depth_;
    NewLine();
    out_ += '}';
  }

  void Member(std::string_view name, const auto& value) {
    Start(name);
    out_ += Json(value);
  }

  template <class Field = std::identity>
  void Column(std::string_view name, const auto& rows, const Field& field = {}) {
    Start(name);
    out_ += '[';
    for (const auto& row : rows) (out_ += Json(std::invoke(field, row))) += ',';
    if (!rows.empty()) out_.pop_back();
    out_ += ']';
  }

  void Estimates(std::string_view name, std::string_view error_name,
                 const std::vector<Estimate>& estimates, size_t rows) {
    if (estimates.size() != rows) return;
    Column(name, estimates, &Estimate::value);
    Column(error_name, estimates, &Estimate::standard_error);
  }

  std::string Finish() && { return std::move(out_ += "\n}\n"); }

 private:
  void NewLine() { (out_ += '\n').append(2 * depth_, ' '); }
  void Start(std::string_view name) {
    if (out_.back() != '{') out_ += ',';
    NewLine();
    out_ += JsonString(name) + ": ";
  }

  std::string out_ = "{";
  int depth_ = 1;
};

void WriteModel(const Subject& subject, Writer& out) {
  out.Member("format", std::string("birkhoff-statistics"));
  out.Member("version", kStatisticsVersion);
  out.Open("model");
  out.Member("family", subject.outline.family);
  out.Column("sizes", subject.outline.sizes);
  if (subject.outline.shape) out.Column("shape", *subject.outline.shape);
  if (subject.outline.inner) out.Column("inner", *subject.outline.inner);
  if (subject.outline.symmetry) out.Member("symmetry", *subject.outline.symmetry);
  out.Column("labels", subject.outline.graph.labels);
  out.Column("edges", subject.outline.graph.edges);
  if (!subject.outline.require.empty()) out.Column("require", subject.outline.require);
  if (!subject.outline.forbid.empty()) out.Column("forbid", subject.outline.forbid);
  out.Member("law", subject.law);
  out.Member("fingerprint", subject.fingerprint);
  out.Close();
}

// The tally is null for exact values.
void WriteTables(const Subject& subject, const Summary& summary, const Tally* tally, Writer& out) {
  const auto place = [](int32_t GridPoint::*part) {
    return [part](const NamedTile& tile) {
      return tile.at ? std::optional(*tile.at.*part) : std::nullopt;
    };
  };
  out.Open("tiles");
  out.Column("name", subject.tiles, &NamedTile::name);
  out.Column("kind", subject.tiles, &NamedTile::kind);
  out.Column("row", subject.tiles, place(&GridPoint::row));
  out.Column("col", subject.tiles, place(&GridPoint::col));
  if (tally != nullptr) out.Column("count", tally->tiles);
  out.Estimates("probability", "standard_error", summary.tiles, subject.tiles.size());
  out.Close();

  out.Open("heights");
  out.Column("row", subject.points, &GridPoint::row);
  out.Column("col", subject.points, &GridPoint::col);
  for (int k = 0; tally != nullptr && k < 4; ++k) {
    // As strings, because most readers of JSON round integers beyond 64 bits.
    out.Column(fmt::format("sum{}", k + 1), tally->heights,
               [k](const PowerSums& sums) { return fmt::format("{}", sums[k]); });
  }
  out.Estimates("mean", "standard_error", summary.heights, subject.points.size());
  out.Estimates("variance", "variance_standard_error", summary.variances, subject.points.size());
  out.Close();

  if (tally == nullptr && summary.ranks.empty()) return;
  out.Open("ranks");
  out.Column("rank", summary.ranks, [](const auto& entry) { return entry.first; });
  if (tally != nullptr)
    out.Column("count", tally->ranks, [](const auto& entry) { return entry.second; });
  out.Column("probability", summary.ranks, [](const auto& entry) { return entry.second.value; });
  out.Column("standard_error", summary.ranks,
             [](const auto& entry) { return entry.second.standard_error; });
  out.Close();
  out.Member("mean_rank", summary.mean_rank);
  out.Member("rank_variance", summary.rank_variance);
}

}  // namespace

std::string ToJson(const Statistics& statistics) {
  const Run& run = statistics.run;
  Writer out;
  WriteModel(statistics.subject, out);
  out.Open("run");
  if (run.method == kSavedSamples) {
    out.Member("method", run.method);
  } else {
    out.Member("seed", run.seed);
    out.Member("method", run.method);
    out.Member("stream_version", run.stream_version);
    out.Member("first", run.whole.first);
    out.Member("count", run.whole.count);
    out.Member("shard", run.shard.index);
    out.Member("shards", run.shard.count);
  }
  out.Close();
  out.Member("samples", statistics.tally.samples);
  WriteTables(statistics.subject, Summarise(statistics), &statistics.tally, out);
  return std::move(out).Finish();
}

std::string ToJson(const Subject& subject, const Summary& exact) {
  Writer out;
  WriteModel(subject, out);
  out.Member("exact", exact.method);
  WriteTables(subject, exact, nullptr, out);
  return std::move(out).Finish();
}

}  // namespace birkhoff
