#include <algorithm>

#include "src/formats/graphs/graph_readers.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/number.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

using Rows = std::span<const Row>;

bool IsZero(std::string_view entry) { return entry == "0" || ToWhole(entry) == 0; }
bool IsBit(std::string_view entry) { return IsZero(entry) || ToWhole(entry) == 1; }

template <typename Test>
bool AllEntries(const Matrix& matrix, Test test) {
  for (size_t u = 0; u < matrix.lines.size(); ++u) {
    for (size_t v = 0; v < matrix.lines.size(); ++v) {
      if (!test(u, v)) return false;
    }
  }
  return true;
}

// The last n rows as a matrix, if each has `skipped` labels and then n entries, or n digits.
std::optional<Matrix> Bottom(Rows rows, size_t n, size_t skipped, bool packed) {
  if (n == 0 || n > rows.size() || rows.size() - n > kMaxHeadingRows) return std::nullopt;
  const Rows body = rows.last(n);
  Matrix matrix;
  for (const Row& row : body) {
    if (row.size() != (packed ? 1 : skipped + n)) return std::nullopt;
    if (packed && (row[0].size() != n || !ConsistsOf(row[0], "01"))) return std::nullopt;
    matrix.lines.push_back(row.line);
    if (skipped > 0) matrix.labels.push_back(row[0]);
  }
  matrix.entry = [=](size_t u, size_t v) {
    return packed ? body[u][0].substr(v, 1) : body[u][skipped + v];
  };
  const auto numeric = [&](size_t u, size_t v) { return IsNumber(matrix.entry(u, v)); };
  return AllEntries(matrix, numeric) ? std::optional(matrix) : std::nullopt;
}

bool EndsWith(const Row& row, const std::vector<std::string_view>& labels) {
  // With bits for labels, a row that starts with a corner is as likely a spoilt row of the matrix.
  const bool corner = row.size() == labels.size() + 1 && !IsNumber(row[0]) &&
                      !std::all_of(labels.begin(), labels.end(), IsBit);
  return (row.size() == labels.size() || corner) &&
         std::equal(labels.rbegin(), labels.rend(), row.fields.rbegin(),
                    [](std::string_view label, const Field& field) { return label == field.text; });
}

// Above a matrix there may be its size, and titles.
bool AreTitles(Rows rows, size_t n) {
  return std::all_of(rows.begin(), rows.end(), [&](const Row& row) {
    const bool size = row.size() <= 2 && ToInteger(row[0]) == n && row[0] == row.fields.back().text;
    return size || (n > 2 && row[0].size() > 2 && !IsNumber(row[0]));
  });
}

}  // namespace

bool Matrix::IsEvident() const {
  const size_t n = lines.size();
  if (n <= 1) return false;
  const bool bits = AllEntries(*this, [&](size_t u, size_t v) { return IsBit(entry(u, v)); });
  // As a list, two rows of bits would have a loop.
  if (n == 2 && labels.empty()) {
    return bits && (entry(0, 0) == entry(0, 1) || entry(1, 0) == entry(1, 1));
  }
  return bits ||
         AllEntries(*this, [&](size_t u, size_t v) { return u != v || IsZero(entry(u, v)); });
}

std::optional<Matrix> FindMatrix(const Table& table) {
  const Rows rows = table.rows();
  const Row& last = rows.back();
  size_t n = last.size() - 1;
  if (std::optional<Matrix> matrix = Bottom(rows, n, 1, false); matrix && rows.size() > n) {
    const Rows above = rows.first(rows.size() - n);
    if (EndsWith(above.back(), matrix->labels) && AreTitles(above.first(above.size() - 1), n)) {
      return matrix;
    }
  }
  const bool packed = last.size() == 1;
  n = packed ? last[0].size() : last.size();
  std::optional<Matrix> matrix = Bottom(rows, n, 0, packed);
  if (!matrix) return std::nullopt;
  Rows above = rows.first(rows.size() - n);
  if (n > 2 && !above.empty() && above.back().size() == n && !IsNumber(above.back()[n - 1])) {
    for (const Field& field : above.back().fields) matrix->labels.push_back(field.text);
    above = above.first(above.size() - 1);
  }
  return AreTitles(above, n) ? matrix : std::nullopt;
}

void ReadMatrix(const Matrix& matrix, GraphBuilder& builder) {
  Source& source = builder.source();
  const auto n = static_cast<Vertex>(matrix.lines.size());
  const auto zero = [&](size_t u, size_t v) { return IsZero(matrix.entry(u, v)); };
  source.Note(matrix.lines[0], "a {0} x {0} adjacency matrix starts here{1}", n,
              builder.directed() ? "; an entry puts its row below its column" : "");
  if (matrix.labels.empty()) builder.AddNumbered(0, n);
  for (const std::string_view label : matrix.labels) builder.Declare(0, label);

  const bool bits =
      AllEntries(matrix, [&](size_t u, size_t v) { return IsBit(matrix.entry(u, v)); });
  const bool triangular =
      AllEntries(matrix, [&](size_t u, size_t v) { return u <= v || zero(u, v); }) ||
      AllEntries(matrix, [&](size_t u, size_t v) { return u >= v || zero(u, v); });
  for (Vertex u = 0; u < n; ++u) {
    for (Vertex v = 0; v < n; ++v) {
      if (zero(u, v)) continue;
      if (!builder.directed() && !triangular && zero(v, u)) {
        source.Fail(matrix.lines[u],
                    "the matrix of a graph must be symmetric or triangular, but "
                    "entry ({0}, {1}) is {2} and ({1}, {0}) is zero",
                    u, v, Quoted(matrix.entry(u, v)));
      }
      builder.AddEdge(matrix.lines[u], u, v, Arrow::kNeighbours,
                      bits ? std::nullopt : std::optional(matrix.entry(u, v)));
    }
  }
}

}  // namespace birkhoff::formats
