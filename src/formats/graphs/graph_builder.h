#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string_view>
#include <vector>

#include "src/formats/graphs/graph_file.h"
#include "src/formats/text/label_index.h"
#include "src/formats/text/source.h"
#include "src/graph/graph.h"

namespace birkhoff::formats {

inline constexpr int64_t kMaxVertices = 5'000'000;
inline constexpr int64_t kMaxEdges = 20'000'000;

// What a file says about the direction of an edge.
enum class Arrow {
  kUnstated,    // `a b`: whatever the caller wants
  kForward,     // `a -> b`
  kNone,        // `a -- b`
  kNeighbours,  // like kUnstated, in a format that lists an undirected edge at both of its ends
};

// Collects what a reader finds, and holds the rules that all formats share: on loops, repeated
// edges, directions, weights and limits.
class GraphBuilder {
 public:
  GraphBuilder(Source& source, EdgeKind kind, bool reverse)
      : source_(source), kind_(kind), reverse_(reverse) {}
  GraphBuilder(const GraphBuilder&) = delete;
  GraphBuilder& operator=(const GraphBuilder&) = delete;

  Source& source() const { return source_; }
  bool directed() const { return kind_ == EdgeKind::kRelation; }
  bool weighted() const { return kind_ == EdgeKind::kWeighted; }
  Vertex vertices() const { return graph_.vertices(); }
  size_t edges() const { return graph_.edges.size(); }

  // The vertex with this label, which is made if it is new.
  Vertex Add(int64_t line, std::string_view label);
  // The same, but refuses a label that is not new.
  Vertex Declare(int64_t line, std::string_view label);
  std::optional<Vertex> Find(std::string_view label) { return index_.Find(label); }

  // Gives an empty graph `count` vertices, labelled from `first` up.
  void AddNumbered(int64_t line, int64_t count, int first = 0);

  void AddEdge(int64_t line, Vertex u, Vertex v, Arrow arrow,
               std::optional<std::string_view> weight = std::nullopt);

  // Where weights are not used, a nameless third field must still be a number to be passed over.
  // Throws InputError also for `0 1 0`, which is more likely a row of a spoilt matrix.
  void RequireWeight(int64_t line, Vertex u, Vertex v, std::string_view text);

  // Tells the user of a poset which way is up, given what the file puts first and second.
  void NoteWayUp(int64_t line, std::string_view first, std::string_view second);

  Graph Finish();

 private:
  struct Origin {
    int32_t line;
    Arrow arrow;
  };

  std::string Describe(Edge edge) const;
  std::vector<bool> FindRepeats();
  void NoteLookalikes();

  Source& source_;
  const EdgeKind kind_;
  const bool reverse_;
  Graph graph_;
  LabelIndex index_{graph_.labels};
  std::vector<Origin> origins_;    // by edge
  std::deque<mpq_class> weights_;  // by edge, up to the last that has one
  size_t weighted_ = 0;
};

}  // namespace birkhoff::formats
