#include "src/formats/graphs/graph_builder.h"

#include <algorithm>
#include <utility>

#include "src/formats/text/escape.h"
#include "src/formats/text/number.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {

Vertex GraphBuilder::Add(int64_t line, std::string_view label) {
  if (const std::optional<Vertex> known = Find(label)) return *known;
  if (label.empty()) source_.Fail(line, "a label is missing or empty");
  if (!IsUtf8(label)) source_.Fail(line, "a label is not valid Unicode");
  source_.Limit(line, vertices() + 1, kMaxVertices, "vertices");
  graph_.labels.emplace_back(label);
  return vertices() - 1;
}

Vertex GraphBuilder::Declare(int64_t line, std::string_view label) {
  if (Find(label)) source_.Fail(line, "the vertex {} is declared twice", Quoted(label));
  return Add(line, label);
}

void GraphBuilder::AddNumbered(int64_t line, int64_t count, int first) {
  source_.Limit(line, count, kMaxVertices, "vertices");
  graph_.labels.reserve(count);
  for (int64_t v = 0; v < count; ++v) graph_.labels.push_back(std::to_string(first + v));
}

void GraphBuilder::AddEdge(int64_t line, Vertex u, Vertex v, Arrow arrow,
                           std::optional<std::string_view> weight) {
  if (directed() && arrow == Arrow::kNone) {
    source_.Fail(line, "the edge {} has no direction, so it does not say which end is lower",
                 Describe({u, v}));
  }
  if (u == v) {
    const std::string label = Quoted(graph_.labels[u]);
    if (!directed()) source_.Fail(line, "a loop at {}; graphs must have no loops", label);
    if (weight) source_.Fail(line, "a weight on the relation of {} to itself", label);
    source_.Note(line, "relations of an element to itself, as of {}, are left out", label);
    return;
  }
  if (!directed() && arrow == Arrow::kForward) source_.Note(0, "directions of edges are ignored");
  source_.Limit(line, edges() + 1, kMaxEdges, "edges");
  if (weight) {
    while (weights_.size() < edges()) weights_.emplace_back(1);
    weights_.push_back(source_.Weight(line, *weight, {graph_.labels[u], graph_.labels[v]}));
    ++weighted_;
  }
  graph_.edges.push_back({u, v});
  origins_.push_back({static_cast<int32_t>(line), arrow});
}

std::string GraphBuilder::Describe(Edge edge) const {
  return QuotedLabels({graph_.labels[edge.u], graph_.labels[edge.v]});
}

// Marks every listing of an edge but the first.
std::vector<bool> GraphBuilder::FindRepeats() {
  std::vector<std::pair<uint64_t, size_t>> sorted(edges());
  for (size_t e = 0; e < edges(); ++e) {
    auto [u, v] = graph_.edges[e];
    if (!directed() && u > v) std::swap(u, v);
    sorted[e] = {static_cast<uint64_t>(u) << 32 | v, e};
  }
  std::stable_sort(sorted.begin(), sorted.end());
  std::vector<bool> repeated(edges());
  for (size_t i = 1; i < sorted.size(); ++i) {
    if (sorted[i].first != sorted[i - 1].first) continue;
    const size_t e = sorted[i].second, before = sorted[i - 1].second;
    const Edge edge = graph_.edges[e];
    if (!weights_.empty() && weights_[e] != weights_[before]) {
      source_.Fail(origins_[e].line, "the edge {} is listed twice, with different weights",
                   Describe(edge));
    }
    if (origins_[e].arrow != Arrow::kNeighbours || edge == graph_.edges[before]) {
      source_.Note(origins_[e].line, "repeated edges, such as {}, count once", Describe(edge));
    }
    repeated[e] = true;
  }
  return repeated;
}

// Labels are compared byte for byte, which may not be what the writer of the file thought.
void GraphBuilder::NoteLookalikes() {
  bool combining = false, composed = false;
  for (const std::string& label : graph_.labels) {
    for (const char c : label) {
      combining |= c == '\xCC';
      composed |= c >= '\xC3' && c <= '\xC5';
    }
    std::string plain(Trim(label));
    if (plain.ends_with(".0") || (plain.size() > 1 && plain[0] == '0')) {
      if (const std::optional<int64_t> whole = ToWhole(plain)) plain = std::to_string(*whole);
    }
    if (plain != label && Find(plain)) {
      source_.Note(0, "{} and {} are different labels", Quoted(label), Quoted(plain));
    }
  }
  if (combining && composed) {
    source_.Note(0, "accents are encoded in two ways, so labels that look the same may differ");
  }
}

Graph GraphBuilder::Finish() {
  if (weighted_ > 0) {
    source_.Note(0, "the edges have weights{}",
                 weighted_ < edges() ? "; those given none weigh 1" : "");
    weights_.resize(edges(), 1);
    graph_.weights.reserve(edges());
  }
  const std::vector<bool> repeated = FindRepeats();
  size_t kept = 0;
  for (size_t e = 0; e < repeated.size(); ++e) {
    if (repeated[e]) continue;
    graph_.edges[kept++] = graph_.edges[e];
    if (weighted_ > 0) graph_.weights.push_back(std::move(weights_[e]));
  }
  graph_.edges.resize(kept);
  NoteLookalikes();
  return std::move(graph_);
}

}  // namespace birkhoff::formats
