// One reader for each format of graphs. GraphFile chooses among them.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "src/formats/graphs/graph_builder.h"
#include "src/formats/graphs/graph_readings.h"
#include "src/formats/text/source.h"
#include "src/formats/text/value.h"

namespace birkhoff::formats {

inline constexpr int64_t kMaxGraphs = 50'000'000;

// The graphs of a file that may hold several. `read` owns what it needs.
struct Collection {
  size_t size;
  std::function<void(size_t, GraphBuilder&)> read;
};

// Text in rows and columns: edges, a count and edges, an adjacency matrix or adjacency lists.
ReadGraph ReadTableGraph(std::string_view text, int64_t first_line, const GraphRequest& request,
                         Source& source);

// Several graphs, or one, as nauty's listg, the writegraph formats and lists with colons have them.
struct Listing {
  size_t size;
  std::function<Graph(size_t, const GraphRequest&, Source&)> read;
};
// Takes the text if it is one.
std::optional<Listing> OpenListing(std::string& text, Source& source);

ReadGraph ReadJsonGraph(const Value& root, const GraphRequest& request, Source& source);
// The weight in an edge's attributes, which are a number or a map such as {'weight': 2}.
std::optional<std::string> WeightIn(const Value& attributes, Source& source);

bool LooksLikeDimacs(std::string_view text);
void ReadDimacs(std::string_view text, GraphBuilder& builder);

bool LooksLikeDot(std::string_view text);
Collection OpenDot(std::string text, Source& source);

Collection OpenGraphMl(std::string text, Source& source);

bool LooksLikeGml(std::string_view text);
Collection OpenGml(std::string_view text, Source& source);

bool LooksLikeMatrixMarket(std::string_view text);
void ReadMatrixMarket(std::string_view text, GraphBuilder& builder);

// Throws InputError, naming the format, for a file that we do not read and might take for edges.
void RefuseForeignFormats(std::string_view text, const Source& source);

// graph6, sparse6 and digraph6. The first character of each line says which it is.
std::string_view NautyFormatOf(std::string_view line);
bool IsWholeNautyGraph(std::string_view line);
Collection OpenNauty(std::string text, Source& source);

inline constexpr std::string_view kPlanarCodeHeader = ">>planar_code";
Collection OpenPlanarCode(std::string bytes, Source& source);

}  // namespace birkhoff::formats
