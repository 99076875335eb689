#include "src/formats/graphs/graph_readings.h"

#include <algorithm>
#include <tuple>

namespace birkhoff::formats {
namespace {

// The edges in an order that does not depend on the file's, with each vertex v renamed to names[v].
auto SortedEdges(const Graph& graph, const std::vector<Vertex>& names, bool directed) {
  std::vector<std::tuple<Vertex, Vertex, mpq_class>> edges;
  for (size_t e = 0; e < graph.edges.size(); ++e) {
    Vertex u = names[graph.edges[e].u], v = names[graph.edges[e].v];
    if (!directed && u > v) std::swap(u, v);
    edges.emplace_back(u, v, graph.weights.empty() ? 1 : graph.weights[e]);
  }
  std::sort(edges.begin(), edges.end());
  return edges;
}

// Whether they have the same labels, edges and weights, in whatever order.
bool SameGraph(const Graph& a, const Graph& b, bool directed) {
  if (a.vertices() != b.vertices() || a.edges.size() != b.edges.size()) return false;
  LabelIndex index(a.labels);
  std::vector<Vertex> own, in_a;
  for (Vertex v = 0; v < b.vertices(); ++v) {
    const std::optional<Vertex> place = index.Find(b.labels[v]);
    if (!place) return false;
    own.push_back(v);
    in_a.push_back(*place);
  }
  return SortedEdges(a, own, directed) == SortedEdges(b, in_a, directed);
}

}  // namespace

Graph Built(const Build& build, const GraphRequest& request, Source& source) {
  GraphBuilder builder(source, request.kind, request.options.reverse);
  build(builder);
  return builder.Finish();
}

void GraphReadings::Add(Fit fit, std::string_view format, std::string what, Build build,
                        std::string option) {
  if (option.empty()) option = fmt::format("--input-format {}", format);
  readings_.Add(fit, std::move(what), std::move(option),
                [&request = request_, format, build = std::move(build)](Source& source) {
                  return ReadGraph{Built(build, request, source), format};
                });
}

ReadGraph GraphReadings::Choose(Source& source) const {
  if (readings_.empty()) {
    const std::string format = request_.options.format.value_or("a table");
    source.Fail(0, "{}{}",
                format == "matrix" ? "not a square matrix of numbers" : "not readable as " + format,
                request_.options.header == true ? " under a header" : "");
  }
  return readings_.Choose(source, [&](const ReadGraph& a, const ReadGraph& b) {
    return SameGraph(a.graph, b.graph, request_.kind == EdgeKind::kRelation);
  });
}

}  // namespace birkhoff::formats
