// Graphs and relations, in any of the formats of docs/formats.md.
//
//   Notes notes;
//   const Graph poset = GraphFile::Open("tasks.dot", {}, Direction::kDirected, notes).Get(0,
//   notes);
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "src/formats/text/file.h"
#include "src/formats/text/notes.h"
#include "src/graph/graph.h"

namespace birkhoff {

// What the caller wants: a graph, or relations in which an edge means u < v.
enum class Direction { kUndirected, kDirected };

// A file of one or more graphs. Bad input throws InputError, and input beyond the limits
// LimitError.
class GraphFile {
 public:
  // `format` is one of GraphFormats(); without it, the content and the name's ending decide.
  static GraphFile Open(const std::string& path, const std::optional<std::string>& format,
                        Direction direction, Notes& notes);
  static GraphFile Parse(File file, const std::optional<std::string>& format, Direction direction,
                         Notes& notes);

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
