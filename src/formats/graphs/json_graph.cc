#include <algorithm>

#include "src/formats/graphs/graph_readers.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/number.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

std::string LabelOf(const Value& value, const Source& source) {
  if (value.null() || (value.map() && !value.items.empty())) {
    source.Fail(value.line, "{} cannot be a label", Quoted(value.Spelling()));
  }
  return value.Spelling();
}

Vertex Add(const Value& label, GraphBuilder& builder) {
  return builder.Add(label.line, LabelOf(label, builder.source()));
}

struct Link {
  const Value *from, *to, *attributes;
};

// [a, b], [a, b, weight], [a, b, {...}] or {"source": a, "target": b, ...}.
Link LinkOf(const Value& edge, const Source& source) {
  const std::vector<Value>& items = edge.items;
  if (edge.list() && (items.size() == 2 || items.size() == 3)) {
    return {&items[0], &items[1], items.size() == 3 ? &items[2] : nullptr};
  }
  const Link link{edge.Find({"source", "from"}), edge.Find({"target", "to"}), &edge};
  if (link.from == nullptr || link.to == nullptr) {
    source.Fail(edge.line, "{} is not an edge: expected a pair, or a source and a target",
                Quoted(edge.Spelling()));
  }
  return link;
}

void Join(int64_t line, Vertex u, Vertex v, Arrow arrow, const Value* attributes,
          GraphBuilder& builder) {
  builder.AddEdge(line, u, v, arrow,
                  attributes != nullptr ? WeightIn(*attributes, builder.source()) : std::nullopt);
}

void ReadPairs(const Value& list, Arrow arrow, GraphBuilder& builder) {
  for (const Value& edge : list.items) {
    if (edge.scalar() || (edge.list() && edge.items.size() == 1)) {
      Add(edge.scalar() ? edge : edge.items[0], builder);
      continue;
    }
    const Link link = LinkOf(edge, builder.source());
    const Vertex u = Add(*link.from, builder), v = Add(*link.to, builder);
    Join(edge.line, u, v, arrow, link.attributes, builder);
  }
}

void ReadNodesAndLinks(const Value& nodes, const Value& edges, Arrow arrow, GraphBuilder& builder) {
  Source& source = builder.source();
  if (!nodes.list()) source.Fail(nodes.line, "expected a list of vertices");
  for (const Value& node : nodes.items) {
    const Value* id = node.map() ? node.Find({"id", "name", "label"}) : &node;
    builder.Declare(node.line,
                    id != nullptr ? LabelOf(*id, source) : std::to_string(builder.vertices()));
    if (node.Find({"weight"}) != nullptr) {
      source.Note(node.line, "weights of vertices are not read from here; use --weights");
    }
  }
  // D3 and old versions of networkx name a node by its place in the list.
  const Value* unknown = nullptr;
  bool places = !nodes.items.empty() && nodes.items[0].map();
  for (const Value& edge : edges.items) {
    const Link link = LinkOf(edge, source);
    for (const Value* end : {link.from, link.to}) {
      if (unknown == nullptr && !builder.Find(LabelOf(*end, source))) unknown = end;
      const int64_t place = ToInteger(end->text).value_or(-1);
      places &= end->kind == Value::Kind::kAtom && place >= 0 && place < builder.vertices();
    }
  }
  if (unknown != nullptr && !places) {
    source.Fail(unknown->line, "{} is not in the list of vertices", Quoted(unknown->Spelling()));
  }
  if (unknown != nullptr)
    source.Note(unknown->line, "ends of edges are read as places in the list of nodes, from 0");
  const auto vertex = [&](const Value& end) {
    return unknown != nullptr ? static_cast<Vertex>(*ToInteger(end.text)) : Add(end, builder);
  };
  for (const Value& edge : edges.items) {
    const Link link = LinkOf(edge, source);
    Join(edge.line, vertex(*link.from), vertex(*link.to), arrow, link.attributes, builder);
  }
}

// {a: [b, c]}, {a: {b: weight}} or {a: {b: {...}}}.
void ReadAdjacency(const Value& map, GraphBuilder& builder) {
  for (size_t i = 0; i < map.items.size(); i += 2) Add(map.items[i], builder);
  for (size_t i = 0; i < map.items.size(); i += 2) {
    const Value &key = map.items[i], &neighbours = map.items[i + 1];
    if (neighbours.scalar()) {
      builder.source().Fail(key.line,
                            "expected a list of the neighbours of {}, or a key 'edges' or 'links'",
                            Quoted(key.Spelling()));
    }
    const Vertex u = Add(key, builder);
    for (size_t j = 0; j < neighbours.items.size(); j += neighbours.map() ? 2 : 1) {
      const Value& other = neighbours.items[j];
      if (other.list() && !key.list() && !builder.Find(other.Spelling())) {
        builder.source().Note(other.line, "{} is read as one label", Quoted(other.Spelling()));
      }
      Join(other.line, u, Add(other, builder), Arrow::kNeighbours,
           neighbours.map() ? &neighbours.items[j + 1] : nullptr, builder);
    }
  }
}

