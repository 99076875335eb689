// Order ideals of a poset that is given by relations, and of the subsets of a set.
#include "src/lattice/poset.h"

#include <fmt/format.h>

#include <cmath>

#include "src/families/family.h"
#include "src/model/diagrams.h"
#include "src/model/lattice_model.h"
#include "src/model/weights.h"

namespace birkhoff {
namespace {

constexpr int64_t kMaxSubsets = 1 << 20;

// Site e is element e.
class Ideals : public LatticeModel {
 public:
  Object FromState(const State& state) const final {
    return Select(size_, Rank(state), [&](Site e) { return state[e]; });
  }
  State ToState(const Object& ideal) const final {
    State state(size_);
    for (const int32_t e : ideal) state[e] = 1;
    return state;
  }

  std::optional<int64_t> RankOf(const Object& ideal) const final { return ideal.size(); }
  std::optional<int64_t> TopRank() const final { return size_; }

  int32_t TileCount() const final { return size_; }
  Tile TileAt(int32_t e) const final {
    return {shape().labelled ? shape().labels[e] : std::to_string(e), "element"};
  }
  std::vector<int32_t> TilesOf(const Object& ideal) const final { return ideal; }
  std::optional<LinearForm> TileForm(int32_t e) const final { return LinearForm{0, {{e, 1, 1}}}; }

 protected:
  Ideals(Spec spec, bool labelled, int32_t size)
      : LatticeModel(std::move(spec), {.kind = Shape::Kind::kSet, .labelled = labelled}),
        size_(size) {}

 private:
  int32_t size_;
};

class PosetIdeals final : public Ideals {
 public:
  PosetIdeals(Spec spec, Poset poset)
      : Ideals(std::move(spec), /*labelled=*/true, poset.size()), poset_(std::move(poset)) {}

  std::vector<Fact> Describe() const override {
    return {{"objects", "order ideals of a poset"},
            {"elements", std::to_string(poset_.size())},
            {"relations", std::to_string(poset_.relations().size())},
            {"rank", "the size of the ideal"}};
  }

 private:
  std::optional<LatticeView> BuildLattice() const override {
    LatticeView view{IdealLattice(poset_), std::nullopt, {{q()}}};
    if (const auto& weights = spec().law.vertex_weights; !weights.empty()) {
      view.weights = WeighSites(poset_.size(), [&](Site e) { return mpq_class(q() * weights[e]); });
    }
    return view;
  }

  Poset poset_;
};

std::vector<Poset::Relation> CoversOfSubsets(int n) {
  std::vector<Poset::Relation> covers;
  for (int32_t set = 0; set < 1 << n; ++set) {
    for (int32_t bit = 1; bit < 1 << n; bit *= 2) {
      if (!(set & bit)) covers.emplace_back(set, set | bit);
    }
  }
  return covers;
}

class Boolean final : public Ideals {
 public:
  Boolean(Spec spec, int n) : Ideals(std::move(spec), /*labelled=*/false, 1 << n), n_(n) {}

  std::vector<Fact> Describe() const override {
    return {{"objects", fmt::format("order ideals of the subsets of a set of {}", n_)},
            {"elements", std::to_string(1 << n_)},
            {"rank", "the size of the ideal"}};
  }

  double LatticeBytes() const override { return (50.0 + 20 * n_) * TileCount(); }

 private:
  std::optional<LatticeView> BuildLattice() const override {
    return LatticeView{IdealLattice(Poset(1 << n_, CoversOfSubsets(n_))), std::nullopt, {{q()}}};
  }

  int n_;
};

std::unique_ptr<Model> BuildPoset(Spec spec) {
  Poset poset = PosetOf(spec.graph);
  return std::make_unique<PosetIdeals>(std::move(spec), std::move(poset));
}

std::unique_ptr<Model> BuildBoolean(Spec spec) {
  const int64_t n = spec.sizes[0];
  CheckLimit(spec, std::exp2(n), "subsets", kMaxSubsets);
  return std::make_unique<Boolean>(std::move(spec), n);
}

Geometry DiagramOfSubsets(const Spec& spec) {
  const int64_t n = spec.sizes[0];
  const auto build = [n](const Budget&) {
    Graph graph;
    for (Vertex v = 0; v < 1 << n; ++v) graph.labels.push_back(std::to_string(v));
    for (const auto& [u, v] : CoversOfSubsets(n)) graph.edges.push_back({u, v});
    return graph;
  };
  return geometry::Diagram{geometry::Diagram::Marks::kVertices, /*hasse=*/true, std::exp2(n), 0,
                           build};
}

}  // namespace

Family PosetFamily() {
  return {.name = "poset",
          .objects = "order ideals of a poset",
          .fields = kRelations | kVertexWeights,
          .build = BuildPoset,
          .geometry = [](const Spec& spec) -> Geometry {
            return DiagramOfRelations(spec, geometry::Diagram::Marks::kVertices);
          }};
}

Family BooleanFamily() {
  return {.name = "boolean",
          .objects = "order ideals of the subsets of an N-set",
          .sizes = {{"N"}},
          .build = BuildBoolean,
          .geometry = DiagramOfSubsets};
}

}  // namespace birkhoff
