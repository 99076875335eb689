// A model adapts one family to the methods, which know no family by name.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "src/methods/direct/algorithm.h"
#include "src/model/lazy.h"
#include "src/model/parts.h"
#include "src/spec/spec.h"

namespace birkhoff {

// A family with its arguments and its law, checked and immutable. Every function may be called
// from several threads. The parts build their contents on first use, so a closed form costs no
// lattice. Only `direct` looks at Law::rank; fixing the rank is the methods' work.
class Model {
 public:
  Model(const Model&) = delete;
  virtual ~Model() = default;

  const Spec& spec() const { return spec_; }
  const Shape& shape() const { return shape_; }

  // What was read, and the choices that the rank depends on.
  virtual std::vector<Fact> Describe() const = 0;
  // Why there is no object, if there is none.
  virtual std::optional<std::string> WhyEmpty() const { return std::nullopt; }
  // The rank of a valid object and the largest rank; nothing where there is no lattice.
  virtual std::optional<int64_t> RankOf(const Object& object) const;
  virtual std::optional<int64_t> TopRank() const;

  // Each is null if the model lacks it. Asking builds nothing.
  const AsHeights* heights() const { return parts_.heights; }
  const AsDimers* dimers() const { return parts_.dimers; }
  const AsChain* chain() const { return parts_.chain; }
  const Formulas* formulas() const { return formulas_ ? &*formulas_ : nullptr; }
  const Tiles* tiles() const { return parts_.tiles; }
  const Surface* surface() const { return parts_.surface; }
  // The family's own algorithm, planned for the whole law, which may fix the rank.
  const DirectAlgorithm* direct() const {
    return parts_.direct ? &direct_.Get(parts_.direct) : nullptr;
  }

  // Null if there are no heights or no objects; WhyNoLattice then says why.
  const LatticeView* lattice() const { return heights() ? heights()->lattice() : nullptr; }
  std::string WhyNoLattice() const { return heights() ? *WhyEmpty() : parts_.why_no_heights; }

  // A model without the part has none of these.
  int32_t TileCount() const { return tiles() ? tiles()->TileCount() : 0; }
  std::vector<GridPoint> HeightPoints() const {
    return surface() ? surface()->HeightPoints() : std::vector<GridPoint>();
  }

  // About the most memory that building the lattice or the graph takes.
  double BytesToBuild() const;
  // Throws LimitError if that would not fit the budget.
  void RequireRoom(const Budget& budget) const;

 protected:
  // A labelled shape takes its labels from the spec's graph.
  Model(Spec spec, Shape shape);

  mpq_class q() const { return spec_.law.q.value_or(1); }

  // Give the model its formulas: the rank generating function, or only the total weight without q,
  // which is of use if q is 1.
  void OfferProduct(const std::function<QProduct()>& by_rank);
  void OfferCount(const std::function<mpq_class(const Budget&)>& count);

  // A constructor points these at the parts that its class implements.
  struct {
    const AsHeights* heights = nullptr;
    std::string why_no_heights;
    const AsDimers* dimers = nullptr;
    const AsChain* chain = nullptr;
    const Tiles* tiles = nullptr;
    const Surface* surface = nullptr;
    std::function<DirectAlgorithm()> direct;
  } parts_;

 private:
  Spec spec_;
  Shape shape_;
  std::optional<Formulas> formulas_;
  Lazy<DirectAlgorithm> direct_;
};

}  // namespace birkhoff
