// graph6, sparse6 and digraph6, as in formats.txt of Brendan McKay's nauty. A line is a string of
// bits, six to a character: the number of vertices, then the edges.
#include <algorithm>
#include <bit>

#include "src/formats/graphs/graph_readers.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

constexpr int kBias = 63;

class Bits {
 public:
  explicit Bits(std::string_view text) : text_(text) {}

  int64_t left() const { return 6 * static_cast<int64_t>(text_.size()) - position_; }

  int64_t Take(int count) {
    int64_t value = 0;
    for (; count > 0; --count, ++position_) {
      value = value << 1 | ((text_[position_ / 6] - kBias) >> (5 - position_ % 6) & 1);
    }
    return value;
  }

  // The number of vertices, in 6 bits, or 18 after one ~, or 36 after two. Nothing if cut short.
  std::optional<int64_t> TakeOrder() {
    const int marks = text_.starts_with("~~") ? 2 : text_.starts_with('~') ? 1 : 0;
    const int width = marks == 0 ? 6 : 18 * marks;
    if (left() < 6 * marks + width) return std::nullopt;
    Take(6 * marks);
    return Take(width);
  }

 private:
  std::string_view text_;
  int64_t position_ = 0;
};

std::string_view WithoutHeader(std::string_view line) {
  for (const std::string_view header : {">>graph6<<", ">>sparse6<<", ">>digraph6<<"}) {
    if (line.starts_with(header)) return Trim(line.substr(header.size()));
  }
  return line;
}

std::string_view BodyOf(std::string_view line) {
  return line.substr(line.find_first_of(":&;") == 0 ? 1 : 0);
}

bool IsSixBit(std::string_view body) {
  return std::all_of(body.begin(), body.end(), [](char c) { return c >= kBias && c <= 126; });
}

int64_t MatrixBits(int64_t n, bool directed) { return directed ? n * n : n * (n - 1) / 2; }

// graph6 has the upper triangle by columns, and digraph6 the whole matrix by rows.
void ReadDense(int64_t line, Bits bits, bool directed, GraphBuilder& builder) {
  const Vertex n = builder.vertices();
  for (Vertex i = 0; i < n; ++i) {
    for (Vertex j = 0; j < (directed ? n : i); ++j) {
      if (bits.Take(1) == 0) continue;
      builder.AddEdge(line, directed ? i : j, directed ? j : i,
                      directed ? Arrow::kForward : Arrow::kNone);
    }
  }
  if (bits.Take(static_cast<int>(bits.left())) != 0) {
    builder.source().Fail(line, "the bits that pad the graph's last character are not zero");
  }
}

// Each step is a bit that advances the current vertex v, and a number: a later v, or a neighbour.
void ReadSparse(int64_t line, Bits bits, GraphBuilder& builder) {
  const Vertex n = builder.vertices();
  const int width = std::bit_width(static_cast<uint32_t>(std::max(n - 1, 0)));
  for (int64_t v = 0; v < n && bits.left() > width;) {
    v += bits.Take(1);
    const int64_t x = bits.Take(width);
    if (x <= v && v < n)
      builder.AddEdge(line, static_cast<Vertex>(x), static_cast<Vertex>(v), Arrow::kNone);
    v = std::max(v, x);
  }
  if (bits.left() >= 6)
    builder.source().Fail(line, "the sparse6 graph is truncated or has characters to spare");
}

void ReadLine(int64_t line, std::string_view text, GraphBuilder& builder) {
  Source& source = builder.source();
  const std::string_view format = NautyFormatOf(text);
  if (format.empty()) source.Fail(line, "{} is not graph6, sparse6 or digraph6", Quoted(text));
  if (text[0] == ';')
    source.Fail(line, "incremental sparse6 is not read; convert it with copyg -s");
  Bits bits(BodyOf(text));
  const std::optional<int64_t> n = bits.TakeOrder();
  if (!n) source.Fail(line, "the {} graph is truncated", format);
  source.Limit(line, *n, kMaxVertices, "vertices");
  const int64_t needed = (MatrixBits(*n, format == "digraph6") + 5) / 6, found = bits.left() / 6;
  if (format == "graph6" && needed != found && IsWholeNautyGraph("&" + std::string(text))) {
    source.Fail(line, "{} is too long for graph6; if it is Sage's dig6, put & before it",
                Quoted(text));
  }
  if (format != "sparse6" && needed != found) {
    source.Fail(line, "the {} graph is {}: {} vertices need {} characters of edges, not {}", format,
                found < needed ? "truncated" : "too long", *n, needed, found);
  }
  builder.AddNumbered(line, *n);
  if (format == "sparse6") return ReadSparse(line, bits, builder);
  ReadDense(line, bits, format == "digraph6", builder);
}

}  // namespace

std::string_view NautyFormatOf(std::string_view line) {
  const std::string_view graph = WithoutHeader(line);
  if (graph.size() < line.size()) return line.substr(2, line.find('<') - 2);
  if (line.empty() || !IsSixBit(BodyOf(line))) return "";
  return line[0] == '&' ? "digraph6" : line[0] == ':' || line[0] == ';' ? "sparse6" : "graph6";
}

bool IsWholeNautyGraph(std::string_view line) {
  if (line.empty() || !IsSixBit(BodyOf(line))) return false;
  Bits bits(BodyOf(line));
  const std::optional<int64_t> n = bits.TakeOrder();
  if (!n || *n > kMaxVertices) return false;
  return NautyFormatOf(line) == "sparse6" ||
         bits.left() / 6 == (MatrixBits(*n, line[0] == '&') + 5) / 6;
}

Collection OpenNauty(std::string text, Source& source) {
  struct Entry {
    uint32_t line, start, length;
  };
  std::vector<Entry> entries;
  Lines lines(text);
  for (std::string_view line; lines.Next(line);) {
    line = WithoutHeader(Trim(line));
    if (line.empty() || line[0] == '#' || line[0] == '%') continue;
    entries.push_back({static_cast<uint32_t>(lines.number()),
                       static_cast<uint32_t>(line.data() - text.data()),
                       static_cast<uint32_t>(line.size())});
    source.Limit(lines.number(), entries.size(), kMaxGraphs, "graphs");
  }
  const size_t size = entries.size();
  return {size,
          [text = std::move(text), entries = std::move(entries)](size_t k, GraphBuilder& builder) {
            const Entry entry = entries[k];
            const std::string_view line = std::string_view(text).substr(entry.start, entry.length);
            if (line[0] == '>')
              builder.source().Fail(entry.line, "unexpected header {}", Quoted(line));
            ReadLine(entry.line, line, builder);
          }};
}

}  // namespace birkhoff::formats
