// An independent set: vertices of which no two are joined by an edge.
#include <algorithm>

#include "verifiers/definitions/definition.h"
#include "verifiers/definitions/items.h"

namespace birkhoff::definitions {
namespace {

class IndependentSets : public Definition {
 public:
  explicit IndependentSets(const Spec& spec)
      : vertices_(Items::Labelled(spec.graph.labels)),
        earlier_(spec.graph.vertices()),
        weights_(spec.law.vertex_weights) {
    for (const Edge& e : spec.graph.edges)
      earlier_[std::max(e.u, e.v)].push_back(std::min(e.u, e.v));
    if (spec.law.fugacity) {
      weights_.resize(earlier_.size(), 1);
      for (mpq_class& weight : weights_) weight *= *spec.law.fugacity;
    }
  }

  std::optional<std::string> WhyInvalid(const Object& object) const override {
    std::vector<int32_t> set;
    if (auto why = vertices_.DecodeSet(object, set)) return why;
    for (const Vertex v : set) {
      for (const Vertex u : earlier_[v]) {
        if (std::binary_search(set.begin(), set.end(), u)) {
          return "it holds the neighbours " + vertices_.Name(u) + " and " + vertices_.Name(v);
        }
      }
    }
    return std::nullopt;
  }

  void Enumerate(Search& search) const override {
    const auto fits = [&](const Search::Word& holds) {
      const std::vector<Vertex>& others = earlier_[holds.size() - 1];
      return holds.back() == 0 ||
             std::none_of(others.begin(), others.end(), [&](Vertex u) { return holds[u] == 1; });
    };
    search.Words(vertices_.size(), 0, 1, fits, [](const Search::Word& holds) {
      Object set;
      for (Vertex v = 0; v < std::ssize(holds); ++v) {
        if (holds[v] == 1) set.push_back(v);
      }
      return set;
    });
  }

  mpq_class WeightOf(const Object& set) const override { return Product(weights_, set); }

  std::vector<std::string> TilesOf(const Object& set) const override {
    return vertices_.BareNames(set);
  }

 private:
  Items vertices_;
  std::vector<std::vector<Vertex>> earlier_;  // by vertex, its neighbours of lower number
  std::vector<mpq_class> weights_;
};

}  // namespace

std::unique_ptr<Definition> Independent(const Spec& spec) {
  return std::make_unique<IndependentSets>(spec);
}

}  // namespace birkhoff::definitions
