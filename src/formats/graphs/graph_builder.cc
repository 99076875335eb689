#include "src/formats/graphs/graph_builder.h"

#include <algorithm>
#include <utility>

#include "src/formats/text/escape.h"
#include "src/formats/text/number.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

// With ASCII for full-width letters and digits, and without a terminal's colour codes.
std::string Narrow(std::string_view label) {
  std::string narrow;
  while (!label.empty()) {
    size_t length = 1;
    if (label.starts_with("\x1B[") && Contains(label.substr(0, 20), 'm')) {
      length = label.find('m') + 1;
    } else if (label >= "！" && label < "｟") {
      // U+FF01 to U+FF5E are the characters from ! to ~, in order.
      narrow += static_cast<char>(' ' + ((label[1] & 1) << 6 | (label[2] & 0x3F)));
      length = 3;
    } else {
      narrow += label[0];
    }
    label.remove_prefix(length);
  }
  return narrow;
}

// One spelling for 1, 01 and 1.0, and one for `Left shoe`, `left_shoe` and `**left shoe.**`. A
// single letter keeps its case and its marks, since a, A and a* are commonly three things.
std::string PlainSpelling(std::string_view written) {
  const std::string label = Narrow(Trim(written));
  if (label.size() <= 1) return label;
  if (label.ends_with(".0") || label[0] == '0') {
    if (const std::optional<int64_t> whole = ToWhole(label)) return std::to_string(*whole);
  }
  if (std::count_if(label.begin(), label.end(), IsLetter) < 2) return label;
  std::string plain = Lower(label);
  plain.erase(plain.find_last_not_of("*.,;") + 1);
  plain.erase(0, plain.find_first_not_of('*'));
  std::erase_if(plain, [](char c) { return c == ' ' || c == '_'; });
  // The capitals of Latin-1, such as É, are C3 80 to C3 9E; their small letters are 32 further.
  for (size_t i = 1; i < plain.size(); ++i) {
    if (plain[i - 1] == '\xC3' && plain[i] != '\x97' && plain[i] != '\x9F') plain[i] |= 0x20;
  }
  return plain;
}

}  // namespace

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
  if (weight && kind_ != EdgeKind::kWeighted) {
    source_.Note(line, "the weights of edges, such as {}, are not used: every listed edge counts",
                 Quoted(*weight));
    weight.reset();
  }
  if (u == v) {
    const std::string label = Quoted(graph_.labels[u]);
    if (!directed()) source_.Fail(line, "a loop at {}; graphs must have no loops", label);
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

void GraphBuilder::RequireWeight(int64_t line, Vertex u, Vertex v, std::string_view text) {
  const auto bit = [&](Vertex w) { return ToEntry(graph_.labels[w]).value_or(2) / 2 == 0; };
  if (!weighted() && (!IsNumber(text) || (bit(u) && bit(v)))) source_.Weight(line, text);
}

void GraphBuilder::NoteWayUp(int64_t line, std::string_view first, std::string_view second) {
  if (!directed()) return;
  if (reverse_) std::swap(first, second);
  source_.Note(line, "{} is below {}; for the other way up, {} --reverse", first, second,
               reverse_ ? "leave out" : "use");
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
  std::vector<std::string> plains;  // of the labels that are not plain themselves
  std::vector<Vertex> owners;
  LabelIndex plain_index(plains);
  for (Vertex v = 0; v < vertices(); ++v) {
    const std::string& label = graph_.labels[v];
    for (const char c : label) {
      combining |= c == '\xCC';
      composed |= c >= '\xC3' && c <= '\xC5';
    }
    if (IsOneOf(label, {"NA", "NaN", "nan", "None", "NULL", "null"})) {
      source_.Note(0, "{} is read as a label, not as a missing value", Quoted(label));
    }
    std::string plain = PlainSpelling(label);
    if (plain == label) continue;
    std::optional<Vertex> other = Find(plain);
    if (const std::optional<int32_t> place = plain_index.Find(plain)) other = owners[*place];
    if (other) {
      source_.Note(0, "{} and {} are different labels", Quoted(label),
                   Quoted(graph_.labels[*other]));
      break;
    }
    plains.push_back(std::move(plain));
    owners.push_back(v);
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
  if (reverse_) {
    for (Edge& edge : graph_.edges) std::swap(edge.u, edge.v);
  }
  NoteLookalikes();
  return std::move(graph_);
}

}  // namespace birkhoff::formats
