// The elements of a distributive lattice that is given by its own Hasse diagram. A site is a
// join-irreducible, and has height 1 if it is below the element.
#include <algorithm>

#include "src/families/family.h"
#include "src/families/posets/irreducibles.h"
#include "src/model/diagrams.h"
#include "src/model/lattice_model.h"

namespace birkhoff {
namespace {

class Elements final : public LatticeModel {
 public:
  explicit Elements(Spec spec)
      : LatticeModel(std::move(spec), {.kind = Shape::Kind::kItem, .labelled = true}),
        diagram_(MarkCovers(this->spec().graph)) {}

  std::vector<Fact> Describe() const override {
    return {{"objects", "elements of a distributive lattice"},
            {"elements", std::to_string(diagram_.ranks.size())},
            {"covers", std::to_string(diagram_.covers.size())},
            {"join-irreducibles", std::to_string(TileCount())},
            {"rank", "the number of covers from the least element up"}};
  }

  // Climbs along any cover that adds a member of the ideal.
  Object FromState(const State& state) const override {
    const auto wanted = [&](int32_t cover) { return state[diagram_.adds[cover]] == 1; };
    for (Vertex v = diagram_.bottom;;) {
      const auto cover = std::ranges::find_if(diagram_.up[v], wanted);
      if (cover == diagram_.up[v].end()) return {v};
      v = diagram_.covers[*cover].v;
    }
  }

  State ToState(const Object& element) const override {
    State state(TileCount());
    for (Vertex v = element[0]; v != diagram_.bottom; v = diagram_.covers[diagram_.down[v][0]].u) {
      state[diagram_.adds[diagram_.down[v][0]]] = 1;
    }
    return state;
  }

  std::optional<int64_t> RankOf(const Object& element) const override {
    return diagram_.ranks[element[0]];
  }
  std::optional<int64_t> TopRank() const override { return TileCount(); }

  int32_t TileCount() const override { return static_cast<int32_t>(diagram_.irreducibles.size()); }
  Tile TileAt(int32_t j) const override {
    return {shape().labels[diagram_.irreducibles[j]], "element"};
  }
  std::vector<int32_t> TilesOf(const Object& element) const override {
    const State state = ToState(element);
    return Select(TileCount(), diagram_.ranks[element[0]], [&](Site j) { return state[j]; });
  }
  std::optional<LinearForm> TileForm(int32_t j) const override {
    return LinearForm{0, {{j, 1, 1}}};
  }

 private:
  std::optional<LatticeView> BuildLattice() const override {
    return LatticeView{IdealLattice(OrderOfIrreducibles(diagram_)), std::nullopt, {{q()}}};
  }

  MarkedDiagram diagram_;
};

}  // namespace

Family LatticeFamily() {
  return {.name = "lattice",
          .objects = "elements of a distributive lattice, given by its Hasse diagram",
          .fields = kRelations,
          .build = Build<Elements>,
          .geometry = [](const Spec& spec) -> Geometry {
            return DiagramOfRelations(spec, geometry::Diagram::Marks::kSomeVertices);
          }};
}

}  // namespace birkhoff
