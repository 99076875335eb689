// Graphs and relations, in any of the formats of docs/formats.md.
//
//   Notes notes;
//   const GraphFile file = GraphFile::Parse(LoadFile("tasks.dot"), {}, EdgeKind::kRelation, notes);
//   const Graph poset = file.Get(0, notes);
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "src/formats/text/file.h"
#include "src/formats/text/notes.h"
#include "src/formats/text/read_options.h"
#include "src/graph/graph.h"

namespace birkhoff {

// What an edge is to the caller. Weights that it has no use for are left out, with a note.
enum class EdgeKind {
  kRelation,  // u < v
  kPlain,     // undirected
  kWeighted,  // undirected, with the file's weight if it has one
};

// A file of one or more graphs. Bad input throws InputError, and input beyond the limits
// LimitError.
class GraphFile {
 public:
  // Without a format, which is one of GraphFormats(), the content and the name's ending decide.
  static GraphFile Parse(File file, const ReadOptions& options, EdgeKind kind, Notes& notes);

  // The number of graphs, at least 1.
  size_t size() const { return size_; }
  const std::string& name() const { return name_; }
  std::string_view format() const { return format_; }

  // Graph k, counting from 0, in time that does not depend on the others. Vertices and edges are in
  // the file's order. There are no loops, and any weights are positive.
  Graph Get(size_t k, Notes& notes) const;

 private:
  GraphFile() = default;

  std::string name_;
  std::string_view format_;
  size_t size_ = 0;
  std::function<Graph(size_t, Notes&)> get_;
};

std::vector<std::string_view> GraphFormats();

}  // namespace birkhoff
