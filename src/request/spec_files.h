// Fills the fields of a Spec that come from files.
//
//   const SpecFiles files({.content = Content::kGraph, .input = "cubic.g6"}, notes);
//   for (size_t k = 0; k < files.size(); ++k) files.Fill(k, spec, notes);
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "src/formats/graphs/graph_file.h"
#include "src/formats/text/file.h"
#include "src/formats/text/notes.h"
#include "src/spec/spec.h"

namespace birkhoff {

// What a family's FILE holds.
enum class Content { kNothing, kRelations, kGraph, kRegion, kTriangles };

struct SpecPaths {
  Content content = Content::kNothing;
  std::string input;  // FILE, unless the content is kNothing
  std::optional<std::string> input_format;
  std::optional<std::string> weights;
  bool weights_on_edges = false;  // otherwise on vertices
  std::optional<std::string> degrees;
  std::optional<std::string> periodic;
};

class SpecFiles {
 public:
  // Loads each file once. Throws InputError for a file or a format that does not go with the
  // content.
  SpecFiles(const SpecPaths& paths, Notes& notes);

  // The number of graphs in the input; 1 for any other content.
  size_t size() const { return graphs_ ? graphs_->size() : 1; }

  // The input's format; empty if there is no input.
  const std::string& format() const { return format_; }

  // Sets the graph, region, triangles, degrees and weights for which there are files, from graph
  // `k` (counting from 0). Without `k`, a file of several graphs is refused.
  void Fill(std::optional<size_t> k, Spec& spec, Notes& notes) const;

 private:
  SpecPaths paths_;
  std::string format_;
  std::optional<GraphFile> graphs_;
  std::optional<File> input_, weights_, degrees_, periodic_;
};

}  // namespace birkhoff
