// An order ideal: a set that holds everything below each of its elements. Its rank is its size.
#include <algorithm>
#include <numeric>

#include "verifiers/definitions/definition.h"
#include "verifiers/definitions/items.h"

namespace birkhoff::definitions {
namespace {

class Ideals : public Definition {
 public:
  Ideals(Items elements, std::vector<Edge> relations, std::vector<mpq_class> weights,
         bool self_dual, bool points = false)
      : elements_(std::move(elements)),
        relations_(std::move(relations)),
        weights_(std::move(weights)),
        self_dual_(self_dual),
        points_(points) {}

  std::optional<std::string> WhyInvalid(const Object& object) const override {
    std::vector<int32_t> ideal;
    if (auto why = elements_.DecodeSet(object, ideal)) return why;
    std::vector<bool> holds(elements_.size());
    for (const int32_t e : ideal) holds[e] = true;
    for (const Edge& relation : relations_) {
      if (holds[relation.v] && !holds[relation.u]) {
        return "it holds " + elements_.Name(relation.v) + " but not " + elements_.Name(relation.u) +
               ", which is below";
      }
    }
    return std::nullopt;
  }

  void Enumerate(Search& search) const override {
    const std::vector<Vertex> order = LinearExtension(elements_.size(), relations_);
    std::vector<std::vector<Vertex>> below(order.size());
    for (const Edge& relation : relations_) below[relation.v].push_back(relation.u);
    std::vector<bool> holds(order.size());
    const auto fits = [&](const Search::Word& word) {
      const Vertex e = order[word.size() - 1];
      holds[e] = word.back() == 1;
      return !holds[e] ||
             std::all_of(below[e].begin(), below[e].end(), [&](Vertex u) { return holds[u]; });
    };
    search.Words(elements_.size(), 0, 1, fits, [&](const Search::Word&) {
      std::vector<int32_t> ideal;
      for (Vertex e = 0; e < elements_.size(); ++e) {
        if (holds[e]) ideal.push_back(e);
      }
      return elements_.Encode(ideal);
    });
  }

  std::optional<int64_t> RankOf(const Object& object) const override {
    return object.size() / elements_.arity();
  }

  mpq_class WeightOf(const Object& object) const override {
    std::vector<int32_t> ideal;
    elements_.Decode(object, ideal);
    return Product(weights_, ideal);
  }

  std::vector<std::string> TilesOf(const Object& ideal) const override {
    std::vector<std::string> names = elements_.BareNames(ideal);
    for (std::string& name : names) {
      if (points_ && elements_.arity() == 1) name = "[" + name + "]";
    }
    return names;
  }

  bool SelfDual() const override { return self_dual_; }

 private:
  Items elements_;
  std::vector<Edge> relations_;
  std::vector<mpq_class> weights_;
  bool self_dual_;
  bool points_;  // whether the elements are lists of coordinates, even of one
};

}  // namespace

std::unique_ptr<Definition> PosetIdeals(const Spec& spec) {
  return std::make_unique<Ideals>(Items::Labelled(spec.graph.labels), spec.graph.edges,
                                  spec.law.vertex_weights, /*self_dual=*/false);
}

std::unique_ptr<Definition> Chains(const Spec& spec) {
  const bool empty = std::count(spec.sizes.begin(), spec.sizes.end(), 0) > 0;
  const int64_t size =
      empty ? 0
            : std::accumulate(spec.sizes.begin(), spec.sizes.end(), int64_t{1}, std::multiplies());
  std::vector<int32_t> points;
  std::vector<Edge> covers;
  for (Vertex e = 0; e < size; ++e) {
    Vertex stride = size;
    for (const int64_t length : spec.sizes) {
      stride /= length;
      points.push_back(e / stride % length);
      if (points.back() > 0) covers.push_back({e - stride, e});
    }
  }
  return std::make_unique<Ideals>(Items(spec.sizes.size(), std::move(points)), std::move(covers),
                                  spec.law.vertex_weights, /*self_dual=*/true, /*points=*/true);
}

std::unique_ptr<Definition> Boolean(const Spec& spec) {
  std::vector<int32_t> subsets(size_t{1} << spec.sizes.at(0));
  std::iota(subsets.begin(), subsets.end(), 0);
  std::vector<Edge> covers;
  for (const int32_t subset : subsets) {
    for (int32_t member = 1; member <= subset; member *= 2) {
      if ((subset & member) != 0) covers.push_back({subset - member, subset});
    }
  }
  return std::make_unique<Ideals>(Items(1, std::move(subsets)), std::move(covers),
                                  spec.law.vertex_weights, /*self_dual=*/true);
}

}  // namespace birkhoff::definitions
