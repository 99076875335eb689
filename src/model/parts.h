// The parts that a Model may have. Each is one way to see its objects, and is all there or absent.
// A function that takes an object requires a valid one.
#pragma once

#include <gmpxx.h>

#include <functional>
#include <optional>
#include <vector>

#include "src/base/budget.h"
#include "src/graph/plane_graph.h"
#include "src/lattice/grading.h"
#include "src/lattice/grid_layout.h"
#include "src/lattice/height_lattice.h"
#include "src/lattice/site_weights.h"
#include "src/model/formulas.h"
#include "src/model/observables.h"
#include "src/random/coins.h"
#include "src/spec/object.h"

namespace birkhoff {

struct LatticeView {
  HeightLattice lattice;
  std::optional<GridLayout> grid;
  // The weight of an object is bottom_weight times the weight of its state. Law::q is included.
  SiteWeights weights;
  mpq_class bottom_weight = 1;
  Grading grading;
};

// The objects as the states of a height lattice.
struct AsHeights {
  // About the most memory that building the lattice takes. Builds nothing. It is 0 where the
  // lattice is no more than a few times the size of the graph in the spec.
  virtual double LatticeBytes() const { return 0; }
  // Null if there is no object.
  virtual const LatticeView* lattice() const = 0;
  // Requires objects. A family with a direct algorithm knows this without building the lattice.
  virtual int64_t Sites() const { return lattice()->lattice.sites(); }
  virtual Object FromState(const State& state) const = 0;
  virtual State ToState(const Object& object) const = 0;
};

struct DimerView {
  PlaneGraph graph;
  // The weight of an object is scale times the product of its edges' weights. Law::q is included.
  std::vector<mpq_class> weights;  // by edge; empty if all are 1
  mpq_class scale = 1;
};

// The objects as the perfect matchings of a plane graph.
struct AsDimers {
  // As AsHeights::LatticeBytes, for a model that has no heights.
  virtual double GraphBytes() const { return 0; }
  virtual const DimerView& view() const = 0;
  virtual Object FromMatching(const Matching& matching) const = 0;
  virtual Matching ToMatching(const Object& object) const = 0;
};

// For objects that are no distributive lattice, but have a monotone chain of their own.
struct AsChain {
  // By coupling from the past, under the law q^rank.
  virtual Object Couple(const Coins& coins, const mpq_class& q, const Budget& budget) const = 0;
  // Whether the bottom and the top meet within about `work` nanoseconds. It reads no clock.
  virtual bool Meets(const Coins& coins, const mpq_class& q, uint64_t work,
                     const Budget& budget) const = 0;
  virtual void ForEachObject(const std::function<void(const Object&)>& visit) const = 0;
};

// Closed forms for the model's law. They use neither the lattice nor the graph.
struct Formulas {
  std::function<mpq_class(const Budget&)> total;
  std::function<QProduct()> by_rank;  // the numbers of objects; may be unset
};

// What an object has or lacks, numbered from 0. Where there are dimers, tile i is edge i.
struct Tiles {
  virtual int32_t TileCount() const = 0;
  virtual Tile TileAt(int32_t tile) const = 0;
  // In increasing order.
  virtual std::vector<int32_t> TilesOf(const Object& object) const = 0;
  // The tile's indicator as a function of the state, if there is a lattice and it is linear. A
  // model has this for all its tiles or for none.
  virtual std::optional<LinearForm> TileForm(int32_t tile) const = 0;
};

// The family's usual heights, which need not be those of its lattice.
struct Surface {
  // In increasing order.
  virtual std::vector<GridPoint> HeightPoints() const = 0;
  virtual std::vector<int32_t> HeightsOf(const Object& object) const = 0;
  // Two ways to exact mean heights, which a surface may have: the height at a point as a
  // function of the state, and the means from the probability of each tile.
  virtual std::optional<LinearForm> HeightForm(int32_t /*point*/) const { return std::nullopt; }
  virtual std::optional<std::vector<double>> MeanHeights(const std::vector<double>&) const {
    return std::nullopt;
  }
};

}  // namespace birkhoff
