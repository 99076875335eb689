#include "src/methods/kasteleyn/dissection.h"

#include <algorithm>
#include <utility>

#include "src/methods/kasteleyn/separator.h"

namespace birkhoff::kasteleyn {
namespace {

// A region of about this many rows is cheaper to invert whole than to cut.
constexpr int kLeafRows = 16;

struct Piece {
  std::vector<Vertex> vertices;
  int32_t parent;
};

double EdgesLeaving(const std::vector<Vertex>& piece, const Matrix& matrix,
                    const Separator& separator) {
  double count = 0;
  for (const Vertex v : piece) {
    for (const Dart d : matrix.out(v)) count += separator.removed(matrix.head(d)) ? 1 : 0;
  }
  return count;
}

}  // namespace

Dissection Dissect(const Matrix& matrix, const Budget& budget) {
  Dissection dissection{.position = std::vector<int32_t>(matrix.vertices())};
  std::vector<Region>& regions = dissection.regions;
  Separator separator(matrix);

  std::vector<Piece> pieces;
  std::vector<int32_t> owner(matrix.vertices(), -2);  // the parent of a vertex's latest piece
  const auto add_piece = [&](Vertex v, int32_t parent) {
    if (separator.removed(v) || owner[v] == parent) return;
    pieces.push_back({separator.Search(v), parent});
    for (const Vertex u : pieces.back().vertices) owner[u] = parent;
  };
  for (Vertex v = 0; v < matrix.vertices(); ++v) add_piece(v, -1);

  const int vertices_per_row = matrix.bipartite() ? 2 : 1;
  while (!pieces.empty()) {
    budget.Check();
    const Piece piece = std::move(pieces.back());
    pieces.pop_back();
    const auto size = static_cast<int32_t>(piece.vertices.size());
    const std::vector<Vertex> cut =
        size <= kLeafRows * vertices_per_row ? piece.vertices : separator.Cut(piece.vertices);
    const auto cut_size = static_cast<int32_t>(cut.size());

    // A front holds the separator, its neighbours on both sides and the region's boundary.
    const double front =
        (std::min(4 * cut_size, size) + EdgesLeaving(piece.vertices, matrix, separator)) /
        vertices_per_row;
    dissection.working_numbers = std::max(dissection.working_numbers, 3 * front * front);
    budget.Require(sizeof(double) * dissection.working_numbers, "nested dissection");
    dissection.factor_numbers += front * cut_size / vertices_per_row;

    const auto begin = static_cast<int32_t>(dissection.order.size());
    const auto index = static_cast<int32_t>(regions.size());
    regions.push_back({begin, begin + cut_size, begin + size, piece.parent, index});
    for (const Vertex v : cut) {
      dissection.position[v] = static_cast<int32_t>(dissection.order.size());
      dissection.order.push_back(v);
      separator.Remove(v);
    }
    for (const Vertex v : piece.vertices) add_piece(v, index);
  }
  for (auto region = regions.rbegin(); region != regions.rend(); ++region) {
    if (region->parent < 0) continue;
    int32_t& last = regions[region->parent].last_descendant;
    last = std::max(last, region->last_descendant);
  }
  return dissection;
}

}  // namespace birkhoff::kasteleyn