void ReadMap(const Value& root, GraphBuilder& builder) {
  const Value* nodes = root.Find({"nodes", "vertices", "elements"});
  const Value* edges = root.Find({"links", "edges", "relations", "covers"});
  if (edges == nullptr || !edges->list() ||
      (nodes == nullptr && !edges->items.empty() && edges->items[0].scalar())) {
    if (nodes != nullptr) {
      builder.source().Note(nodes->line,
                            "no list of 'edges' or 'links', so every key is read as a vertex");
    }
    return ReadAdjacency(root, builder);
  }
  for (const std::string_view key : {"edges", "relations", "covers"}) {
    const Value* other = root.Find({key});
    if (other != nullptr && other != edges)
      builder.source().Fail(other->line, "a second list of edges");
  }
  Arrow arrow = Arrow::kUnstated;
  if (const Value* directed = root.Find({"directed"})) {
    const std::string answer = Lower(directed->text);
    if (!IsOneOf(answer, {"true", "false"}))
      builder.source().Fail(directed->line, "'directed' must be true or false");
    arrow = answer == "true" ? Arrow::kForward : Arrow::kNone;
  }
  if (nodes == nullptr) return ReadPairs(*edges, arrow, builder);
  ReadNodesAndLinks(*nodes, *edges, arrow, builder);
}

std::optional<Matrix> AsMatrix(const Value& root) {
  if (!root.list() || root.items.empty()) return std::nullopt;
  Matrix matrix{.entry = [&root](size_t u, size_t v) -> std::string_view {
    return root.items[u].items[v].text;
  }};
  for (const Value& row : root.items) {
    const auto numeric = [](const Value& entry) {
      return entry.kind == Value::Kind::kAtom && IsNumber(entry.text);
    };
    if (!row.list() || row.items.size() != root.items.size() ||
        !std::all_of(row.items.begin(), row.items.end(), numeric)) {
      return std::nullopt;
    }
    matrix.lines.push_back(row.line);
  }
  return matrix;
}

// Sage's (elements, relations).
bool IsElementsAndRelations(const Value& root) {
  if (root.items.size() != 2 || !root.items[0].list() || !root.items[1].list()) return false;
  const std::vector<Value>&elements = root.items[0].items, &relations = root.items[1].items;
  return std::all_of(elements.begin(), elements.end(), [](const Value& v) { return v.scalar(); }) &&
         std::all_of(relations.begin(), relations.end(),
                     [](const Value& v) { return v.list() && v.items.size() == 2; });
}

}  // namespace

std::optional<std::string> WeightIn(const Value& attributes, Source& source) {
  if (!attributes.map()) return attributes.Spelling();
  for (size_t i = 0; i < attributes.items.size(); i += 2) {
    const Value& key = attributes.items[i];
    if (!IsOneOf(Lower(key.text), {"weight", "source", "target", "from", "to", "key", "id"})) {
      source.Note(key.line, "attributes of edges other than 'weight', such as {}, are not used",
                  Quoted(key.text));
    }
  }
  const Value* weight = attributes.Find({"weight"});
  return weight != nullptr ? std::optional(weight->Spelling()) : std::nullopt;
}

void ReadJsonGraph(const Value& root, bool must_be_matrix, GraphBuilder& builder) {
  const std::optional<Matrix> matrix = AsMatrix(root);
  if (matrix && (must_be_matrix || matrix->IsEvident())) return ReadMatrix(*matrix, builder);
  if (must_be_matrix) builder.source().Fail(0, "not a square matrix of numbers");
  if (root.map()) return ReadMap(root, builder);
  const auto scalar = [](const Value& item) { return item.scalar(); };
  if (root.scalar() ||
      (!root.items.empty() && std::all_of(root.items.begin(), root.items.end(), scalar))) {
    builder.source().Fail(root.line,
                          "expected a list of pairs, such as [[0, 1], [1, 2]], or a dictionary");
  }
  if (IsElementsAndRelations(root)) {
    builder.source().Note(root.line, "read as a list of vertices and a list of edges");
    return ReadNodesAndLinks(root.items[0], root.items[1], Arrow::kUnstated, builder);
  }
  ReadPairs(root, Arrow::kUnstated, builder);
}

}  // namespace birkhoff::formats
