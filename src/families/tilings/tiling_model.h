// Tilings of a set of squares or triangles by pairs of them. The faces of the graph of the cells
// lie at the cells' corners, which makes the lattice a grid.
#pragma once

#include <array>
#include <vector>

#include "src/model/dimers/dimer_model.h"

namespace birkhoff {

class TilingModel : public DimerModel, Surface {
 public:
  // Thurston's heights. Along the side of a cell, with black on the left, the height falls by 1,
  // unless a tile is crossed: then it rises by 3 (dominoes) or 2 (lozenges). The first point of
  // each piece has height 0. Round a hole with unbalanced colours the steps do not add up to 0, so
  // they are always summed along one fixed tree of shortest paths.
  std::vector<GridPoint> HeightPoints() const final { return tree().points; }
  std::vector<int32_t> HeightsOf(const Object& tiling) const final;
  std::optional<std::vector<double>> MeanHeights(const std::vector<double>& tiles) const final;

 protected:
  // Counterclockwise; a triangle uses the first three.
  using Corners = std::array<GridPoint, 4>;

  // `stencil` is kDomino or kLozenge.
  TilingModel(Spec spec, Stencil stencil);

  virtual Corners CornersOf(std::span<const int32_t> cell) const = 0;

  struct Census {
    int64_t black, white, components;
  };
  virtual Census CountCells() const;

  // `objects`, the numbers of cells and components, and `rank`.
  std::vector<Fact> Facts(std::string objects, std::string rank) const;

 private:
  struct Tree {
    // The height at `to` is that at `from` plus sign * (sides * [the edge is present] - 1).
    struct Step {
      int32_t from, to;
      int32_t edge;  // or -1 if no tile crosses this side
      int32_t sign;
    };
    std::vector<GridPoint> points;
    std::vector<Step> steps;
  };

  std::optional<GridLayout> BuildGrid() const final;
  // Side i of a cell runs from its corner i to the next.
  int SharedSide(const Corners& cell, const Corners& neighbour) const;
  Tree BuildTree() const;
  const Tree& tree() const {
    return tree_.Get([this] { return BuildTree(); });
  }
  template <class Number>
  std::vector<Number> Integrate(const std::vector<Number>& tiles) const;

  Stencil stencil_;
  int sides_;
  Lazy<Tree> tree_;
};

}  // namespace birkhoff
