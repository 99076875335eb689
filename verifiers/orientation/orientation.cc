#include "verifiers/orientation/orientation.h"

#include <fmt/format.h>

#include <utility>

namespace birkhoff {
namespace {

struct Tally {
  int64_t euler = 0;  // vertices - edges + faces
  int64_t even_faces = 0;
};

}  // namespace

std::optional<std::string> WhyNotKasteleyn(const PlaneGraph& graph,
                                           const std::vector<bool>& orientation) {
  if (orientation.size() != graph.edges().size()) {
    return fmt::format("{} directions for {} edges", orientation.size(), graph.edges().size());
  }
  const std::vector<int32_t> component = Components(graph);
  std::vector<Tally> tallies(graph.vertices());
  for (const int32_t c : component) ++tallies[c].euler;
  for (const Edge& edge : graph.edges()) --tallies[component[edge.u]].euler;

  // Leaving each vertex by the next edge counterclockwise goes clockwise round a face.
  std::vector<Dart> next(2 * orientation.size());
  for (Vertex v = 0; v < graph.vertices(); ++v) {
    const auto darts = graph.out(v);
    for (size_t i = 0; i < darts.size(); ++i) next[darts[i] ^ 1] = darts[(i + 1) % darts.size()];
  }
  std::vector<bool> traced(next.size());
  for (Dart start = 0; start < std::ssize(next); ++start) {
    if (traced[start]) continue;
    int64_t clockwise = 0;
    for (Dart d = start; !traced[d]; d = next[d]) {
      traced[d] = true;
      const Edge edge = graph.edges()[d / 2];
      clockwise += graph.tail(d) == (orientation[d / 2] ? edge.u : edge.v) ? 1 : 0;
    }
    Tally& tally = tallies[component[graph.tail(start)]];
    ++tally.euler;
    tally.even_faces += 1 - clockwise % 2;
  }

  for (const Edge& edge : graph.edges()) {
    const Tally& tally = tallies[component[edge.u]];
    if (tally.euler != 2) return fmt::format("the component of vertex {} is not plane", edge.u);
    if (tally.even_faces > 1) {
      return fmt::format(
          "{} faces of the component of vertex {} have an even number of clockwise edges",
          tally.even_faces, edge.u);
    }
  }
  return std::nullopt;
}

int PfaffianSign(const PlaneGraph& graph, const std::vector<bool>& orientation,
                 const Matching& matching) {
  std::vector<Vertex> permutation;
  for (const int32_t e : matching) {
    const auto [u, v] = graph.edges()[e];
    permutation.insert(permutation.end(), {orientation[e] ? u : v, orientation[e] ? v : u});
  }
  int sign = 1;
  for (Vertex v = 0; v < graph.vertices(); ++v) {
    for (; permutation[v] != v; sign = -sign) {
      std::swap(permutation[v], permutation[permutation[v]]);
    }
  }
  return sign;
}

}  // namespace birkhoff
