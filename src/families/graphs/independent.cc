// Independent sets of a bipartite graph. They are the ideals of the poset in which each white
// vertex is below its black neighbours: the black vertices in the set, and the white ones not in
// it.
#include <algorithm>

#include "src/base/error.h"
#include "src/families/family.h"
#include "src/lattice/poset.h"
#include "src/model/diagrams.h"
#include "src/model/dimers/colouring.h"
#include "src/model/lattice_model.h"
#include "src/model/weights.h"

namespace birkhoff {
namespace {

class IndependentSets final : public LatticeModel {
 public:
  IndependentSets(Spec spec, std::vector<uint8_t> black)
      : LatticeModel(std::move(spec), {.kind = Shape::Kind::kSet, .labelled = true}),
        black_(std::move(black)),
        vertices_(this->spec().graph.vertices()) {}

  std::vector<Fact> Describe() const override {
    return {{"objects", "independent sets of a bipartite graph"},
            {"vertices", std::to_string(vertices_)},
            {"edges", std::to_string(spec().graph.edges.size())},
            {"black vertices", std::to_string(std::ranges::count(black_, 1))},
            {"rank",
             "the black vertices in the set plus the white vertices not in it; the first vertex of "
             "each component is black"}};
  }

  Object FromState(const State& state) const override {
    return Select(vertices_, vertices_, [&](Vertex v) { return state[v] == black_[v]; });
  }
  State ToState(const Object& set) const override {
    State state(vertices_);
    for (Vertex v = 0; v < vertices_; ++v) state[v] = !black_[v];
    for (const Vertex v : set) state[v] = black_[v];
    return state;
  }

  std::optional<int64_t> RankOf(const Object& set) const override { return Rank(ToState(set)); }
  std::optional<int64_t> TopRank() const override { return vertices_; }

  int32_t TileCount() const override { return vertices_; }
  Tile TileAt(Vertex v) const override { return {shape().labels[v], "vertex"}; }
  std::vector<int32_t> TilesOf(const Object& set) const override { return set; }
  std::optional<LinearForm> TileForm(Vertex v) const override {
    return LinearForm{!black_[v], {{v, 1, black_[v] ? 1 : -1}}};
  }

 private:
  mpq_class WeightOf(Vertex v) const {
    const Law& law = spec().law;
    mpq_class weight = law.fugacity.value_or(1);
    if (!law.vertex_weights.empty()) weight *= law.vertex_weights[v];
    return weight;
  }

  std::optional<LatticeView> BuildLattice() const override {
    std::vector<Poset::Relation> relations;
    for (const Edge& edge : spec().graph.edges) {
      relations.push_back(black_[edge.v] ? std::pair(edge.u, edge.v) : std::pair(edge.v, edge.u));
    }
    LatticeView view{IdealLattice(Poset(vertices_, std::move(relations))), std::nullopt, {{q()}}};
    if (!spec().law.fugacity && spec().law.vertex_weights.empty()) return view;
    view.weights = WeighSites(vertices_, [this](Vertex v) {
      return black_[v] ? mpq_class(q() * WeightOf(v)) : mpq_class(q() / WeightOf(v));
    });
    std::vector<mpq_class> white;
    for (const Vertex v : FromState(view.lattice.Bottom())) white.push_back(WeightOf(v));
    view.bottom_weight = Product(std::move(white));
    return view;
  }

  std::vector<uint8_t> black_;
  Vertex vertices_;
};

std::unique_ptr<Model> BuildIndependent(Spec spec) {
  Colouring colouring = TwoColour(spec.graph);
  if (!colouring.odd_cycle.empty()) throw InputError(WhyNotBipartite(spec.graph, colouring));
  return std::make_unique<IndependentSets>(std::move(spec), std::move(colouring.black));
}

}  // namespace

Family IndependentFamily() {
  return {.name = "independent",
          .objects = "independent sets of a bipartite graph",
          .fields = kGraph | kVertexWeights | kFugacity,
          .build = BuildIndependent,
          .geometry = [](const Spec& spec) -> Geometry {
            return DiagramOfGraph(spec, geometry::Diagram::Marks::kVertices);
          }};
}

}  // namespace birkhoff
