#include "src/model/dimers/face_heights.h"

#include <utility>

#include "src/base/watch.h"
#include "src/model/lattice_model.h"

namespace birkhoff {

std::optional<std::vector<Crossing>> Crossings(const FactorProblem& problem) {
  const PlaneGraph& graph = problem.graph;
  std::vector<Crossing> crossings(graph.edges().size());
  for (int32_t e = 0; e < std::ssize(crossings); ++e) {
    const Dart d = problem.forward(e);
    crossings[e] = {graph.left_of(d), graph.left_of(d ^ 1), 0};
  }
  std::vector<int64_t> wanted(graph.vertices(), -1);
  std::vector<Dart> tree;
  const auto reach = [&](Vertex v) { wanted[v] = problem.degree(v); };
  const auto grow = [&](Vertex v) {
    Watch::Tick();
    for (const Dart d : graph.out(v)) {
      if (wanted[graph.head(d)] >= 0) continue;
      reach(graph.head(d));
      tree.push_back(d);
    }
  };
  for (Vertex root = 0; root < graph.vertices(); ++root) {
    if (problem.degree(root) > std::ssize(graph.out(root))) return std::nullopt;
    if (wanted[root] >= 0) continue;
    reach(root);
    grow(root);
    for (size_t i = 0; i < tree.size(); ++i) grow(graph.head(tree[i]));
    // A leaf gets all that it wants from its parent.
    for (; !tree.empty(); tree.pop_back()) {
      const Dart d = tree.back();
      const int64_t flow = std::exchange(wanted[graph.head(d)], 0);
      crossings[d / 2].flow = static_cast<int32_t>(flow);
      wanted[graph.tail(d)] -= flow;
    }
    if (wanted[root] != 0) return std::nullopt;
  }
  return crossings;
}

std::optional<HeightLattice> FaceLattice(const PlaneGraph& graph,
                                         const std::vector<Crossing>& crossings) {
  HeightSystem system{Heights(graph.faces(), -kUnbounded), Heights(graph.faces(), kUnbounded)};
  for (Face f = 0; f < graph.faces(); ++f) {
    if (graph.is_outer(f)) system.bottom[f] = system.top[f] = 0;
  }
  system.links.reserve(2 * crossings.size());
  for (const Crossing& c : crossings) Confine(system, c.left, c.right, -c.flow, 1 - c.flow);
  return HeightLattice::Normalise(std::move(system));
}

// Raising a face adds the exponents that flow out of it. So each site sends one unit to the frozen
// faces, along shortest paths, shared out evenly.
std::vector<int64_t> RankExponents(const FactorProblem& problem, const HeightLattice& lattice) {
  const PlaneGraph& graph = problem.graph;
  std::vector<int32_t> distance(graph.faces(), -1);
  std::vector<int64_t> load(graph.faces());
  std::vector<Face> queue;
  for (Face f = 0, next_site = 0; f < graph.faces(); ++f) {
    load[f] = lattice.site_of(f) == next_site;
    next_site += lattice.site_of(f) == next_site;
    if (lattice.site_of(f) != kFrozen) continue;
    distance[f] = 0;
    queue.push_back(f);
  }
  for (size_t i = 0; i < queue.size(); ++i) {
    for (const Dart d : graph.boundary(queue[i])) {
      const Face beyond = graph.left_of(d ^ 1);
      if (distance[beyond] >= 0) continue;
      distance[beyond] = distance[queue[i]] + 1;
      queue.push_back(beyond);
    }
  }
  std::vector<int64_t> exponents(graph.edges().size());
  for (; !queue.empty(); queue.pop_back()) {
    const Face f = queue.back();
    const auto leads_out = [&](Dart d) { return distance[graph.left_of(d ^ 1)] < distance[f]; };
    int64_t exits = std::ranges::count_if(graph.boundary(f), leads_out);
    for (const Dart d : graph.boundary(f)) {
      if (!leads_out(d)) continue;
      const int64_t share = load[f] / exits--;
      load[f] -= share;
      load[graph.left_of(d ^ 1)] += share;
      exponents[d / 2] = d == problem.forward(d / 2) ? share : -share;
    }
  }
  return exponents;
}

}  // namespace birkhoff
