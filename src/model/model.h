// A model adapts one family to the samplers, which know no family by name.
#pragma once

#include <gmpxx.h>

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "src/base/budget.h"
#include "src/graph/plane_graph.h"
#include "src/lattice/grid_layout.h"
#include "src/lattice/height_lattice.h"
#include "src/lattice/site_weights.h"
#include "src/model/observables.h"
#include "src/random/coins.h"
#include "src/spec/object.h"
#include "src/spec/spec.h"

namespace birkhoff {

// The objects as the states of a height lattice.
struct LatticeView {
  HeightLattice lattice;
  std::optional<GridLayout> grid;
  // The weight of an object is bottom_weight times the weight of its state. Law::q is included.
  SiteWeights weights;
  mpq_class bottom_weight = 1;
};

// The objects as the perfect matchings of a plane graph.
struct DimerView {
  PlaneGraph graph;
  // The weight of an object is scale times the product of its edges' weights. Law::q is included.
  std::vector<mpq_class> weights;  // by edge; empty if all are 1
  mpq_class scale = 1;
};

// A family with its arguments and its law, checked and immutable. Every function may be called
// from several threads. The views are built on first use, so a closed form costs no lattice.
// No function here looks at Law::rank; fixing the rank is the samplers' work.
class Model {
 public:
  virtual ~Model() = default;

  const Spec& spec() const { return spec_; }
  virtual const Shape& shape() const = 0;

  // What was read, and the choices that the rank depends on.
  virtual std::vector<Fact> Describe() const = 0;

  // Why there is no object, if there is none. The lattice view is then null.
  virtual std::optional<std::string> WhyEmpty() const { return std::nullopt; }

  // About the most memory that building the lattice takes, for Budget::Require. Builds nothing. It
  // is 0 where the lattice is no more than a few times the size of the graph in the spec.
  virtual double LatticeBytes() const { return 0; }

  // Null if the objects are not a distributive lattice; WhyNoLattice then says why.
  virtual const LatticeView* lattice() const { return nullptr; }
  virtual std::string WhyNoLattice() const { return "the objects are not a distributive lattice"; }
  virtual Object FromState(const State& state) const;
  virtual State ToState(const Object& object) const;  // requires a valid object

  // Null if the objects are not perfect matchings of a plane graph. HasDimers builds nothing.
  virtual bool HasDimers() const { return false; }
  virtual const DimerView* dimers() const { return nullptr; }
  virtual Object FromMatching(const Matching& matching) const;
  virtual Matching ToMatching(const Object& object) const;  // requires a valid object

  // A family that is no distributive lattice may bring a monotone chain of its own, whose
  // stationary law is q^rank.
  virtual bool HasOwnChain() const { return false; }
  virtual Object DrawByOwnChain(const Coins& coins, const mpq_class& q, const Budget& budget) const;
  virtual void ListOwnObjects(const std::function<void(const Object&)>& /*visit*/) const {}

  // The rank of a valid object and the largest rank; nothing where there is no lattice.
  virtual std::optional<int64_t> RankOf(const Object& object) const;
  virtual std::optional<int64_t> TopRank() const;

  // The total weight, and the number of objects of each rank, by a closed form if the model has one
  // for its law. These use neither view.
  virtual bool HasFormula() const { return false; }
  virtual mpq_class Formula(const Budget& budget) const;
  virtual bool HasRankFormula() const { return false; }
  virtual std::vector<mpz_class> RankFormula(const Budget& budget) const;

  // The tiles are numbered from 0. Where there are dimers, tile i is edge i of their graph.
  virtual int32_t TileCount() const { return 0; }
  virtual Tile TileAt(int32_t tile) const;
  // The tiles that a valid object has, in increasing order.
  virtual std::vector<int32_t> TilesOf(const Object&) const { return {}; }
  // The tile's indicator as a function of the state, if there is a lattice and it is linear. A
  // model has this for all its tiles or for none.
  virtual std::optional<LinearForm> TileForm(int32_t /*tile*/) const { return std::nullopt; }

  // Where the family's usual heights lie, in increasing order, and a valid object's heights there.
  virtual std::vector<GridPoint> HeightPoints() const { return {}; }
  virtual std::vector<int32_t> HeightsOf(const Object&) const { return {}; }
  // Two ways to mean heights; a model with heights has at least one. The height at a point as a
  // function of the state (box, asm, paths), and the means from the probability of each tile
  // (tilings of regions).
  virtual std::optional<LinearForm> HeightForm(int32_t /*point*/) const { return std::nullopt; }
  virtual std::optional<std::vector<double>> MeanHeights(const std::vector<double>&) const {
    return std::nullopt;
  }

 protected:
  explicit Model(Spec spec) : spec_(std::move(spec)) {}

 private:
  Spec spec_;
};

}  // namespace birkhoff
