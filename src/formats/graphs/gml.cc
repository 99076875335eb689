// Himsolt's Graph Modelling Language: pairs of a key and a value, which is a number, a string or
// more pairs in brackets.
//
//   graph [ directed 1  node [ id 0 label "a" ]  node [ id 1 ]  edge [ source 0 target 1 ] ]
#include <algorithm>
#include <memory>
#include <pugixml.hpp>

#include "src/formats/graphs/graph_readers.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

// Strings have the entities of XML, such as &amp; and &#233;.
std::string Unescaped(std::string_view text) {
  pugi::xml_document document;
  const std::string element = fmt::format("<a b=\"{}\"/>", text);
  if (!Contains(text, '&') || !document.load_string(element.c_str(), pugi::parse_escapes)) {
    return std::string(text);
  }
  return document.first_child().first_attribute().value();
}

// Gives maps in which a key may be repeated.
class Parser {
 public:
  Parser(std::string_view text, const Source& source) : rest_(text), source_(source) {}

  Value ParsePairs(int depth) {
    source_.Limit(line_, depth, kMaxNesting, "levels of nesting");
    Value pairs{.kind = Value::Kind::kMap, .line = line_};
    while (SkipBlanks() && rest_[0] != ']') {
      if (!IsLetter(rest_[0]) && rest_[0] != '_') Expected("a key");
      pairs.items.push_back(ParseValue(depth));
      pairs.items.push_back(ParseValue(depth));
    }
    if (rest_.empty() != (depth == 0)) Expected(depth == 0 ? "a key" : "']'");
    if (depth > 0) rest_.remove_prefix(1);
    return pairs;
  }

 private:
  [[noreturn]] void Expected(std::string_view what) const {
    source_.Fail(line_, "malformed GML: expected {}, found {}", what,
                 rest_.empty() ? "the end" : Quoted(rest_.substr(0, rest_.find('\n'))));
  }

  std::string_view Take(size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    line_ += static_cast<int32_t>(std::count(taken.begin(), taken.end(), '\n'));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  bool SkipBlanks() {
    while (rest_.starts_with('#') || BlankLength(rest_) > 0) {
      Take(rest_[0] == '#' ? rest_.find('\n') : BlankLength(rest_));
    }
    return !rest_.empty();
  }

  Value ParseValue(int depth) {
    if (!SkipBlanks() || rest_[0] == ']') Expected("a value");
    source_.Limit(line_, ++count_, kMaxValues, "values");
    if (rest_[0] == '[') {
      Take(1);
      return ParsePairs(depth + 1);
    }
    Value value{.line = line_};
    if (rest_[0] == '"') {
      const size_t end = rest_.find('"', 1);
      if (end == kNowhere) Expected("a string that ends");
      value.kind = Value::Kind::kString;
      value.text = Unescaped(Take(end + 1).substr(1, end - 1));
      if (!IsUtf8(value.text)) source_.Fail(value.line, "a string is not valid Unicode");
    } else {
      std::string_view ahead = rest_.substr(0, rest_.find_first_of(" \t\n[]\""));
      value.text = Take(TakeWord(ahead).size());
    }
    return value;
  }

  std::string_view rest_;
  const Source& source_;
  int32_t line_ = 1;
  int64_t count_ = 0;
};

std::vector<const Value*> All(const Value& pairs, std::string_view key) {
  std::vector<const Value*> values;
  for (size_t i = 0; i < pairs.items.size(); i += 2) {
    if (Lower(pairs.items[i].text) == key) values.push_back(&pairs.items[i + 1]);
  }
  return values;
}

const std::string& Required(const Value& owner, std::string_view key, const Source& source) {
  const std::vector<const Value*> values = All(owner, key);
  if (values.size() != 1 || !values[0]->scalar()) source.Fail(owner.line, "expected one '{}'", key);
  return values[0]->text;
}

// networkx keeps a vertex's name in `label`, and igraph in `name`. In a drawing, labels may repeat.
std::string_view KeyOfLabels(const std::vector<const Value*>& nodes) {
  for (const std::string_view key : {"label", "name"}) {
    std::vector<std::string> labels;
    LabelIndex index(labels);
    for (const Value* node : nodes) {
      const Value* label = node->Find({key});
      if (label == nullptr || label->text.empty() || index.Find(label->text)) break;
      labels.push_back(label->text);
    }
    if (labels.size() == nodes.size()) return key;
  }
  return "id";
}

void Read(const Value& graph, GraphBuilder& builder) {
  Source& source = builder.source();
  const Value* directed = graph.Find({"directed"});
  if (!graph.map() || (directed != nullptr && !IsOneOf(directed->text, {"0", "1"}))) {
    source.Fail(graph.line, "expected a graph in brackets, with 'directed' 0 or 1");
  }
  const Arrow arrow = directed != nullptr && directed->text == "1" ? Arrow::kForward : Arrow::kNone;
  const std::vector<const Value*> nodes = All(graph, "node");
  const std::string_view key = KeyOfLabels(nodes);
  std::vector<std::string> ids;
  LabelIndex index(ids);
  for (const Value* node : nodes) {
    const std::string& id = Required(*node, "id", source);
    if (index.Find(id)) source.Fail(node->line, "the id {} is declared twice", Quoted(id));
    ids.push_back(id);
    builder.Declare(node->line, node->Find({key})->text);
    if (key == "id" && node->Find({"label"}) != nullptr) {
      source.Note(node->line, "not every node has a label of its own, so the ids are the labels");
    }
    if (node->Find({"weight"}) != nullptr) {
      source.Note(node->line, "weights of vertices are not read from here; use --weights");
    }
  }
  for (const Value* edge : All(graph, "edge")) {
    const auto end = [&](std::string_view which) {
      const std::string& id = Required(*edge, which, source);
      const std::optional<Vertex> v = index.Find(id);
      if (!v) source.Fail(edge->line, "the {} {} is not a node", which, Quoted(id));
      return *v;
    };
    const Vertex u = end("source"), v = end("target");
    builder.AddEdge(edge->line, u, v, arrow, WeightIn(*edge, source));
  }
}

}  // namespace

// `graph [`, perhaps after a few pairs such as `Creator "igraph"`.
bool LooksLikeGml(std::string_view text) {
  Lines lines(text);
  std::string_view line;
  for (int tries = 0; tries < 8 && lines.NextData(line); ++tries) {
    if (!line.starts_with("graph")) {
      if (!IsOneOf(Lower(TakeWord(line)), {"creator", "version", "comment"})) return false;
      continue;
    }
    const std::string_view rest = Trim(text.substr(line.data() + 5 - text.data()));
    return rest.starts_with('[');
  }
  return false;
}

Collection OpenGml(std::string_view text, Source& source) {
  const auto root = std::make_shared<const Value>(Parser(text, source).ParsePairs(0));
  const std::vector<const Value*> graphs = All(*root, "graph");
  return {graphs.size(),
          [root, graphs](size_t k, GraphBuilder& builder) { Read(*graphs[k], builder); }};
}

}  // namespace birkhoff::formats
