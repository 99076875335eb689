// NIST's Matrix Market format: a banner, the size, and then the entries. These are `row column
// value`, numbered from 1, in the coordinate layout, and values by columns in the array layout.
// A symmetric matrix lists only its lower triangle.
#include "src/formats/graphs/graph_readers.h"
#include "src/formats/graphs/table_readers.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

struct Banner {
  bool dense, pattern, symmetric;
};

Banner ReadBanner(Lines& lines, const Source& source) {
  std::string_view line;
  while (lines.Next(line) && Trim(line).empty()) continue;
  const std::string banner = Lower(line);
  std::vector<std::string_view> words;
  for (std::string_view rest = Trim(banner); !rest.empty();) words.push_back(TakeWord(rest));
  if (words.size() != 5 || !LooksLikeMatrixMarket(line) || words[1] != "matrix" ||
      !IsOneOf(words[2], {"coordinate", "array"})) {
    source.Fail(
        lines.number(),
        "expected Matrix Market's banner, as in '%%MatrixMarket matrix coordinate real general'");
  }
  if (!IsOneOf(words[3], {"real", "double", "integer", "unsigned-integer", "pattern"}) ||
      !IsOneOf(words[4], {"general", "symmetric"})) {
    source.Fail(lines.number(),
                "a Matrix Market matrix that is {} and {} is not an adjacency matrix",
                Quoted(words[3]), Quoted(words[4]));
  }
  const bool dense = words[2] == "array";
  return {dense, !dense && words[3] == "pattern", words[4] == "symmetric"};
}

}  // namespace

bool LooksLikeMatrixMarket(std::string_view text) {
  const std::string word = Lower(TakeWord(text).substr(0, 20));
  return word == "%%matrixmarket" || word == "%matrixmarket";
}

void ReadMatrixMarket(std::string_view text, GraphBuilder& builder) {
  Source& source = builder.source();
  Lines lines(text);
  const Banner banner = ReadBanner(lines, source);
  std::string_view line;
  if (!lines.NextData(line)) source.Fail(0, "the size of the Matrix Market matrix is missing");
  const auto whole = [&](int64_t least, int64_t most, std::string_view what) {
    return source.Whole(lines.number(), TakeWord(line), least, most, what);
  };
  const int64_t n = whole(0, INT64_MAX, "the number of rows");
  if (const int64_t cols = whole(0, INT64_MAX, "the number of columns"); cols != n) {
    source.Fail(lines.number(), "an adjacency matrix is square, and this is {} x {}", n, cols);
  }
  source.Limit(lines.number(), n, kMaxVertices, "vertices");
  const int64_t announced = !banner.dense      ? whole(0, INT64_MAX, "the number of entries")
                            : banner.symmetric ? n * (n + 1) / 2
                                               : n * n;
  Matrix matrix{.line = lines.number(), .size = n, .first = 1};
  int64_t found = 0;
  for (Vertex u = 0, v = 0; lines.NextData(line); ++found) {
    const int64_t at = lines.number();
    if (found == announced)
      source.Fail(at, "more than the {} entries that are announced", announced);
    if (!banner.dense) {
      u = static_cast<Vertex>(whole(1, n, "a row") - 1);
      v = static_cast<Vertex>(whole(1, n, "a column") - 1);
    }
    const std::string_view value = banner.pattern ? "1" : TakeWord(line);
    if (!IsNumber(value) || !Trim(line).empty()) {
      source.Fail(at, "the entry does not end in {}", banner.pattern ? "its column" : "one number");
    }
    if (ToEntry(value) != 0) {
      if (banner.symmetric && builder.directed() && u != v) {
        source.Fail(at,
                    "a symmetric matrix has no direction, so it does not say which end is lower");
      }
      matrix.entries.push_back({at, u, v, value});
      if (banner.symmetric && u != v) matrix.entries.push_back({at, v, u, value});
      source.Limit(at, matrix.entries.size(), kMaxEdges, "edges");
    }
    if (banner.dense && ++u == n) {
      ++v;
      u = banner.symmetric ? v : 0;
    }
  }
  if (found < announced) {
    source.Fail(0, "the file is truncated: {} entries are announced, and {} follow", announced,
                found);
  }
  ReadMatrix(matrix, builder);
}

}  // namespace birkhoff::formats
