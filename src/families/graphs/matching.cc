// Perfect matchings of a planar graph, and d-factors of a bipartite planar graph.
#include <algorithm>
#include <numeric>

#include "src/base/error.h"
#include "src/families/family.h"
#include "src/model/diagrams.h"
#include "src/model/dimers/colouring.h"
#include "src/model/dimers/dimer_model.h"

namespace birkhoff {
namespace {

class Matchings final : public DimerModel {
 public:
  explicit Matchings(Spec spec)
      : DimerModel(std::move(spec), {.kind = Shape::Kind::kPairs, .labelled = true}, "vertices"),
        colouring_(TwoColour(this->spec().graph)) {
    if (!colouring_.odd_cycle.empty()) Unrank(Odd());
    try {
      board();
    } catch (const InputError& not_planar) {
      // With an odd number of vertices the count is 0 all the same.
      const Vertex vertices = this->spec().graph.vertices();
      if (!dimers() || vertices % 2 == 0) throw;
      odd_and_not_planar_ = "the number of vertices, " + std::to_string(vertices) +
                            ", is odd; also, " + not_planar.what();
      Unrank(*odd_and_not_planar_);
      return;
    }
    if (bipartite()) return;
    const Law& law = this->spec().law;
    if (!dimers()) throw InputError("degrees other than 1 need a bipartite graph, and " + Odd());
    if (law.q || law.rank) throw InputError("these matchings have no rank, because " + Odd());
  }

  std::vector<Fact> Describe() const override {
    std::vector<Fact> facts = {{"objects", dimers() ? "perfect matchings of a planar graph"
                                                    : "d-factors of a planar graph"},
                               {"vertices", std::to_string(graph().vertices())},
                               {"edges", std::to_string(graph().edges().size())},
                               {"faces", std::to_string(graph().faces())},
                               {"bipartite", bipartite() ? "yes" : "no"}};
    if (!bipartite()) return facts;
    facts.push_back(
        {"rank",
         "the number of twists above the lowest object; the first vertex of each "
         "component is black, and a twist upwards adds the edges that run from black to "
         "white counterclockwise round an inner face"});
    if (!graph().edges().empty()) facts.push_back({"outer face", NameOuterFace()});
    return facts;
  }

  std::optional<std::string> WhyEmpty() const override {
    return odd_and_not_planar_ ? odd_and_not_planar_ : DimerModel::WhyEmpty();
  }

  Tile TileAt(int32_t edge) const override { return {NameOfEdge(edge), "edge"}; }

 private:
  void Unrank(std::string why) {
    parts_.heights = nullptr;
    parts_.why_no_heights = std::move(why);
  }

  std::string Odd() const { return WhyNotBipartite(spec().graph, colouring_); }

  std::string NameOuterFace() const {
    Face outer = 0;
    while (!graph().is_outer(outer)) ++outer;
    std::vector<Vertex> rim;
    for (const Dart d : graph().boundary(outer)) rim.push_back(graph().tail(d));
    return "the longest of each component; clockwise, the first is " +
           ListVertices(rim, " - ", [this](Vertex v) { return NameOf(v); });
  }

  Board BuildBoard() const override {
    const Graph& given = spec().graph;
    std::vector<int32_t> items(given.vertices());
    std::iota(items.begin(), items.end(), 0);
    return {{PlaneGraph::Embed(given), given.weights}, std::move(items), colouring_.black};
  }

  Colouring colouring_;
  std::optional<std::string> odd_and_not_planar_;
};

}  // namespace

Family MatchingFamily() {
  return {.name = "matching",
          .objects = "perfect matchings or d-factors of a planar graph",
          .fields = kGraph | kEdgeWeights | kDegrees,
          .build = Build<Matchings>,
          .geometry = [](const Spec& spec) -> Geometry {
            return DiagramOfGraph(spec, geometry::Diagram::Marks::kEdges);
          }};
}

}  // namespace birkhoff
