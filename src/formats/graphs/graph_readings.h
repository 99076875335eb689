// The readings of a graph or a poset. See text/readings.h.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "src/formats/graphs/graph_builder.h"
#include "src/formats/text/read_options.h"
#include "src/formats/text/readings.h"

namespace birkhoff::formats {

struct GraphRequest {
  EdgeKind kind;
  ReadOptions options;

  // Whether the format is this one; nothing if none is given.
  std::optional<bool> Asks(std::string_view format) const {
    return options.format ? std::optional(*options.format == format) : std::nullopt;
  }
};

struct ReadGraph {
  Graph graph;
  std::string_view format;
};

using Build = std::function<void(GraphBuilder&)>;

Graph Built(const Build& build, const GraphRequest& request, Source& source);

class GraphReadings {
 public:
  explicit GraphReadings(const GraphRequest& request) : request_(request) {}

  // A reading that --input-format `format` selects, unless another `option` is named.
  void Add(Fit fit, std::string_view format, std::string what, Build build,
           std::string option = "");

  // Throws InputError if the options have left no reading.
  ReadGraph Choose(Source& source) const;

 private:
  const GraphRequest& request_;
  Readings<ReadGraph> readings_;
};

}  // namespace birkhoff::formats
