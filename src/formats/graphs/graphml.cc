// GraphML, through pugixml, which neither recurses nor expands the entities of a DOCTYPE.
#include <algorithm>
#include <memory>
#include <pugixml.hpp>

#include "src/formats/graphs/graph_readers.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

// Without the prefix of its namespace.
std::string_view NameOf(pugi::xml_node node) {
  const std::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

std::string_view AttributeOf(pugi::xml_node node, const char* name) {
  return node.attribute(name).value();
}

class Document {
 public:
  Document(std::string text, Source& source) : text_(std::move(text)) {
    source.Limit(0, std::count(text_.begin(), text_.end(), '<'), kMaxValues, "tags");
    for (size_t i = 0; i < text_.size(); ++i) {
      if (text_[i] == '\n') newlines_.push_back(static_cast<int32_t>(i));
    }
    const pugi::xml_parse_result result = document_.load_buffer_inplace(
        text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!result)
      source.Fail(LineAt(result.offset), "malformed XML: {}", Lower(result.description()));
    const pugi::xml_node root = document_.document_element();
    if (NameOf(root) != "graphml")
      source.Fail(LineOf(root), "the root element is {}, not 'graphml'", Quoted(root.name()));
    if (root.next_sibling())
      source.Fail(LineOf(root.next_sibling()), "more follows the 'graphml' element");
    for (const pugi::xml_node child : root) {
      if (NameOf(child) == "graph") graphs_.push_back(child);
      if (NameOf(child) == "key") ReadKey(child, source);
    }
  }

  size_t size() const { return graphs_.size(); }

  void Read(size_t k, GraphBuilder& builder) const {
    for (const pugi::xml_node child : graphs_[k]) {
      const auto nests = [](pugi::xml_node inner) { return NameOf(inner) == "graph"; };
      if (IsOneOf(NameOf(child), {"hyperedge", "locator"}) || child.find_child(nests)) {
        builder.source().Fail(LineOf(child), "hyperedges, nested graphs and locators are not read");
      }
      if (NameOf(child) == "node") builder.Declare(LineOf(child), AttributeOf(child, "id"));
    }
    const std::string_view edge_default = AttributeOf(graphs_[k], "edgedefault");
    for (const pugi::xml_node child : graphs_[k]) {
      if (NameOf(child) == "edge") ReadEdge(child, edge_default, builder);
    }
  }

 private:
  int64_t LineAt(ptrdiff_t offset) const {
    return std::lower_bound(newlines_.begin(), newlines_.end(), offset) - newlines_.begin() + 1;
  }
  int64_t LineOf(pugi::xml_node node) const { return LineAt(node.offset_debug()); }

  void ReadKey(pugi::xml_node key, Source& source) {
    const std::string_view name = AttributeOf(key, key.attribute("attr.name") ? "attr.name" : "id");
    const std::string_view domain = AttributeOf(key, "for");
    if (Lower(name) != "weight") {
      if (domain == "edge") {
        source.Note(LineOf(key),
                    "attributes of edges other than 'weight', such as {}, are not used",
                    Quoted(name));
      }
    } else if (domain == "node") {
      source.Note(LineOf(key), "weights of vertices are not read from here; use --weights");
    } else if (IsOneOf(domain, {"edge", "all", ""})) {
      // networkx declares one key for whole weights and another for the rest.
      weight_keys_.push_back(AttributeOf(key, "id"));
      source.Limit(LineOf(key), weight_keys_.size(), kMaxNesting, "keys for weights");
      for (const pugi::xml_node child : key) {
        if (NameOf(child) == "default") default_weight_ = Trim(child.child_value());
      }
    }
  }

  void ReadEdge(pugi::xml_node edge, std::string_view edge_default, GraphBuilder& builder) const {
    const int64_t line = LineOf(edge);
    const auto end = [&](const char* which) {
      const std::optional<Vertex> v = builder.Find(AttributeOf(edge, which));
      if (!v)
        builder.source().Fail(line, "the {} {} is not a node", which,
                              Quoted(AttributeOf(edge, which)));
      return *v;
    };
    const Vertex u = end("source"), v = end("target");
    const std::string said =
        Lower(edge.attribute("directed") ? AttributeOf(edge, "directed") : edge_default);
    const bool forward = IsOneOf(said, {"directed", "true", "1"});
    if (!forward && !IsOneOf(said, {"undirected", "false", "0", ""})) {
      builder.source().Fail(line, "{} does not say whether the edge is directed", Quoted(said));
    }
    std::optional<std::string_view> weight = default_weight_;
    if (edge.attribute("weight")) weight = AttributeOf(edge, "weight");
    for (const pugi::xml_node data : edge) {
      if (std::count(weight_keys_.begin(), weight_keys_.end(), AttributeOf(data, "key")) > 0) {
        weight = Trim(data.child_value());
      }
    }
    builder.AddEdge(line, u, v,
                    forward        ? Arrow::kForward
                    : said.empty() ? Arrow::kUnstated
                                   : Arrow::kNone,
                    weight);
  }

  std::string text_;  // the document points into it
  std::vector<int32_t> newlines_;
  pugi::xml_document document_;
  std::vector<pugi::xml_node> graphs_;
  std::vector<std::string_view> weight_keys_;
  std::optional<std::string_view> default_weight_;
};

}  // namespace

Collection OpenGraphMl(std::string text, Source& source) {
  const auto document = std::make_shared<const Document>(std::move(text), source);
  return {document->size(),
          [document](size_t k, GraphBuilder& builder) { document->Read(k, builder); }};
}

}  // namespace birkhoff::formats
