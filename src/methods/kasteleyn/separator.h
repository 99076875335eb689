#pragma once

#include <vector>

#include "src/methods/kasteleyn/matrix.h"

namespace birkhoff::kasteleyn {

// Cuts the graph of a matrix into ever smaller pieces. A piece is a component of what is left.
//
// A cut is the better of the two kinds that Lipton and Tarjan (1979) combine: a level of a
// breadth-first search, which suits long graphs and grids, or a cycle closed by one chord of the
// search tree, which suits graphs of small diameter.
class Separator {
 public:
  explicit Separator(const Matrix& matrix);

  bool removed(Vertex v) const { return removed_[v]; }
  void Remove(Vertex v) { removed_[v] = true; }

  // The piece of `root`, in breadth-first order.
  std::vector<Vertex> Search(Vertex root);

  // Few vertices that split a piece about evenly. Requires more than kMaxDegree + 1 vertices.
  std::vector<Vertex> Cut(const std::vector<Vertex>& piece);

 private:
  struct Candidate;

  Candidate BestLevel(const std::vector<Vertex>& search) const;
  Candidate BestCycle(const std::vector<Vertex>& search);
  Dart NextRound(Dart d) const;
  Vertex Parent(Vertex v) const { return matrix_.tail(entrance_[v]); }

  const Matrix& matrix_;
  std::vector<bool> removed_;
  // The tree of the latest search, by vertex.
  int64_t searches_ = 0;
  std::vector<int64_t> last_search_;
  std::vector<int32_t> depth_;
  std::vector<Dart> entrance_;
};

}  // namespace birkhoff::kasteleyn
