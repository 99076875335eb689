// Files in which graphs follow one another as text. They are cut into parts, one for each graph:
//
//   nauty's listg and showg      before each line `Graph 1, order 4.`
//   writegraph2d, writegraph3d   at each line `0`
//   lists with colons            at a blank line after which the first vertex comes again
#include <algorithm>
#include <memory>
#include <utility>

#include "src/formats/graphs/graph_readers.h"
#include "src/formats/graphs/table_readers.h"
#include "src/formats/text/number.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

struct Part {
  size_t start, end;
  int64_t line;
  int64_t order = -1;  // the number of vertices, if it is announced
};

std::optional<int64_t> OrderIn(std::string_view line) {
  if (!line.starts_with("Graph ") || !line.ends_with('.')) return std::nullopt;
  const std::vector<std::string_view> words = Split(line, " ,.");
  return words.size() == 4 && words[2] == "order" && IsDigit(words[3][0]) ? ToInteger(words[3])
                                                                          : std::nullopt;
}

// The dimension in a line such as `>>writegraph3d planar <<`, or 0.
size_t DimensionIn(std::string_view line) {
  return line.starts_with(">>writegraph2d") ? 2 : line.starts_with(">>writegraph3d") ? 3 : 0;
}

std::string_view HeadOf(std::string_view line) {
  const size_t colon = line.find(": ");
  return colon != kNowhere     ? line.substr(0, colon)
         : line.ends_with(':') ? line.substr(0, line.size() - 1)
                               : "";
}

std::vector<Part> Cut(std::string_view text, std::string_view first, Source& source) {
  const bool listg = OrderIn(first).has_value();
  const std::vector<std::string_view> words = Split(first.substr(0, 100), " \t");
  const bool zeros =
      DimensionIn(first) > 0 || (words.size() > 4 && words[0] == "1" && !Contains(first, ':'));
  const std::string_view head = HeadOf(first);
  std::vector<Part> parts;
  if (!listg && !zeros && head.empty()) return parts;
  bool open = false, after_blank = false;
  Lines lines(text);
  for (std::string_view line; lines.Next(line);) {
    const size_t start = line.data() - text.data(), end = start + line.size();
    line = Trim(line);
    const bool again =
        std::exchange(after_blank, line.empty()) && !head.empty() && HeadOf(line) == head;
    if (line.empty() || IsComment(line)) continue;
    if (const std::optional<int64_t> order = listg ? OrderIn(line) : std::nullopt) {
      parts.push_back({end, end, lines.number(), *order});
      open = true;
    } else if (zeros && (line == "0" || DimensionIn(line) > 0)) {
      open = false;
    } else if (!open || (again && !listg)) {
      // Without a header, a line 0 ends a graph only if the numbers start again.
      if (zeros && DimensionIn(first) == 0 && TakeWord(line) != "1") return {};
      parts.push_back({start, end, lines.number()});
      open = true;
    } else {
      parts.back().end = end;
    }
    source.Limit(lines.number(), parts.size(), kMaxGraphs, "graphs");
  }
  return parts;
}

Graph ReadWritegraph(std::string_view text, const Part& part, size_t dimension,
                     const GraphRequest& request, Source& source) {
  const Table table(text, source, part.line);
  const Lists lists{.rows = table.rows(), .unused = dimension};
  if (!IsSymmetric(lists)) {
    source.Fail(part.line, "not a whole writegraph{}d graph: each edge must be listed at both ends",
                dimension);
  }
  Notes known;  // that coordinates are not used
  Source quiet(source.name(), known);
  return Built([&](GraphBuilder& builder) { ReadLists(lists, builder); }, request, quiet);
}

// listg prints lists, or with -e counted edges, or with -a and -A a matrix.
Graph ReadListg(std::string_view text, const Part& part, GraphRequest request, Source& source) {
  if (part.order == 0) return {};
  const std::vector<std::string_view> top = Split(Trim(text).substr(0, Trim(text).find('\n')), " ");
  const bool counted = top.size() == 2 && ToInteger(top[0]) == part.order;
  request.options.format = Contains(text, ':') ? "adjacency" : counted ? "counted" : "matrix";
  Notes known;  // what the format is; only a poset needs to hear which way is up
  Source quiet(source.name(), known);
  Graph graph =
      ReadTableGraph(text, part.line, request, request.kind == EdgeKind::kRelation ? source : quiet)
          .graph;
  const int64_t lists = std::count(text.begin(), text.end(), ':');
  if (graph.vertices() != part.order || (lists > 0 && lists != part.order)) {
    source.Fail(part.line, "the graph does not list the {} vertices that are announced",
                part.order);
  }
  return graph;
}

}  // namespace

std::optional<Listing> OpenListing(std::string& text, Source& source) {
  std::string_view first;
  Lines(text).NextData(first);
  std::vector<Part> parts = Cut(text, first, source);
  const size_t dimension = DimensionIn(first), size = parts.size();
  if (size < 2 && dimension == 0 && !OrderIn(first)) return std::nullopt;
  const auto whole = std::make_shared<const std::pair<std::string, std::vector<Part>>>(
      std::move(text), std::move(parts));
  return Listing{size, [whole, dimension](size_t k, GraphRequest request, Source& voice) {
                   const Part& part = whole->second[k];
                   const std::string_view piece =
                       std::string_view(whole->first).substr(part.start, part.end - part.start);
                   if (dimension > 0) return ReadWritegraph(piece, part, dimension, request, voice);
                   if (part.order >= 0) return ReadListg(piece, part, request, voice);
                   request.options.format = "adjacency";
                   return ReadTableGraph(piece, part.line, request, voice).graph;
                 }};
}

}  // namespace birkhoff::formats
