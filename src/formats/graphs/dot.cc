// DOT, through Graphviz's own parser.
#include <graphviz/cgraph.h>

#include <algorithm>
#include <memory>
#include <mutex>

#include "src/formats/graphs/dot_guard.h"
#include "src/formats/graphs/graph_readers.h"
#include "src/formats/text/strings.h"

namespace birkhoff::formats {
namespace {

struct DotEdge {
  uint32_t sequence;
  Vertex u, v;
  std::string weight;
};

struct DotGraph {
  Arrow arrow;
  std::vector<std::string> names;
  std::vector<DotEdge> edges;
  bool drawn_otherwise = false;
};

// cgraph keeps its parser and its messages in globals, so one text is read at a time.
std::mutex cgraph_mutex;
std::string* cgraph_messages = nullptr;

// Takes cgraph's messages while it lives.
class Session {
 public:
  Session() : level_(agseterr(AGWARN)), handler_(agseterrf(Collect)) {
    cgraph_messages = &messages_;
  }
  ~Session() {
    agseterrf(handler_);
    agseterr(level_);
    agreseterrors();
  }

  const std::string& messages() const { return messages_; }

 private:
  static int Collect(char* message) {
    if (cgraph_messages->size() < 1000) *cgraph_messages += message;
    return 0;
  }

  const std::lock_guard<std::mutex> lock_{cgraph_mutex};
  const agerrlevel_t level_;
  const agusererrf handler_;
  std::string messages_;
};

// The text that is still to be read, after a directive that tells cgraph the number of its first
// line. Some versions would count on from the last file, and others from 1 for each graph.
struct Channel {
  std::string_view directive, rest;
};

// Stops after each closing brace, so that cgraph holds no unread text when a graph ends.
int Feed(void* channel, char* buffer, int room) {
  auto& [directive, text] = *static_cast<Channel*>(channel);
  std::string_view& rest = directive.empty() ? text : directive;
  const std::string_view piece = rest.substr(0, room);
  const size_t length = piece.copy(buffer, std::min(piece.find('}'), piece.size() - 1) + 1);
  rest.remove_prefix(length);
  return static_cast<int>(length);
}

std::string_view AttributeOf(Agedge_t* edge, std::string name) {
  const char* value = agget(edge, name.data());
  return value == nullptr ? "" : value;
}

DotGraph Extract(Agraph_t* graph) {
  DotGraph result{agisdirected(graph) != 0 ? Arrow::kForward : Arrow::kNone};
  std::vector<Vertex> by_sequence;
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    by_sequence.resize(AGSEQ(node) + 1);
    by_sequence.back() = static_cast<Vertex>(result.names.size());
    result.names.emplace_back(agnameof(node));
  }
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    for (Agedge_t* edge = agfstout(graph, node); edge != nullptr; edge = agnxtout(graph, edge)) {
      result.edges.push_back({AGSEQ(edge), by_sequence[AGSEQ(node)],
                              by_sequence[AGSEQ(aghead(edge))],
                              std::string(Trim(AttributeOf(edge, "weight")))});
      result.drawn_otherwise |=
          AttributeOf(edge, "dir") == "back" || AttributeOf(edge, "style") == "invis";
    }
  }
  std::sort(result.edges.begin(), result.edges.end(),
            [](const DotEdge& a, const DotEdge& b) { return a.sequence < b.sequence; });
  return result;
}

std::vector<DotGraph> ParseAll(std::string_view text, const Source& source) {
  const Session session;
  Agiodisc_t input = AgIoDisc;
  input.afread = Feed;
  Agdisc_t discipline = AgDefaultDisc;
  discipline.io = &input;
  std::vector<DotGraph> graphs;
  for (int64_t line = 1;;) {
    const std::string directive = "\n# " + std::to_string(line) + "\n";
    Channel channel{directive, text};
    const std::unique_ptr<Agraph_t, int (*)(Agraph_t*)> graph(agread(&channel, &discipline),
                                                              agclose);
    if (!graph) break;
    graphs.push_back(Extract(graph.get()));
    line += std::count(text.begin(), text.end() - channel.rest.size(), '\n');
    text = channel.rest;
  }
  // A warning is an error too: it says, for one, that the name 1a was split in two.
  if (std::string_view message = session.messages(); !message.empty()) {
    message.remove_prefix(std::min(message.find(": ") + 2, message.size()));
    std::string cause(message.substr(0, message.find('\n')));
    if (!IsUtf8(cause)) std::erase_if(cause, [](char c) { return !IsAscii(c); });  // cut mid-letter
    source.Fail(0, "malformed DOT: {}", cause);
  }
  return graphs;
}

void Read(const DotGraph& graph, GraphBuilder& builder) {
  for (const std::string& name : graph.names) {
    if (name.starts_with('%'))
      builder.source().Fail(0, "Graphviz reserves names that start with %");
    builder.Declare(0, name);
  }
  if (graph.drawn_otherwise) {
    builder.source().Note(0, "edges are read as written, whatever dir=back or style=invis draws");
  }
  for (const DotEdge& edge : graph.edges) {
    builder.AddEdge(
        0, edge.u, edge.v, graph.arrow,
        edge.weight.empty() ? std::nullopt : std::optional<std::string_view>(edge.weight));
  }
}

}  // namespace

bool LooksLikeDot(std::string_view text) {
  std::string_view line;
  if (!Lines(text).NextData(line)) return false;
  if (line.starts_with("/*")) return true;
  std::string_view head = text.substr(line.data() - text.data());
  const size_t brace = head.find('{');
  if (brace == kNowhere || head.substr(brace).starts_with("{'")) return false;
  head = head.substr(0, brace);
  std::string word = Lower(TakeWord(head));
  if (word == "strict") word = Lower(TakeWord(head));
  const std::string_view name = TakeWord(head);
  return IsOneOf(word, {"graph", "digraph"}) && (name.starts_with('"') || Trim(head).empty() ||
                                                 IsComment(Trim(head)) || word == "digraph");
}

Collection OpenDot(std::string text, Source& source) {
  GuardDot(text, source);
  std::vector<DotGraph> graphs = ParseAll(text, source);
  const size_t size = graphs.size();
  return {size, [graphs = std::move(graphs)](size_t k, GraphBuilder& builder) {
            Read(graphs[k], builder);
          }};
}

}  // namespace birkhoff::formats
