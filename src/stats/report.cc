#include "src/stats/report.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "src/base/error.h"
#include "src/families/family.h"
#include "src/formats/samples/npy.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/number.h"
#include "src/render/heat_map.h"
#include "src/render/limits.h"
#include "src/spec/name.h"

namespace birkhoff {
namespace {

struct Words {
  std::string_view table, column, title;
};
constexpr std::array<Words, 4> kWords = {{{"tiles", "probability", "probability"},
                                          {"heights", "mean", "mean height"},
                                          {"variances", "variance", "variance of the height"},
                                          {"ranks", "probability", "probability"}}};

const Words& WordsOf(Table table) { return kWords[static_cast<int>(table)]; }

std::vector<Estimate> EstimatesOf(const Subject& subject, const Summary& summary, Table table) {
  std::vector<Estimate> estimates;
  if (table == Table::kRanks) {
    for (const auto& [rank, estimate] : summary.ranks) estimates.push_back(estimate);
    return estimates;
  }
  estimates = table == Table::kTiles     ? summary.tiles
              : table == Table::kHeights ? summary.heights
                                         : summary.variances;
  if (estimates.size() != (table == Table::kTiles ? subject.tiles.size() : subject.points.size())) {
    // The symmetry classes that Kasteleyn's method serves are no lattices.
    const bool recursion = summary.method == "kasteleyn" && !subject.outline.symmetry;
    throw InputError(fmt::format("the method {} gives no exact {} for {}; {}", summary.method,
                                 NameOf(table), NameOfObjects(subject.outline),
                                 recursion ? "try --method recursive, or samples" : "use samples"));
  }
  return estimates;
}

bool ArePlaced(const std::vector<NamedTile>& tiles) {
  return !tiles.empty() &&
         std::ranges::all_of(tiles, [](const NamedTile& tile) { return tile.at.has_value(); });
}

// A long number in six digits, followed by an ellipsis if there are more.
std::string Abridged(const std::string& number) {
  constexpr size_t kShort = 7;
  mpq_class exact;
  if (number.size() <= kShort || exact.set_str(number, 10) != 0 || exact.get_den() == 0)
    return number;
  char digits[40];
  gmp_snprintf(digits, sizeof digits, "%.6Fg", mpf_class(exact).get_mpf_t());
  return digits + std::string(ToRational(digits) == exact ? "" : "\u2026");
}

// As Describe, but a weight such as 9672161004820059/10000000000000000 is abridged.
std::string Caption(const Subject& subject) {
  const std::string& whole = subject.law;
  std::string law;
  for (size_t start = 0, end = 0; start < whole.size(); start = end) {
    end = std::clamp(whole.find_first_not_of("0123456789/", start), start + 1, whole.size());
    const std::string piece = whole.substr(start, end - start);
    law += piece.find('/') == std::string::npos ? piece : Abridged(piece);
  }
  return Describe(Subject{subject.outline, law});
}

using Row = std::vector<std::string>;

// Visits the header and then the rows. People need no columns for what a tile's name says.
void ForEachRow(const Subject& subject, const Summary& summary, Table table, bool for_people,
                const std::function<void(const Row&)>& visit) {
  const std::vector<Estimate> estimates = EstimatesOf(subject, summary, table);
  const bool places = !for_people && ArePlaced(subject.tiles);
  const bool variables = table != Table::kTiles && HasVariables(subject.outline);
  const auto text = [&](const std::string& name) {
    const bool plain = std::ranges::none_of(name, [](unsigned char c) { return c < ' '; });
    return !for_people ? CsvField(name) : plain ? name : JsonString(name);
  };
  Row row = table == Table::kRanks   ? Row{"rank"}
            : variables              ? Row{"variable"}
            : table != Table::kTiles ? Row{"row", "col"}
            : places                 ? Row{"tile", "kind", "row", "col"}
                                     : Row{"tile"};
  row.insert(row.end(), {std::string(WordsOf(table).column), "standard_error"});
  visit(row);
  auto rank = summary.ranks.begin();
  for (size_t i = 0; i < estimates.size(); ++i) {
    const auto add = [&](GridPoint at) {
      row.insert(row.end(), {std::to_string(at.row), std::to_string(at.col)});
    };
    row.clear();
    if (table == Table::kRanks) {
      row.push_back(std::to_string(rank++->first));
    } else if (table == Table::kTiles) {
      const NamedTile& tile = subject.tiles[i];
      row.push_back(text(tile.name));
      if (places) row.push_back(CsvField(tile.kind)), add(*tile.at);
    } else if (variables) {
      row.push_back(text(subject.outline.graph.labels[i]));
    } else {
      add(subject.points[i]);
    }
    const auto [value, error] = estimates[i];
    row.push_back(for_people ? fmt::format("{:.6g}", value) : fmt::format("{}", value));
    row.push_back(for_people ? fmt::format("{:.2g}", error) : fmt::format("{}", error));
    visit(row);
  }
}

std::string NpyFile(const std::vector<size_t>& shape, const std::vector<double>& data) {
  std::string file = NpyHeader(shape[0], {"<f8", {shape.begin() + 1, shape.end()}});
  AppendNpyEntries(data, file);
  return file;
}

// The values and then the errors, each as one grid for every kind.
std::string NpyGrids(const Subject& subject, const std::vector<Estimate>& estimates, bool of_tiles,
                     const Budget& budget) {
  const auto place = [&](size_t i) { return of_tiles ? *subject.tiles[i].at : subject.points[i]; };
  std::map<std::string_view, size_t> kinds;
  const bool has_origin = !std::holds_alternative<geometry::Triangles>(GeometryOf(subject.outline));
  GridPoint low = has_origin ? GridPoint{0, 0} : place(0), high = low;
  for (size_t i = 0; i < estimates.size(); ++i) {
    kinds[of_tiles ? std::string_view(subject.tiles[i].kind) : ""];
    low = {std::min(low.row, place(i).row), std::min(low.col, place(i).col)};
    high = {std::max(high.row, place(i).row), std::max(high.col, place(i).col)};
  }
  size_t grids = 0;
  for (auto& [kind, grid] : kinds) grid = grids++;
  const size_t rows = int64_t{high.row} - low.row + 1, cols = int64_t{high.col} - low.col + 1;
  budget.Require(4.0 * sizeof(double) * grids * rows * cols, "the array");
  std::vector<double> data(2 * grids * rows * cols, Estimate().value);
  for (size_t i = 0; i < estimates.size(); ++i) {
    const size_t grid = of_tiles ? kinds[subject.tiles[i].kind] : 0;
    const size_t entry = (grid * rows + place(i).row - low.row) * cols + place(i).col - low.col;
    data[entry] = estimates[i].value;
    data[data.size() / 2 + entry] = estimates[i].standard_error;
  }
  return of_tiles ? NpyFile({2, grids, rows, cols}, data) : NpyFile({2, rows, cols}, data);
}

}  // namespace

std::string_view NameOf(Table table) { return WordsOf(table).table; }

Table ParseTable(std::string_view name) {
  for (size_t i = 0; i < kWords.size(); ++i) {
    if (kWords[i].table == name) return static_cast<Table>(i);
  }
  throw InputError(fmt::format(
      "there is no table {}; the tables are tiles, heights, variances and ranks", Quoted(name)));
}

std::string ToText(const Subject& subject, const Summary& summary, Table table) {
  std::string out = fmt::format("{}: {}\n", Describe(subject), summary.source);
  if (!summary.ranks.empty()) {
    const auto show = [](Estimate estimate) {
      const std::string value = fmt::format("{:.8g}", estimate.value);
      return estimate.standard_error > 0
                 ? fmt::format("{} +- {:.2g}", value, estimate.standard_error)
                 : value;
    };
    out += fmt::format("rank: mean {}, variance {}\n", show(summary.mean_rank),
                       show(summary.rank_variance));
  }
  out += '\n';
  std::vector<size_t> widths;
  ForEachRow(subject, summary, table, true, [&](const Row& row) {
    widths.resize(row.size());
    for (size_t i = 0; i < row.size(); ++i)
      widths[i] = std::clamp<size_t>(row[i].size(), widths[i], 40);
  });
  ForEachRow(subject, summary, table, true, [&](const Row& row) {
    for (size_t i = 0; i + 1 < row.size(); ++i) out += fmt::format("{:<{}}  ", row[i], widths[i]);
    out += row.back() + '\n';
  });
  return out;
}

std::string ToCsv(const Subject& subject, const Summary& summary, Table table) {
  std::string out;
  ForEachRow(subject, summary, table, false, [&](const Row& row) {
    for (const std::string& field : row) out += field + (&field == &row.back() ? '\n' : ',');
  });
  return out;
}

std::string ToNpy(const Subject& subject, const Summary& summary, Table table,
                  const Budget& budget) {
  const std::vector<Estimate> estimates = EstimatesOf(subject, summary, table);
  const bool placed = table == Table::kTiles ? ArePlaced(subject.tiles)
                                             : table != Table::kRanks && !estimates.empty();
  if (placed) return NpyGrids(subject, estimates, table == Table::kTiles, budget);
  std::vector<double> data;
  for (const Estimate& estimate : estimates) data.push_back(estimate.value);
  for (const Estimate& estimate : estimates) data.push_back(estimate.standard_error);
  if (table != Table::kRanks) return NpyFile({2, estimates.size()}, data);
  for (const auto& [rank, estimate] : summary.ranks) data.push_back(rank);
  return NpyFile({3, estimates.size()}, data);
}

void CheckHeatMap(const Spec& spec, Table table, size_t rows, PictureFormat format,
                  const PictureOptions& options) {
  if (table == Table::kRanks) throw InputError("the ranks have no heat map; write them as CSV");
  CheckHeatMap(spec, rows, format, options);
}

std::string ToHeatMap(const Subject& subject, const Summary& summary, Table table,
                      PictureFormat format, const Budget& budget, const PictureOptions& options) {
  const Spec& spec = subject.outline;
  std::vector<double> values;
  for (const Estimate& estimate : EstimatesOf(subject, summary, table))
    values.push_back(estimate.value);
  CheckHeatMap(spec, table, values.size(), format, options);
  HeatScale scale{
      fmt::format("{} ({}; {})", WordsOf(table).title, Caption(subject), summary.source)};
  if (table != Table::kTiles)
    return HeatMap(spec, subject.points, values, scale, format, budget, options);
  std::vector<Tile> tiles;
  for (const NamedTile& tile : subject.tiles) tiles.push_back({tile.name, tile.kind, tile.at});
  scale.limit = 1;
  return HeatMap(spec, tiles, values, scale, format, budget, options);
}

std::string WriteTable(const Subject& subject, const Summary& summary, Table table,
                       std::string_view format, const Budget& budget,
                       const PictureOptions& options) {
  if (format == "text") return ToText(subject, summary, table);
  if (format == "csv") return ToCsv(subject, summary, table);
  if (format == "npy") return ToNpy(subject, summary, table, budget);
  return ToHeatMap(subject, summary, table, ParsePictureFormat(format), budget, options);
}

}  // namespace birkhoff
