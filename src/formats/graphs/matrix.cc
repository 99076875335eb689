// Adjacency matrices, with or without the names of their rows and columns.
#include <algorithm>

#include "src/formats/graphs/table_readers.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/number.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

bool IsBit(std::string_view entry) { return ToEntry(entry) == 0 || ToEntry(entry) == 1; }

bool AllOnes(const Matrix& matrix) {
  return std::all_of(matrix.entries.begin(), matrix.entries.end(),
                     [](const Matrix::Entry& entry) { return ToEntry(entry.text) == 1; });
}

// The last n rows as a matrix, if each has `skipped` labels and then n entries, or n digits.
std::optional<Matrix> Bottom(Rows rows, size_t n, size_t skipped, bool packed) {
  if (n == 0 || n > rows.size() || rows.size() - n > kMaxHeadingRows) return std::nullopt;
  const Rows body = rows.last(n);
  Matrix matrix{.line = body[0].line, .size = static_cast<int64_t>(n)};
  for (Vertex u = 0; u < n; ++u) {
    const Row& row = body[u];
    if (row.size() != (packed ? 1 : skipped + n)) return std::nullopt;
    if (packed && (row[0].size() != n || !ConsistsOf(row[0], "01"))) return std::nullopt;
    if (skipped > 0) matrix.labels.push_back(row[0]);
    for (Vertex v = 0; v < n; ++v) {
      const std::string_view text = packed ? row[0].substr(v, 1) : row[skipped + v];
      const std::optional<int64_t> whole = ToEntry(text);
      if (!whole && !IsNumber(text)) return std::nullopt;
      if (whole != 0) matrix.entries.push_back({row.line, u, v, whole == 1 ? "1" : text});
    }
  }
  // Any numbers could be a list of edges, but few lists are all bits or have a zero diagonal. Two
  // rows of bits are a fair list unless one of them would be a loop.
  const bool bits = AllOnes(matrix);
  const bool loops = std::any_of(matrix.entries.begin(), matrix.entries.end(),
                                 [](const Matrix::Entry& entry) { return entry.u == entry.v; });
  const auto twice = [&](const Row& row) {
    return packed ? row[0][0] == row[0][1] : row[0] == row[1];
  };
  const bool evident = n == 2 && skipped == 0 ? bits && (twice(body[0]) || twice(body[1]))
                                              : n > 1 && (bits || !loops);
  matrix.fit = evident ? Fit::kEvident : Fit::kNone;
  return matrix;
}

// Whether the row names the columns as the rows are named, or both are numbered by a program.
bool NamesColumns(const Row& row, const std::vector<std::string_view>& labels) {
  const size_t n = labels.size();
  // With bits for labels, a row that starts with a corner is as likely a spoilt row of the matrix.
  const bool corner = row.size() == n + 1 && !IsNumber(row[0]) &&
                      (row[0].empty() || !std::all_of(labels.begin(), labels.end(), IsBit));
  if (row.size() != n && !corner) return false;
  const auto column = [&](size_t i) { return row[row.size() - n + i]; };
  bool same = true;
  for (size_t i = 0; i < n; ++i) same &= labels[i] == column(i);
  if (n == 2 && corner && IsBit(labels[0]) && IsBit(labels[1])) return false;  // a frame of 2 edges
  return same || (n > 2 && CountUp(n, column) && CountUp(n, [&](size_t i) { return labels[i]; }));
}

// Above a matrix there may be its size, and titles.
bool AreTitles(Rows rows, size_t n) {
  return std::all_of(rows.begin(), rows.end(), [&](const Row& row) {
    const bool size = row.size() <= 2 && ToInteger(row[0]) == n && row[0] == row.fields.back().text;
    return size || (n > 2 && ((row[0].size() > 2 && !IsNumber(row[0])) || row.text.ends_with('=')));
  });
}

}  // namespace

std::optional<Matrix> FindMatrix(Rows rows, std::optional<bool> header) {
  const Row& last = rows.back();
  size_t n = last.size() - 1;
  if (header != false && rows.size() > n) {
    std::optional<Matrix> matrix = Bottom(rows, n, 1, false);
    const Rows above = rows.first(rows.size() - n);
    if (matrix && NamesColumns(above.back(), matrix->labels) &&
        AreTitles(above.first(above.size() - 1), n)) {
      return matrix;
    }
  }
  const bool packed = last.size() == 1;
  n = packed ? last[0].size() : last.size();
  std::optional<Matrix> matrix = Bottom(rows, n, 0, packed);
  if (!matrix) return std::nullopt;
  Rows above = rows.first(rows.size() - n);
  if (header != false && !above.empty() && above.back().size() == n) {
    const Row& names = above.back();
    const bool evident = !IsNumber(names[n - 1]) || CountUp(n, [&](size_t i) { return names[i]; });
    if (header == true || (n > 2 && evident)) {
      for (const Field& field : names.fields) matrix->labels.push_back(field.text);
      above = above.first(above.size() - 1);
    }
  }
  if (header == true && rows.size() == n) return std::nullopt;
  return AreTitles(above, n) ? matrix : std::nullopt;
}

void ReadMatrix(const Matrix& matrix, GraphBuilder& builder) {
  Source& source = builder.source();
  source.Note(matrix.line, "a {0} x {0} adjacency matrix starts here", matrix.size);
  builder.NoteWayUp(matrix.line, "an entry's row", "its column");
  if (matrix.labels.empty()) builder.AddNumbered(matrix.line, matrix.size, matrix.first);
  for (const std::string_view label : matrix.labels) builder.Declare(0, label);

  std::vector<Edge> places;
  bool upper = false, lower = false;
  for (const Matrix::Entry& entry : matrix.entries) {
    places.push_back({entry.u, entry.v});
    upper |= entry.u < entry.v;
    lower |= entry.u > entry.v;
  }
  std::sort(places.begin(), places.end());
  const bool bits = AllOnes(matrix);
  for (const auto& [line, u, v, text] : matrix.entries) {
    if (!builder.directed() && upper && lower &&
        !std::binary_search(places.begin(), places.end(), Edge{v, u})) {
      source.Fail(line,
                  "the matrix of a graph must be symmetric or triangular, but "
                  "entry ({0}, {1}) is {2} and ({1}, {0}) is zero",
                  u + matrix.first, v + matrix.first, Quoted(text));
    }
    // A negative entry may mean the opposite relation, so it cannot be passed over as a weight.
    if (!bits && !builder.weighted()) source.Weight(line, text);
    builder.AddEdge(line, u, v, Arrow::kNeighbours, bits ? std::nullopt : std::optional(text));
  }
}

}  // namespace birkhoff::formats
