#include "src/request/spec_files.h"

#include <fmt/core.h>

#include "src/base/error.h"
#include "src/formats/regions/region_file.h"
#include "src/formats/weights/weight_file.h"

namespace birkhoff {
namespace {

std::optional<File> LoadIfGiven(const std::optional<std::string>& path) {
  return path ? std::optional(LoadFile(*path)) : std::nullopt;
}

void CheckPaths(const SpecPaths& paths) {
  const bool has_graph = paths.content == Content::kRelations || paths.content == Content::kGraph;
  if (!has_graph && (paths.weights || paths.degrees)) {
    throw InputError(fmt::format("{} needs a model that reads a poset or a graph",
                                 paths.weights ? "--weights" : "--degrees"));
  }
  if (paths.input_format && paths.content == Content::kNothing) {
    throw InputError("--input-format needs a model that reads a file");
  }
  if (paths.content == Content::kTriangles && paths.input_format.value_or("json") != "json") {
    throw InputError("the only input format for triangles is 'json'");
  }
  if ((paths.input == "-") + (paths.weights == "-") + (paths.degrees == "-") +
          (paths.periodic == "-") >
      1) {
    throw InputError("only one file can come from standard input");
  }
}

}  // namespace

SpecFiles::SpecFiles(const SpecPaths& paths, Notes& notes) : paths_(paths) {
  CheckPaths(paths);
  if (paths.content == Content::kRelations || paths.content == Content::kGraph) {
    const Direction direction =
        paths.content == Content::kGraph ? Direction::kUndirected : Direction::kDirected;
    graphs_ = GraphFile::Open(paths.input, paths.input_format, direction, notes);
    format_ = graphs_->format();
  } else if (paths.content != Content::kNothing) {
    input_ = LoadFile(paths.input);
    format_ = paths.input_format                  ? *paths.input_format
              : paths.content == Content::kRegion ? std::string(RegionFormatOf(*input_))
                                                  : "json";
  }
  weights_ = LoadIfGiven(paths.weights);
  degrees_ = LoadIfGiven(paths.degrees);
  periodic_ = LoadIfGiven(paths.periodic);
}

void SpecFiles::Fill(std::optional<size_t> k, Spec& spec, Notes& notes) const {
  if (k && !graphs_) throw InputError("--graph needs a model that reads a poset or a graph");
  if (!k && size() > 1) {
    throw InputError(
        At(graphs_->name(), 0,
           fmt::format("the file holds {} graphs; pick one with --graph K, from 0 to {}", size(),
                       size() - 1)));
  }
  if (graphs_) spec.graph = graphs_->Get(k.value_or(0), notes);
  if (paths_.content == Content::kRegion) spec.region = ParseRegion(*input_, format_, notes);
  if (paths_.content == Content::kTriangles) spec.triangles = ParseTriangles(*input_, notes);
  if (degrees_) spec.degrees = ParseDegrees(*degrees_, spec.graph, notes);
  if (periodic_) spec.law.periodic = ParsePeriodicWeights(*periodic_, notes);
  if (!weights_) return;
  if (!paths_.weights_on_edges) {
    spec.law.vertex_weights = ParseVertexWeights(*weights_, spec.graph, notes);
  } else if (spec.graph.weights.empty()) {
    spec.graph.weights = ParseEdgeWeights(*weights_, spec.graph, notes);
  } else {
    throw InputError(
        At(graphs_->name(), 0, "the edges have weights already, so --weights cannot be used"));
  }
}

}  // namespace birkhoff
