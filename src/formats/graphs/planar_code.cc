// plantri's planar_code. A graph is its number of vertices, then for each vertex its neighbours,
// numbered from 1, and a zero. Entries are bytes; after a leading zero byte they are pairs of
// bytes.
#include <algorithm>

#include "src/formats/graphs/graph_readers.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

// Calls visit(u, v) for each neighbour v of each vertex u of the graph at `at`, and moves `at` past
// it. Returns the number of vertices, or nothing if the graph is malformed.
template <typename Visit>
std::optional<Vertex> Walk(std::string_view bytes, size_t& at, bool big_endian, Visit visit) {
  const bool wide = bytes[at] == 0;
  at += wide;
  const auto next = [&]() -> Vertex {
    if (at + wide >= bytes.size()) return -1;
    const Vertex first = static_cast<unsigned char>(bytes[at++]);
    if (!wide) return first;
    const Vertex second = static_cast<unsigned char>(bytes[at++]);
    return big_endian ? first << 8 | second : second << 8 | first;
  };
  const Vertex n = next();
  if (n <= 0) return std::nullopt;
  for (Vertex u = 0; u < n; ++u) {
    for (Vertex v = next(); v != 0; v = next()) {
      if (v < 0 || v > n) return std::nullopt;
      visit(u, v - 1);
    }
  }
  return n;
}

struct Index {
  bool big_endian;
  std::vector<uint32_t> starts;
  bool whole = true;  // otherwise the last graph is malformed
};

Index Scan(std::string_view bytes, size_t at, bool big_endian) {
  Index index{big_endian};
  while (index.whole && at < bytes.size()) {
    index.starts.push_back(static_cast<uint32_t>(at));
    index.whole = Walk(bytes, at, big_endian, [](Vertex, Vertex) {}).has_value();
  }
  return index;
}

void ReadOne(std::string_view bytes, size_t at, bool big_endian, GraphBuilder& builder) {
  std::vector<Edge> forth, back;
  const std::optional<Vertex> n = Walk(bytes, at, big_endian, [&](Vertex u, Vertex v) {
    if (u <= v) forth.push_back({u, v});
    if (u >= v) back.push_back({v, u});
    builder.source().Limit(0, std::max(forth.size(), back.size()), kMaxEdges, "edges");
  });
  builder.AddNumbered(0, *n);
  for (const Edge edge : forth) builder.AddEdge(0, edge.u, edge.v, Arrow::kNone);
  std::sort(forth.begin(), forth.end());
  std::sort(back.begin(), back.end());
  if (forth != back) builder.source().Fail(0, "an edge is listed at only one of its ends");
}

}  // namespace

Collection OpenPlanarCode(std::string bytes, Source& source) {
  std::string_view order;
  size_t start = 0;
  if (bytes.starts_with(kPlanarCodeHeader)) {
    const std::string_view rest = std::string_view(bytes).substr(kPlanarCodeHeader.size());
    order = rest.substr(0, rest.find("<<"));
    start = kPlanarCodeHeader.size() + order.size() + 2;
    if (!IsOneOf(order, {"", " le", " be"}) || start > bytes.size()) {
      source.Fail(0, "malformed planar_code header");
    }
  }
  // Programs differ in the order of bytes that they use when the header names none.
  Index index = Scan(bytes, start, order != " le");
  if (!index.whole && order.empty()) {
    if (Index other = Scan(bytes, start, false); other.whole) index = std::move(other);
  }
  if (!index.whole) {
    source.Fail(0, "graph {} (counting from 0) is truncated or names a vertex that it lacks",
                index.starts.size() - 1);
  }
  const size_t size = index.starts.size();
  return {size,
          [bytes = std::move(bytes), index = std::move(index)](size_t k, GraphBuilder& builder) {
            ReadOne(bytes, index.starts[k], index.big_endian, builder);
          }};
}

}  // namespace birkhoff::formats
