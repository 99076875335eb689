#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <utility>

#include "src/base/error.h"
#include "src/stats/consistency.h"
#include "src/stats/saved.h"

namespace birkhoff {
namespace {

using Json = nlohmann::json;

const Json& Member(const Json& object, const std::string& name) {
  if (!object.contains(name)) Damaged(fmt::format("'{}' is missing", name));
  return object[name];
}

// Strict, where the library would wrap or truncate.
template <class T>
T As(const Json& value, std::string_view name) {
  if constexpr (std::is_same_v<T, std::string>) {
    if (value.is_string()) return value.get<std::string>();
  } else if (value.is_number_unsigned()) {
    if (std::in_range<T>(value.get<uint64_t>())) return value.get<T>();
  } else if (value.is_number_integer()) {
    if (std::in_range<T>(value.get<int64_t>())) return value.get<T>();
  }
  Damaged(fmt::format("'{}' holds a value of the wrong kind", name));
}

template <class T>
T Get(const Json& object, const std::string& name) {
  return As<T>(Member(object, name), name);
}

const Json& List(const Json& table, const std::string& name, std::optional<size_t> rows = {}) {
  const Json& list = Member(table, name);
  if (!list.is_array() || list.size() != rows.value_or(list.size())) {
    Damaged(fmt::format("'{}' is not a list of the right length", name));
  }
  return list;
}

template <class T>
std::vector<T> Column(const Json& table, const std::string& name, std::optional<size_t> rows = {}) {
  std::vector<T> column;
  for (const Json& value : List(table, name, rows)) column.push_back(As<T>(value, name));
  return column;
}

__int128 ParseSum(std::string_view text) {
  const int sign = text.starts_with('-') ? -1 : 1;
  if (sign < 0) text.remove_prefix(1);
  __int128 sum = 0;
  bool bad = text.empty();
  for (const char c : text) {
    bad = bad || c < '0' || c > '9' || __builtin_mul_overflow(sum, 10, &sum) ||
          __builtin_add_overflow(sum, sign * (c - '0'), &sum);
  }
  if (bad) Damaged("a sum of heights is not an integer of 128 bits");
  return sum;
}

Subject ReadSubject(const Json& file) {
  const Json &model = Member(file, "model"), &tiles = Member(file, "tiles"),
             &heights = Member(file, "heights");
  // Not in nested braces, whose members GCC 12 destroys twice if a later one throws.
  Subject subject;
  subject.outline.family = Get<std::string>(model, "family");
  subject.outline.sizes = Column<int64_t>(model, "sizes");
  if (model.contains("shape")) subject.outline.shape = Column<int64_t>(model, "shape");
  if (model.contains("inner")) subject.outline.inner = Column<int64_t>(model, "inner");
  if (model.contains("symmetry")) subject.outline.symmetry = Get<std::string>(model, "symmetry");
  subject.outline.graph.labels = Column<std::string>(model, "labels");
  if (model.contains("require")) subject.outline.require = Column<std::string>(model, "require");
  if (model.contains("forbid")) subject.outline.forbid = Column<std::string>(model, "forbid");
  subject.law = Get<std::string>(model, "law");
  subject.fingerprint = Get<std::string>(model, "fingerprint");
  for (const Json& edge : List(model, "edges")) {
    if (!edge.is_array() || edge.size() != 2) Damaged("an edge is not a pair");
    subject.outline.graph.edges.push_back(
        {As<Vertex>(edge[0], "edges"), As<Vertex>(edge[1], "edges")});
  }
  const Json& names = List(tiles, "name");
  const Json &kinds = List(tiles, "kind", names.size()), &rows = List(tiles, "row", names.size()),
             &cols = List(tiles, "col", names.size());
  for (size_t i = 0; i < names.size(); ++i) {
    subject.tiles.push_back({As<std::string>(names[i], "name"), As<std::string>(kinds[i], "kind")});
    if (!rows[i].is_null() || !cols[i].is_null())
      subject.tiles[i].at = {As<int32_t>(rows[i], "row"), As<int32_t>(cols[i], "col")};
  }
  const std::vector<int32_t> point_rows = Column<int32_t>(heights, "row");
  for (const int32_t col : Column<int32_t>(heights, "col", point_rows.size())) {
    subject.points.push_back({point_rows[subject.points.size()], col});
  }
  return subject;
}

Run ReadRun(const Json& file) {
  const Json& run = Member(file, "run");
  if (run.size() == 1 && Get<std::string>(run, "method") == kSavedSamples)
    return RunOfSaved(Get<uint64_t>(file, "samples"));
  return {Get<uint64_t>(run, "seed"),
          Get<std::string>(run, "method"),
          Get<int64_t>(run, "stream_version"),
          {Get<uint64_t>(run, "first"), Get<uint64_t>(run, "count")},
          {Get<uint64_t>(run, "shard"), Get<uint64_t>(run, "shards")}};
}

Tally ReadTally(const Json& file, const Subject& subject) {
  Tally tally{Get<uint64_t>(file, "samples"),
              Column<uint64_t>(file["tiles"], "count", subject.tiles.size()),
              std::vector<PowerSums>(subject.points.size())};
  for (int k = 0; k < 4; ++k) {
    const std::string name = fmt::format("sum{}", k + 1);
    const Json& sums = List(file["heights"], name, tally.heights.size());
    for (size_t i = 0; i < sums.size(); ++i)
      tally.heights[i][k] = ParseSum(As<std::string>(sums[i], name));
  }
  const std::vector<int64_t> ranks = Column<int64_t>(Member(file, "ranks"), "rank");
  const std::vector<uint64_t> counts = Column<uint64_t>(file["ranks"], "count", ranks.size());
  for (size_t i = 0; i < ranks.size(); ++i) {
    if (i > 0 && ranks[i] <= ranks[i - 1]) Damaged("the ranks do not increase");
    tally.ranks[ranks[i]] = counts[i];
  }
  return tally;
}

// The estimates repeat the totals, so a change to either shows.
void CheckEstimates(const Json& file, const Summary& summary) {
  const auto check = [](const Json& saved, double right, const std::string& name) {
    if (saved.is_null() ? !std::isfinite(right)
                        : saved.is_number() &&
                              std::abs(saved.get<double>() - right) <= 1e-14 * std::abs(right)) {
      return;
    }
    Damaged(fmt::format("a value of '{}' does not follow from the totals", name));
  };
  const auto check_columns = [&](const Json& table, const std::string& value,
                                 const std::string& error, const std::vector<Estimate>& estimates) {
    const Json &values = List(table, value, estimates.size()),
               &errors = List(table, error, estimates.size());
    for (size_t i = 0; i < estimates.size(); ++i) {
      check(values[i], estimates[i].value, value);
      check(errors[i], estimates[i].standard_error, error);
    }
  };
  check_columns(file["tiles"], "probability", "standard_error", summary.tiles);
  check_columns(file["heights"], "mean", "standard_error", summary.heights);
  check_columns(file["heights"], "variance", "variance_standard_error", summary.variances);
  std::vector<Estimate> ranks;
  for (const auto& [rank, estimate] : summary.ranks) ranks.push_back(estimate);
  check_columns(file["ranks"], "probability", "standard_error", ranks);
  for (const auto& [name, estimate] : {std::pair("mean_rank", summary.mean_rank),
                                       std::pair("rank_variance", summary.rank_variance)}) {
    check(Member(Member(file, name), "value"), estimate.value, name);
    check(Member(Member(file, name), "standard_error"), estimate.standard_error, name);
  }
}

Statistics Parse(const std::string& text, const Budget& budget) {
  const Json file = Json::parse(text, nullptr, /*allow_exceptions=*/false);
  if (file.is_discarded()) throw InputError("it is incomplete, or not the JSON that `stats` saves");
  if (!file.contains("format") || file["format"] != "birkhoff-statistics") {
    throw InputError("it is not the JSON that `stats` saves");
  }
  if (const auto version = Get<int64_t>(file, "version"); version != kStatisticsVersion) {
    throw InputError(fmt::format("its format has version {}, and this Birkhoff reads version {}",
                                 version, kStatisticsVersion));
  }
  if (file.contains("exact")) throw InputError("it holds exact values, not the totals of samples");

  Statistics statistics{ReadSubject(file), ReadRun(file)};
  statistics.tally = ReadTally(file, statistics.subject);
  const Shard shard = statistics.run.shard;
  if (const uint64_t due = PartOf(statistics.run.whole, shard).count;
      statistics.tally.samples != due) {
    throw InputError(fmt::format("shard {}/{} is incomplete: it has {} samples instead of {}",
                                 shard.index, shard.count, statistics.tally.samples, due));
  }
  CheckConsistency(statistics, budget);
  CheckEstimates(file, Summarise(statistics));
  return statistics;
}

}  // namespace

Statistics ReadStatistics(Stream stream, const Budget& budget) {
  // The parsed form and the totals together take about this many times the bytes of the text.
  constexpr double kGrowth = 8;
  std::string text;
  while (stream.Read(size_t{1} << 20, text)) {
    budget.Check();
    budget.Require(kGrowth * std::max(text.size(), stream.size()), "reading " + stream.name());
  }
  try {
    return Parse(text, budget);
  } catch (const InputError& error) {
    throw InputError(At(stream.name(), 0, error.what()));
  }
}

}  // namespace birkhoff
