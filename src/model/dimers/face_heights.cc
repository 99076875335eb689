#include "src/model/dimers/face_heights.h"

#include <algorithm>
#include <utility>

#include "src/base/watch.h"
#include "src/model/lattice_model.h"

namespace birkhoff {
namespace {

// Darts that lead away from the least vertex of each component, each after the one that reaches its
// tail. The trees grow in the order of the vertices wherever they can, which suits the caches.
std::vector<Dart> SpanningForest(const PlaneGraph& graph) {
  std::vector<uint8_t> reached;
  int32_t roots = 0;
  for (const int32_t component : Components(graph)) {
    reached.push_back(component == roots);
    roots += component == roots;
  }
  std::vector<Dart> forest;
  forest.reserve(graph.vertices() - roots);
  std::vector<Vertex> due;
  for (Vertex turn = 0; turn < graph.vertices(); ++turn) {
    if (reached[turn]) due.push_back(turn);
    while (!due.empty()) {
      Watch::Tick();
      const Vertex v = due.back();
      due.pop_back();
      for (const Dart d : graph.out(v)) {
        if (std::exchange(reached[graph.head(d)], 1)) continue;
        forest.push_back(d);
        if (graph.head(d) < turn) due.push_back(graph.head(d));
      }
    }
  }
  return forest;
}

}  // namespace

std::optional<std::vector<int32_t>> ForestFlow(const FactorProblem& problem) {
  const PlaneGraph& graph = problem.graph;
  std::vector<int32_t> flow(graph.edges().size());
  std::vector<int64_t> wanted(graph.vertices());
  for (Vertex v = 0; v < graph.vertices(); ++v) {
    wanted[v] = problem.degree(v);
    if (wanted[v] > std::ssize(graph.out(v))) return std::nullopt;
  }
  // A leaf gets all that it wants from its parent.
  for (std::vector<Dart> forest = SpanningForest(graph); !forest.empty(); forest.pop_back()) {
    const Dart d = forest.back();
    flow[d / 2] = static_cast<int32_t>(wanted[graph.head(d)]);
    wanted[graph.tail(d)] -= std::exchange(wanted[graph.head(d)], 0);
  }
  if (std::ranges::any_of(wanted, [](int64_t left) { return left != 0; })) return std::nullopt;
  return flow;
}

std::optional<HeightLattice> FaceLattice(const FactorProblem& problem,
                                         const std::vector<int32_t>& flow) {
  const PlaneGraph& graph = problem.graph;
  HeightSystem system{Heights(graph.faces(), -kUnbounded), Heights(graph.faces(), kUnbounded)};
  for (Face f = 0; f < graph.faces(); ++f) {
    if (graph.is_outer(f)) system.bottom[f] = system.top[f] = 0;
  }
  system.links.reserve(2 * flow.size());
  for (int32_t e = 0; e < std::ssize(flow); ++e) {
    const Crossing c = CrossingOf(problem, flow, e);
    Confine(system, c.left, c.right, -c.flow, 1 - c.flow);
  }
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
