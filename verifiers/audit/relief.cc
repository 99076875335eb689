#include "verifiers/audit/relief.h"

#include <algorithm>
#include <map>

namespace birkhoff::audit {
namespace {

constexpr int32_t kStretches = 64, kMostPlaces = 200'000;

Relief OnSites(const HeightLattice& lattice) {
  std::vector<Network::Tie> ties;
  for (Site v = 0; v < lattice.sites(); ++v) {
    for (const Neighbour& n : lattice.ceilings(v)) ties.push_back({v, n.site});
  }
  return {Network(lattice.sites(), ties), [](const Specimen& x) { return x.state; }};
}

// A face's height counts the matched edges that a fixed path from outside crosses, each with a sign
// from a colouring that is proper on a spanning tree. Were the graph bipartite, these would be the
// usual heights. As it is, no flip round other faces changes the parity of a hole's height.
Relief OnFaces(const PlaneGraph& graph) {
  std::vector<Network::Tie> edges, crossings;
  for (int32_t e = 0; e < std::ssize(graph.edges()); ++e) {
    edges.push_back({graph.edges()[e].u, graph.edges()[e].v});
    const Face left = graph.left_of(2 * e), right = graph.left_of(2 * e + 1);
    if (!graph.is_outer(left) && !graph.is_outer(right)) crossings.push_back({left, right});
  }
  const Network primal(graph.vertices(), edges);
  std::vector<int32_t> distances(graph.vertices(), Network::kUnseen);
  for (Vertex v = 0; v < graph.vertices(); ++v) {
    if (distances[v] == Network::kUnseen) primal.Walk(v, distances);
  }

  struct Step {
    Face to, from;
    int32_t edge, sign;
  };
  std::vector<Step> steps;
  std::vector<Face> queue;
  std::vector<bool> reached(graph.faces());
  for (Face f = 0; f < graph.faces(); ++f) {
    reached[f] = graph.is_outer(f);
    if (reached[f]) queue.push_back(f);
  }
  for (size_t i = 0; i < queue.size(); ++i) {
    for (const Dart d : graph.boundary(queue[i])) {
      const Face beyond = graph.left_of(d ^ 1);
      if (reached[beyond]) continue;
      reached[beyond] = true;
      queue.push_back(beyond);
      steps.push_back({beyond, queue[i], d / 2, distances[graph.tail(d)] % 2 == 0 ? 1 : -1});
    }
  }
  return {Network(graph.faces(), crossings),
          [steps, faces = graph.faces(), edges = edges.size()](const Specimen& x) {
            std::vector<int32_t> matched(edges), heights(faces);
            for (const int32_t edge : x.tiles) matched[edge] = 1;
            for (const Step& s : steps) heights[s.to] = heights[s.from] + s.sign * matched[s.edge];
            return heights;
          }};
}

Relief OnEntries() {
  std::vector<Network::Tie> ties;
  for (int32_t v = 1; v < kStretches; ++v) ties.push_back({v - 1, v});
  return {Network(kStretches, ties), [](const Specimen& x) {
            const int64_t size = std::ssize(x.object);
            std::vector<int32_t> heights(kStretches);
            for (int64_t k = 0, i = 0; k < kStretches; ++k) {
              int64_t sum = 0;
              for (; i < (k + 1) * size / kStretches; ++i) sum += x.object[i];
              heights[k] = static_cast<int32_t>(sum / (1 + size / 4096));
            }
            return heights;
          }};
}

// The network has a node for each edge, and then one for each vertex.
Symmetries OfGraph(const PlaneGraph& graph, const Budget& budget) {
  const int32_t edges = std::ssize(graph.edges());
  std::vector<Network::Tie> ties;
  for (int32_t e = 0; e < edges; ++e) {
    ties.insert(ties.end(), {{e, edges + graph.edges()[e].u}, {e, edges + graph.edges()[e].v}});
  }
  Symmetries symmetries{[edges](const Specimen& x) {
                          std::vector<int32_t> matched(edges);
                          for (const int32_t edge : x.tiles) matched[edge] = 1;
                          return matched;
                        },
                        SomeAutomorphisms(Network(edges + graph.vertices(), ties), budget)};
  for (std::vector<int32_t>& image : symmetries.images) image.resize(edges);
  return symmetries;
}

// The network has a node for each site's height x, and one for its depth y = span - x, which has
// the reciprocal weight. The link x[v] <= x[u] + c is also y[u] <= y[v] + c + span[u] - span[v].
Symmetries OfLattice(const LatticeView& view, const Budget& budget) {
  const HeightLattice& lattice = view.lattice;
  const Site sites = lattice.sites();
  std::map<mpq_class, uint64_t> weights;
  const auto number = [&](const mpq_class& weight) {
    return weights.try_emplace(weight, weights.size()).first->second;
  };
  std::vector<uint64_t> colours(2 * static_cast<size_t>(sites));
  std::vector<Network::Tie> ties;
  for (Site v = 0; v < sites; ++v) {
    colours[v] = number(view.weights.Of(v)) << 32 | lattice.span(v);
    colours[sites + v] = number(1 / view.weights.Of(v)) << 32 | lattice.span(v);
    ties.insert(ties.end(), {{v, sites + v, 0}, {sites + v, v, 0}});
    for (const auto& [u, c] : lattice.ceilings(v)) {
      ties.push_back({v, u, 1 + c});
      ties.push_back({sites + u, sites + v, 1 + c + lattice.span(u) - lattice.span(v)});
    }
  }
  Symmetries symmetries{[&lattice](const Specimen& x) {
                          std::vector<int32_t> values = x.state;
                          for (Site v = 0; v < lattice.sites(); ++v) {
                            values.push_back(lattice.span(v) - x.state[v]);
                          }
                          return values;
                        },
                        SomeAutomorphisms(Network(2 * sites, ties, colours), budget)};
  // The network leaves out the weights on differences. An image is a fair statistic whether or not
  // it keeps them, but it proves nothing about the ranks.
  if (!view.weights.differences.empty()) return symmetries;
  symmetries.self_dual = std::ranges::any_of(symmetries.images, [&](const auto& image) {
    return std::all_of(image.begin(), image.begin() + sites, [&](int32_t v) { return v >= sites; });
  });
  return symmetries;
}

}  // namespace

Relief ReliefOf(const Model& model) {
  if (model.lattice() != nullptr) return OnSites(model.lattice()->lattice);
  return model.dimers() != nullptr ? OnFaces(model.dimers()->view().graph) : OnEntries();
}

Symmetries SymmetriesOf(const Model& model, const Budget& budget) {
  const LatticeView* view = model.lattice();
  // The graph shows more symmetries than the lattice, but with a q its weights are costly to build.
  if (model.dimers() != nullptr && !model.spec().law.q && model.TileCount() <= kMostPlaces) {
    return OfGraph(model.dimers()->view().graph, budget);
  }
  if (view == nullptr || view->lattice.sites() > kMostPlaces) return {};
  return OfLattice(*view, budget);
}

}  // namespace birkhoff::audit
