// The ways in which rows of fields, from text or from JSON, can hold a graph. Each `Find` says how
// well its way fits, and each `Read` reads the rows in that way.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "src/formats/graphs/graph_builder.h"
#include "src/formats/graphs/heading.h"
#include "src/formats/text/readings.h"
#include "src/formats/text/table.h"

namespace birkhoff::formats {

void ReadEdgeList(Rows rows, char separator, const Columns& columns, GraphBuilder& builder);

// Tasks, each with any number of others in the column `columns.lists`.
void ReadDependencies(Rows rows, const Columns& columns, GraphBuilder& builder);

// Edges below the number of the vertices, and perhaps that of the edges.
Fit CountFit(Rows rows);
void ReadCounted(Rows rows, char separator, GraphBuilder& builder);

// A square matrix, by its entries that are not zero. One in row u and column v is an edge u -> v.
struct Matrix {
  struct Entry {
    int64_t line;
    Vertex u, v;
    std::string_view text;
  };

  int64_t line = 0, size = 0;
  std::vector<std::string_view> labels;  // empty if the rows are numbered
  int first = 0;                         // the number of the first row
  std::vector<Entry> entries;
  Fit fit = Fit::kNone;
};
std::optional<Matrix> FindMatrix(Rows rows, std::optional<bool> header);
void ReadMatrix(const Matrix& matrix, GraphBuilder& builder);

// A row for each vertex, with its neighbours.
struct Lists {
  Rows skipped, rows;
  bool heads = true;    // a row starts with its vertex; otherwise the rows are numbered
  int first = 0;        // the number of the first row
  size_t unused = 0;    // the fields before the neighbours, such as coordinates
  bool padded = false;  // 0 is no vertex, but fills up short rows
  Fit fit = Fit::kNone;
};
Lists FindLists(Rows rows, EdgeKind kind);
bool IsSymmetric(const Lists& lists);
void ReadLists(const Lists& lists, GraphBuilder& builder);

// Lines `vertex: neighbours`, cut again without their colons.
struct ColonLists {
  std::string text;
  std::optional<Table> table;
  Lists lists;
};
std::unique_ptr<ColonLists> FindColonLists(Rows rows, Source& source);

}  // namespace birkhoff::formats
