// One reader for each format of graphs. GraphFile chooses among them.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "src/formats/graphs/graph_builder.h"
#include "src/formats/text/source.h"
#include "src/formats/text/table.h"
#include "src/formats/text/value.h"

namespace birkhoff::formats {

inline constexpr int64_t kMaxGraphs = 50'000'000;

// The graphs of a file that may hold several. `read` owns what it needs.
struct Collection {
  size_t size;
  std::function<void(size_t, GraphBuilder&)> read;
};

// Whether an edge list starts with the number of its vertices.
enum class Counted { kNo, kYes, kPerhaps };

// Returns whether it did.
bool ReadEdgeList(const Table& table, Counted counted, GraphBuilder& builder);

// A square table of entries: one that is not zero, in row u and column v, is an edge from u to v.
struct Matrix {
  std::vector<std::string_view> labels;  // empty if it has none
  std::vector<int64_t> lines;            // by row
  std::function<std::string_view(size_t, size_t)> entry;

  // False if the entries could as well be a list of edges.
  bool IsEvident() const;
};
std::optional<Matrix> FindMatrix(const Table& table);
void ReadMatrix(const Matrix& matrix, GraphBuilder& builder);

void ReadJsonGraph(const Value& root, bool must_be_matrix, GraphBuilder& builder);
// The weight in an edge's attributes, which are a number or a map such as {'weight': 2}.
std::optional<std::string> WeightIn(const Value& attributes, Source& source);

bool LooksLikeDimacs(std::string_view text);
void ReadDimacs(std::string_view text, GraphBuilder& builder);

bool LooksLikeDot(std::string_view text);
Collection OpenDot(std::string text, Source& source);

Collection OpenGraphMl(std::string text, Source& source);

// graph6, sparse6 and digraph6. The first character of each line says which it is.
std::string_view NautyFormatOf(std::string_view line);
bool IsWholeNautyGraph(std::string_view line);
Collection OpenNauty(std::string text, Source& source);

inline constexpr std::string_view kPlanarCodeHeader = ">>planar_code";
Collection OpenPlanarCode(std::string bytes, Source& source);

}  // namespace birkhoff::formats
