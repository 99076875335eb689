#pragma once

#include <gmpxx.h>

#include <span>
#include <vector>

#include "src/base/budget.h"
#include "src/graph/plane_graph.h"
#include "src/methods/kasteleyn/kasteleyn.h"

namespace birkhoff::kasteleyn {

// The Kasteleyn matrix, kept as a plane graph: the entry of a dart lies in the row of its tail and
// the column of its head, and is plus or minus the weight of its edge.
//
// If the graph is bipartite, one colour gives the rows and the other the columns, and the total
// weight of the matchings is |det|. If not, every vertex gives both; the matrix is skew, and the
// total weight is |Pf|, the square root of det.
//
// A vertex of high degree would make a dense row, so it is split into a path v - x - v' - x' - v''
// whose even vertices share its edges. The matchings stay the same, edges keep their numbers, and
// the new edges come last.
class Matrix {
 public:
  static constexpr size_t kMaxDegree = 8;

  // Throws InputError unless there is one positive weight, and one direction, for each edge.
  Matrix(const PlaneGraph& graph, const std::vector<mpq_class>& weights,
         const Orientation& orientation, const Budget& budget);

  Vertex vertices() const { return static_cast<Vertex>(first_out_.size()) - 1; }
  Dart darts() const { return static_cast<Dart>(head_.size()); }
  Vertex head(Dart d) const { return head_[d]; }
  Vertex tail(Dart d) const { return head_[d ^ 1]; }

  // The darts that leave v, counterclockwise.
  std::span<const Dart> out(Vertex v) const {
    return {out_.data() + first_out_[v], out_.data() + first_out_[v + 1]};
  }

  bool bipartite() const { return bipartite_; }
  bool is_row(Vertex v) const { return !bipartite_ || colour_[v] == 0; }
  bool has_entry(Dart d) const { return is_row(tail(d)); }

  // False if some component has an odd number of vertices, or more of one colour than the other.
  bool balanced() const { return balanced_; }

  bool weighted() const { return !weights_.empty(); }
  const mpq_class& weight(Dart d) const {
    return d / 2 < std::ssize(weights_) ? weights_[d / 2] : one_;
  }
  int sign(Dart d) const { return orientation_[d / 2] == (d % 2 == 0) ? 1 : -1; }

  // The matching of the original graph, from one dart for each edge of a matching of this one.
  Matching ToMatching(const std::vector<Dart>& darts) const;

 private:
  void SplitVertices(const PlaneGraph& graph);
  void Colour();

  int32_t original_edges_;
  std::vector<mpq_class> weights_;
  mpq_class one_ = 1;
  Orientation orientation_;
  std::vector<Vertex> head_;
  std::vector<int32_t> first_out_;
  std::vector<Dart> out_;
  std::vector<int8_t> colour_;
  bool bipartite_ = true;
  bool balanced_ = true;
};

}  // namespace birkhoff::kasteleyn
