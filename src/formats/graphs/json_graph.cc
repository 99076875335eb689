#include <algorithm>

#include "src/formats/graphs/graph_readers.h"
#include "src/formats/graphs/table_readers.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/number.h"
#include "src/formats/text/strings.h"
#include "src/formats/text/value_table.h"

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
  const std::optional<std::string> weight =
      attributes != nullptr ? WeightIn(*attributes, builder.source()) : std::nullopt;
  if (weight && !attributes->map()) builder.RequireWeight(line, u, v, *weight);
  builder.AddEdge(line, u, v, arrow, weight);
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
  bool all_single = true;
  for (size_t i = 0; i < map.items.size(); i += 2) {
    Add(map.items[i], builder);
    all_single &= map.items[i + 1].kind == Value::Kind::kString || map.items[i + 1].null();
  }
  for (size_t i = 0; i < map.items.size(); i += 2) {
    const Value &key = map.items[i], &neighbours = map.items[i + 1];
    // {"socks": "shoes"} has one neighbour, but {"name": "x", "pairs": [...]} is no such
    // dictionary.
    if (neighbours.kind == Value::Kind::kString && (all_single || builder.Find(neighbours.text))) {
      const Vertex u = Add(key, builder);
      builder.AddEdge(key.line, u, Add(neighbours, builder), Arrow::kNeighbours);
      continue;
    }
    if (neighbours.scalar() && !neighbours.null()) {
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

// {"nodes": {"id": [...]}, "edges": {"from": [...], "to": [...]}}. False if `edges` is no table.
bool ReadTables(const Value* nodes, const Value& edges, GraphBuilder& builder) {
  const ValueTable table(edges);
  if (!edges.map() || table.rows().empty()) return false;
  const Heading heading = FindHeading(table.rows(), 0);
  if (!heading.by_names()) return false;
  if (nodes != nullptr) {
    const Value* ids = nodes->map() ? nodes->Find({"id", "name", "label"}) : nodes;
    if (ids == nullptr) builder.source().Fail(nodes->line, "expected a list of vertices");
    ReadNodesAndLinks(*ids, {}, Arrow::kUnstated, builder);
  }
  ReadEdgeList(TakeHeading(table.rows(), heading, builder), 0, heading.columns, builder);
  return true;
}

void ReadMap(const Value& root, GraphBuilder& builder) {
  // The JSON Graph Format wraps it all.
  if (const Value* graph = root.Find({"graph"});
      root.items.size() == 2 && graph != nullptr && graph->Find({"links", "edges"}) != nullptr) {
    return ReadMap(*graph, builder);
  }
  const Value* nodes = root.Find({"nodes", "vertices", "elements"});
  const Value* edges = root.Find({"links", "edges", "relations", "covers"});
  if (edges != nullptr && root.Find({"directed"}) == nullptr &&
      ReadTables(nodes, *edges, builder)) {
    return;
  }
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

// Sage's (elements, relations).
bool IsElementsAndRelations(const Value& root) {
  if (root.items.size() != 2 || !root.items[0].list() || !root.items[1].list()) return false;
  const std::vector<Value>&elements = root.items[0].items, &relations = root.items[1].items;
  return std::all_of(elements.begin(), elements.end(), [](const Value& v) { return v.scalar(); }) &&
         std::all_of(relations.begin(), relations.end(),
                     [](const Value& v) { return v.list() && v.items.size() == 2; });
}

void ReadAsWritten(const Value& root, GraphBuilder& builder) {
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

bool HasOnlyAtoms(const Value& rows) {
  return std::all_of(rows.items.begin(), rows.items.end(), [](const Value& row) {
    return std::all_of(row.items.begin(), row.items.end(),
                       [](const Value& item) { return item.kind == Value::Kind::kAtom; });
  });
}

// Node-link data, or records with a source and a target: these say what they are.
bool HasEdgesByKey(const Value& root) {
  if (root.list())
    return root.items[0].Find({"source", "from"}) != nullptr &&
           root.items[0].Find({"target", "to"}) != nullptr;
  return root.Find({"links", "edges", "relations", "covers"}) != nullptr &&
         root.Find({"data"}) == nullptr;
}

// Keys above numbers may well be one side of a bipartite graph, and a first pair of words is
// nothing odd, so in JSON a header needs more than its looks.
Fit TableFit(const ValueTable& table, const Heading& heading) {
  const Rows rows = table.rows();
  const bool named = heading.fit == Fit::kEvident && heading.by_names();
  switch (table.layout()) {
    case ValueTable::Layout::kRows:
      return !named || rows.size() == 1                  ? Fit::kNone
             : heading.evidence == Evidence::kKnownNames ? Fit::kEvident
                                                         : Fit::kPossible;
    case ValueTable::Layout::kColumns:
      return named                 ? Fit::kEvident
             : rows[0].size() <= 3 ? std::min(heading.fit, Fit::kPossible)
                                   : Fit::kNone;
    case ValueTable::Layout::kIndexed:
      // As a dictionary of neighbours its entries would be weights, and 0 would be next to itself.
      return named || rows[0][0] == "0" || (rows.size() > 1 && !IsNumber(rows[1][0]))
                 ? Fit::kEvident
                 : Fit::kPossible;
    default:
      return Fit::kEvident;
  }
}

}  // namespace

std::optional<std::string> WeightIn(const Value& attributes, Source& source) {
  if (attributes.null()) return std::nullopt;  // Sage's label of a plain edge
  if (!attributes.map()) return attributes.Spelling();
  for (size_t i = 0; i < attributes.items.size(); i += 2) {
    const Value& key = attributes.items[i];
    if (!IsOneOf(Lower(key.text), {"weight", "source", "target", "from", "to", "key", "id"})) {
      source.Note(key.line, "attributes of edges other than 'weight', such as {}, are not used",
                  Quoted(key.text));
    }
  }
  const Value* weight = attributes.Find({"weight"});
  return weight != nullptr && !weight->null() ? std::optional(weight->Spelling()) : std::nullopt;
}

ReadGraph ReadJsonGraph(const Value& root, const GraphRequest& request, Source& source) {
  using Layout = ValueTable::Layout;
  const ValueTable table(root);
  const Rows rows = table.rows();
  const std::optional<bool> header = request.options.header;
  // `json` leaves open which kind of JSON it is.
  const auto asks = [&](std::string_view format) {
    return request.Asks("json") == true ? std::nullopt : request.Asks(format);
  };
  GraphReadings readings(request);

  std::optional<Matrix> matrix;
  Lists lists;
  if (table.layout() == Layout::kRows && rows.size() == root.items.size() && HasOnlyAtoms(root)) {
    if (rows[0].size() == rows.size()) matrix = FindMatrix(rows, header);
    if (header != true) lists = FindLists(rows, request.kind);
    // A list of triples is well known in JSON, and lists that start with their vertex are not.
    const bool lone = std::ranges::any_of(rows, [](const Row& row) { return row.size() == 1; });
    if (lists.heads) {
      lists.fit =
          lone || lists.fit == Fit::kEvident ? std::min(lists.fit, Fit::kPossible) : Fit::kNone;
    }
  }
  if (matrix) {
    readings.Add(
        Settled(asks("matrix"), matrix->fit), "json", "an adjacency matrix",
        [&](GraphBuilder& builder) { ReadMatrix(*matrix, builder); }, "--input-format matrix");
  }
  if (!lists.rows.empty()) {
    readings.Add(
        Settled(asks("adjacency"), lists.fit), "json", "adjacency lists",
        [&](GraphBuilder& builder) { ReadLists(lists, builder); }, "--input-format adjacency");
  }

  Heading heading;
  Fit table_fit = Fit::kNone;
  if (!rows.empty() && asks("edges") != false && !HasEdgesByKey(root)) {
    heading = FindHeading(rows, 0);
    table_fit = Settled(header, TableFit(table, heading));
    readings.Add(
        table_fit, "json", "a table with the columns " + Quoted(rows[0].text),
        [&](GraphBuilder& builder) {
          if (rows[0].size() < 2)
            builder.source().Fail(rows[0].line, "a table of edges needs two columns");
          ReadEdgeList(TakeHeading(rows, heading, builder), 0, heading.columns, builder);
        },
        "--header");
  }
  // {"columns": ..., "data": ...} is no dictionary of neighbours.
  const bool only_table = table_fit == Fit::kEvident && table.layout() == Layout::kNamed;
  if (header != true && !only_table &&
      (asks("edges") != false || (root.map() && asks("adjacency") == true))) {
    readings.Add(
        Fit::kUsual, "json", root.map() ? "a dictionary of neighbours" : "a list of edges",
        [&](GraphBuilder& builder) { ReadAsWritten(root, builder); },
        table_fit == Fit::kEvident ? "--no-header" : "--input-format edges");
  }
  return readings.Choose(source);
}

}  // namespace birkhoff::formats
