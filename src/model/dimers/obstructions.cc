#include "src/model/dimers/obstructions.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/push_relabel_max_flow.hpp>

#include "src/graph/blossoms.h"
#include "src/model/dimers/colouring.h"
#include "src/model/groups.h"

namespace birkhoff {
namespace {

// By component, the number of edges that its white and its black vertices want.
using Demand = std::array<int64_t, 2>;

std::optional<std::string> WhyUnbalanced(const FactorProblem& problem, const Vocabulary& words) {
  const std::vector<int32_t> component = Components(problem.graph);
  std::vector<Demand> demand(component.size());
  for (Vertex v = 0; v < problem.graph.vertices(); ++v) {
    demand[component[v]][problem.black[v]] += problem.degree(v);
  }
  const bool connected = std::ranges::max(component) == 0;
  for (Vertex v = 0; v < problem.graph.vertices(); ++v) {
    const auto [white, black] = demand[component[v]];
    if (white == black) continue;
    const std::string where = connected ? "" : " in the component of " + words.name(v);
    if (problem.degrees.empty()) {
      return fmt::format("the colours are unbalanced{}: {} black and {} white {}", where, black,
                         white, words.vertices);
    }
    return fmt::format(
        "the colours are unbalanced{}: the degrees add up to {} on black and {} on white {}", where,
        black, white, words.vertices);
  }
  return std::nullopt;
}

// By edge, whether it is in a largest subgraph in which no vertex has more edges than it wants.
std::vector<bool> LargestPartialFactor(const FactorProblem& problem) {
  const PlaneGraph& graph = problem.graph;
  const Vertex source = graph.vertices(), sink = source + 1;
  const auto edges = static_cast<int32_t>(graph.edges().size());
  // Arc 2i has a capacity, and arc 2i + 1 is its reverse. The graph's edges come first.
  const auto tail = [&](int32_t arc) {
    if (arc < 2 * edges) return graph.tail(problem.forward(arc / 2) ^ (arc % 2));
    const Vertex v = arc / 2 - edges;
    return problem.black[v] == arc % 2 ? v : problem.black[v] ? source : sink;
  };
  const std::vector<int32_t> arcs = Groups(sink + 1, 2 * (edges + source), tail).members();
  std::vector<std::pair<uint32_t, uint32_t>> ends;
  std::vector<uint32_t> place(arcs.size());
  std::vector<int32_t> capacity, residual(arcs.size());
  for (const int32_t arc : arcs) {
    place[arc] = ends.size();
    ends.emplace_back(tail(arc), tail(arc ^ 1));
    capacity.push_back(arc % 2 == 1 ? 0 : arc < 2 * edges ? 1 : problem.degree(arc / 2 - edges));
  }
  using Network =
      boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                         boost::no_property, uint32_t>;
  Network network(boost::edges_are_sorted, ends.begin(), ends.end(), sink + 1);
  std::vector<Network::edge_descriptor> reverse;
  for (const int32_t arc : arcs) reverse.emplace_back(tail(arc ^ 1), place[arc ^ 1]);
  const auto by_arc = [&](auto& values) {
    return boost::make_iterator_property_map(values.begin(), get(boost::edge_index, network));
  };
  boost::push_relabel_max_flow(network, source, sink, by_arc(capacity), by_arc(residual),
                               by_arc(reverse), get(boost::vertex_index, network));
  std::vector<bool> taken(edges);
  for (int32_t e = 0; e < edges; ++e) taken[e] = residual[place[2 * e]] == 0;
  return taken;
}

int64_t TakenAt(const PlaneGraph& graph, const std::vector<bool>& taken, Vertex v) {
  return std::ranges::count_if(graph.out(v), [&](Dart d) { return taken[d / 2]; });
}

// The vertices of one colour that alternating paths reach from the first that is short of edges.
// Every edge that their neighbours can give them is already taken.
std::vector<Vertex> Starved(const FactorProblem& problem, const std::vector<bool>& taken,
                            bool black) {
  const PlaneGraph& graph = problem.graph;
  const auto own = [&](Vertex v) { return problem.black[v] == black; };
  Vertex start = 0;
  while (!own(start) || TakenAt(graph, taken, start) == problem.degree(start)) ++start;
  std::vector<Vertex> reached = {start};
  std::vector<bool> seen(graph.vertices());
  seen[start] = true;
  for (size_t i = 0; i < reached.size(); ++i) {
    for (const Dart d : graph.out(reached[i])) {
      if (seen[graph.head(d)] || taken[d / 2] == own(reached[i])) continue;
      seen[graph.head(d)] = true;
      reached.push_back(graph.head(d));
    }
  }
  std::erase_if(reached, std::not_fn(own));
  std::ranges::sort(reached);
  return reached;
}

// The colours are balanced, so each has a starved set. The smaller shows where the trouble is.
std::string NameHallViolator(const FactorProblem& problem, const Vocabulary& words) {
  const std::vector<bool> taken = LargestPartialFactor(problem);
  const std::vector<Vertex> black = Starved(problem, taken, true),
                            white = Starved(problem, taken, false);
  const std::vector<Vertex>& starved = black.size() <= white.size() ? black : white;
  int64_t wanted = 0, given = 0;
  for (const Vertex v : starved) {
    wanted += problem.degree(v);
    given += TakenAt(problem.graph, taken, v);
  }
  const std::string names = ListVertices(starved, ", ", words.name);
  if (problem.degrees.empty()) {
    return fmt::format("the {} {} {} can pair with only {} between them", wanted, words.vertices,
                       names, given);
  }
  return fmt::format("the degrees of {} add up to {}, but their neighbours can take only {}", names,
                     wanted, given);
}

}  // namespace

std::string WhyNoFactor(const FactorProblem& problem, const Vocabulary& words) {
  if (auto why = WhyUnbalanced(problem, words)) return *std::move(why);
  for (Vertex v = 0; v < problem.graph.vertices(); ++v) {
    if (problem.degree(v) <= std::ssize(problem.graph.out(v))) continue;
    return fmt::format("{} cannot have degree {}: its degree in the whole graph is {}",
                       words.name(v), problem.degree(v), problem.graph.out(v).size());
  }
  return NameHallViolator(problem, words);
}

std::optional<std::string> WhyNoPerfectMatching(const PlaneGraph& graph, const Vocabulary& words) {
  if (graph.vertices() % 2 == 1) {
    return fmt::format("there is an odd number of {}, {}", words.vertices, graph.vertices());
  }
  const std::vector<int32_t> component = Components(graph);
  std::vector<int32_t> size(component.size());
  for (const int32_t c : component) ++size[c];
  for (Vertex v = 0; v < graph.vertices(); ++v) {
    if (size[component[v]] % 2 == 0) continue;
    return fmt::format("the component of {} has an odd number of {}, {}", words.name(v),
                       words.vertices, size[component[v]]);
  }
  const auto single = std::ranges::count(Blossoms(graph).mates(), kSingle);
  if (single == 0) return std::nullopt;
  return fmt::format("a largest matching covers only {} of the {} {}", graph.vertices() - single,
                     graph.vertices(), words.vertices);
}

}  // namespace birkhoff
