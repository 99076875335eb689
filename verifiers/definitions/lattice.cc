// An element of a lattice that is given by its diagram. Its rank is the length of the longest chain
// below it.
#include <algorithm>

#include "verifiers/definitions/definition.h"
#include "verifiers/definitions/items.h"

namespace birkhoff::definitions {
namespace {

class Elements : public Definition {
 public:
  explicit Elements(const Graph& diagram)
      : labels_(diagram.labels), below_(diagram.vertices()), ranks_(diagram.vertices()) {
    for (const Edge& edge : diagram.edges) below_[edge.v].push_back(edge.u);
    for (const Vertex v : LinearExtension(diagram.vertices(), diagram.edges)) {
      for (const Vertex u : below_[v]) ranks_[v] = std::max(ranks_[v], ranks_[u] + 1);
    }
  }

  std::optional<std::string> WhyInvalid(const Object& object) const override {
    if (object.size() == 1 && object[0] >= 0 && object[0] < std::ssize(ranks_)) return std::nullopt;
    return "it is not one element of the lattice";
  }

  void Enumerate(Search& search) const override {
    search.Words(1, 0, std::ssize(ranks_) - 1, [](const Object&) { return true; });
  }

  std::optional<int64_t> RankOf(const Object& object) const override { return ranks_[object[0]]; }

  // Everything at or below the element, and so the join-irreducibles there.
  std::vector<std::string> TilesOf(const Object& object) const override {
    std::vector<std::string> names;
    std::vector<bool> seen(labels_.size());
    for (std::vector<Vertex> waiting = object; !waiting.empty();) {
      const Vertex v = waiting.back();
      waiting.pop_back();
      if (seen[v]) continue;
      seen[v] = true;
      names.push_back(labels_[v]);
      waiting.insert(waiting.end(), below_[v].begin(), below_[v].end());
    }
    return names;
  }

 private:
  std::vector<std::string> labels_;
  std::vector<std::vector<Vertex>> below_;
  std::vector<int32_t> ranks_;
};

}  // namespace

std::unique_ptr<Definition> LatticeElements(const Spec& spec) {
  return std::make_unique<Elements>(spec.graph);
}

}  // namespace birkhoff::definitions
