// Numbered edges below a line `N`, two lines `N` and `M`, or one line `N M`: the numbers of the
// vertices and of the edges.
#include <algorithm>
#include <map>

#include "src/formats/graphs/table_readers.h"
#include "src/formats/text/number.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

std::optional<int64_t> NaturalAt(const Row& row, size_t i) {
  const bool plain = i < row.size() && !row[i].empty() && IsDigit(row[i][0]) &&
                     (row[i][0] != '0' || row[i].size() == 1);
  return plain ? ToInteger(row[i]) : std::nullopt;
}

struct Count {
  int64_t vertices;
  std::optional<int64_t> edges;
  Rows below;
};

std::optional<Count> CountAbove(Rows rows) {
  if (rows.empty() || rows[0].size() > 2) return std::nullopt;
  const std::optional<int64_t> n = NaturalAt(rows[0], 0), m = NaturalAt(rows[0], 1);
  if (!n || (rows[0].size() == 2 && !m)) return std::nullopt;
  if (!m && rows.size() > 2 && rows[1].size() == 1 && NaturalAt(rows[1], 0) == rows.size() - 2) {
    return Count{*n, rows.size() - 2, rows.subspan(2)};
  }
  return Count{*n, m, rows.subspan(1)};
}

// listg -e puts several edges on a line: `0 1  0 2  1 2`. Nothing if the rows are not like that.
std::vector<Row> CutIntoPairs(const Count& count) {
  std::vector<Row> pairs;
  if (!count.edges || count.below.empty() || count.below[0].size() < 4) return pairs;
  for (const Row& row : count.below) {
    if (row.size() % 2 != 0) return {};
    for (size_t i = 0; i < row.size(); i += 2) {
      pairs.push_back({row.line, row.text, row.fields.subspan(i, 2)});
    }
  }
  if (pairs.size() != *count.edges) pairs.clear();
  return pairs;
}

// The labels of some rows, seen as numbers.
struct Census {
  bool numbered = true;  // every label is a natural number, plainly written
  int64_t least = INT64_MAX, most = -1;
  int64_t pairs = 0, lone = 0;

  explicit Census(Rows rows) {
    for (const Row& row : rows) {
      ++(row.size() == 1 ? lone : pairs);
      const size_t labels = row.HasSign() ? row.size() : std::min<size_t>(row.size(), 2);
      for (size_t i = 0; i < labels; ++i) {
        if (row.fields[i].sign()) continue;
        const std::optional<int64_t> n = NaturalAt(row, i);
        numbered &= n.has_value();
        least = std::min(least, n.value_or(0));
        most = std::max(most, n.value_or(0));
      }
    }
  }

  // Whether the labels are among 0..n-1 or among 1..n.
  bool Fits(int64_t n) const { return numbered && (most < n || (most == n && least > 0)); }
};

// Whether N and M each lie on one of the edges below, and every other vertex on two.
bool ClosesAPath(const Count& count) {
  std::map<std::optional<int64_t>, int64_t> degrees = {{count.vertices, 1}, {count.edges, 1}};
  for (const Row& row : count.below) {
    for (const size_t end : {0, 1}) ++degrees[NaturalAt(row, end)];
  }
  return std::ranges::all_of(degrees, [](const auto& entry) { return entry.second == 2; });
}

// `N M` above M edges that fit N vertices could still be an edge. It is not if it would be a loop,
// or bring a vertex beyond N, or repeat an edge. Nor is it likely to be if the edges use the
// numbers from the first to the N-th, unless it starts their walk, as 4 3 does above 3 2, 2 1, 1 4,
// or closes it, as above 1 2, 2 3, 1 4.
bool CannotBeAnEdge(const Count& count, const Census& census) {
  const int64_t n = count.vertices, m = *count.edges;
  if (m < 2) return false;
  const auto repeats = [&](const Row& row) {
    return NaturalAt(row, 0) == m && NaturalAt(row, 1) == n;
  };
  if (m >= n || std::any_of(count.below.begin(), count.below.end(), repeats)) return true;
  const std::optional<int64_t> next = NaturalAt(count.below[0], 0);
  return m > 2 && census.most - census.least + 1 == n && next != m && next != n &&
         !ClosesAPath(count);
}

}  // namespace

Fit CountFit(Rows rows) {
  const std::optional<Count> count = CountAbove(rows);
  if (!count) return Fit::kNone;
  if (!CutIntoPairs(*count).empty()) return Fit::kEvident;
  const int64_t found = std::ssize(count->below);
  // Some programs list each edge in both directions.
  if (rows[0].size() == 2 &&
      (found == 0 || (*count->edges != found && *count->edges != found / 2))) {
    return Fit::kNone;
  }
  const Census census(count->below);
  if (!census.Fits(count->vertices)) return Fit::kNone;
  const bool evident =
      census.pairs > 0 && census.lone == 0 &&
      (rows[0].size() == 1 || (count->edges == found && CannotBeAnEdge(*count, census)));
  return evident ? Fit::kEvident : Fit::kPossible;
}

void ReadCounted(Rows rows, char separator, GraphBuilder& builder) {
  Source& source = builder.source();
  const int64_t line = rows.empty() ? 0 : rows[0].line;
  const std::optional<Count> count = CountAbove(rows);
  if (!count) source.Fail(line, "expected the number of vertices");
  const std::vector<Row> pairs = CutIntoPairs(*count);
  const Rows edges = pairs.empty() ? count->below : Rows(pairs);
  const Census census(edges);
  if (!census.Fits(count->vertices)) {
    source.Fail(line, "the labels are not {} numbers from 0 or from 1", count->vertices);
  }
  if (count->edges && *count->edges != census.pairs) {
    source.Note(line, "{} edges are announced, and {} follow", *count->edges, census.pairs);
  }
  const int first = census.least > 0 && census.most > 0 ? 1 : 0;
  builder.AddNumbered(line, count->vertices, first);
  source.Note(line, "{} is read as the number of vertices, which are numbered from {}{}",
              count->vertices, first,
              count->edges ? ", and the next number as that of the edges" : "");
  ReadEdgeList(edges, separator, {}, builder);
}

}  // namespace birkhoff::formats
