#include "src/methods/kasteleyn/matrix.h"

#include <fmt/format.h>

#include <algorithm>

#include "src/base/error.h"
#include "src/base/watch.h"

namespace birkhoff::kasteleyn {

Matrix::Matrix(const PlaneGraph& graph, const std::vector<mpq_class>& weights,
               const Orientation& orientation, const Budget& budget)
    : original_edges_(static_cast<int32_t>(graph.edges().size())), orientation_(orientation) {
  if (!weights.empty() && weights.size() != graph.edges().size()) {
    throw InputError(fmt::format("{} weights for {} edges", weights.size(), original_edges_));
  }
  if (orientation.size() != graph.edges().size()) {
    throw InputError(
        fmt::format("{} directions for {} edges", orientation.size(), original_edges_));
  }
  for (size_t e = 0; e < weights.size(); ++e) {
    if (weights[e] <= 0) throw InputError(fmt::format("the weight of edge {} is not positive", e));
  }
  budget.Require(64.0 * graph.vertices() + 32.0 * original_edges_ + 64.0 * weights.size(),
                 "the Kasteleyn matrix");
  if (std::ranges::any_of(weights, [](const mpq_class& w) { return w != 1; })) weights_ = weights;
  SplitVertices(graph);
  Colour();
}

void Matrix::SplitVertices(const PlaneGraph& graph) {
  head_.resize(2 * graph.edges().size());
  first_out_ = {0};
  const auto attach = [&](Dart d) {
    head_[d ^ 1] = vertices();
    out_.push_back(d);
  };
  const auto finish_vertex = [&] { first_out_.push_back(static_cast<int32_t>(out_.size())); };
  // With both links pointing along the path, eliminating x and v' adds the row and column of v' to
  // those of v, which restores the original matrix.
  const auto link_to_next_vertex = [&] {
    const Dart link = darts();
    head_.resize(head_.size() + 2);
    orientation_.push_back(true);
    attach(link);
    finish_vertex();
    attach(link ^ 1);
  };
  for (Vertex v = 0; v < graph.vertices(); ++v) {
    Watch::Tick();
    const std::span<const Dart> darts = graph.out(v);
    for (size_t i = 0; i < darts.size(); ++i) {
      if (darts.size() > kMaxDegree && i > 0 && i % (kMaxDegree - 2) == 0) {
        link_to_next_vertex();
        link_to_next_vertex();
      }
      attach(darts[i]);
    }
    finish_vertex();
  }
}

void Matrix::Colour() {
  colour_.assign(vertices(), -1);
  std::vector<Vertex> stack;
  for (Vertex root = 0; root < vertices(); ++root) {
    if (colour_[root] >= 0) continue;
    colour_[root] = 0;
    bool two_coloured = true;
    int excess = 0;
    for (stack = {root}; !stack.empty();) {
      Watch::Tick();
      const Vertex v = stack.back();
      stack.pop_back();
      excess += 2 * colour_[v] - 1;
      for (const Dart d : out(v)) {
        if (colour_[head(d)] == colour_[v]) two_coloured = false;
        if (colour_[head(d)] >= 0) continue;
        colour_[head(d)] = static_cast<int8_t>(1 - colour_[v]);
        stack.push_back(head(d));
      }
    }
    bipartite_ &= two_coloured;
    balanced_ &= two_coloured ? excess == 0 : excess % 2 == 0;
  }
}

Matching Matrix::ToMatching(const std::vector<Dart>& darts) const {
  Matching matching;
  for (const Dart d : darts) {
    if (d / 2 < original_edges_) matching.push_back(d / 2);
  }
  std::ranges::sort(matching);
  return matching;
}

}  // namespace birkhoff::kasteleyn
