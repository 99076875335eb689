// What plane partitions and tableaux share: an object is a stepped surface, or a lozenge tiling.
//
// The points (row, col) are those of a triangular grid, with the steps (1, 1), (1, 0) and (0, 1).
// The height falls by 0 or 1 along each step, and is fixed on the rim. A step is the short diagonal
// of a lozenge if it is (1, 1) and level, or else if it falls.
#pragma once

#include <array>
#include <vector>

#include "src/model/lattice_model.h"

namespace birkhoff {

class LozengeModel : public LatticeModel, public AsDimers {
 public:
  // The points first <= col <= last.
  struct Row {
    int first, last;
  };
  enum Step { kDiagonal, kDown, kRight };
  struct Lozenge {
    GridPoint at;
    Step step;

    GridPoint end() const { return {at.row + (step != kRight), at.col + (step != kDown)}; }
    friend auto operator<=>(const Lozenge&, const Lozenge&) = default;
  };

  // By node, which is in increasing order.
  std::vector<GridPoint> Points() const;
  // By tile, which is in increasing order. The edge of each runs from side 0 to side 1.
  const std::vector<Lozenge>& lozenges() const;

  double LatticeBytes() const final { return 230.0 * nodes_; }
  int64_t Sites() const override;
  State ToState(const Object& object) const final;

  const DimerView& view() const final;
  Matching ToMatching(const Object& object) const final;

  int32_t TileCount() const final { return static_cast<int32_t>(lozenges().size()); }
  std::vector<int32_t> TilesOf(const Object& object) const final { return ToMatching(object); }
  std::optional<LinearForm> TileForm(int32_t tile) const final;

 protected:
  // The triangle below (side 0) or above (side 1) the step (1, 1) from a point.
  struct Half {
    GridPoint at;
    int side;
  };

  LozengeModel(Spec spec, Shape shape, std::vector<Row> rows);

  // None of these is called if there is no object.
  virtual Object Least() const = 0;
  virtual Object Greatest() const = 0;
  virtual Heights SurfaceOf(const Object& object) const = 0;
  // Whether a triangle between the points is no part of the region that is tiled.
  virtual bool IsCutOut(Half half) const = 0;

  Node nodes() const { return nodes_; }
  int First(int row) const { return rows_[row].first; }
  int Last(int row) const { return rows_[row].last; }
  Node NodeAt(int row, int col) const { return column_zero_[row] + col; }

 private:
  static std::array<Half, 2> HalvesOf(const Lozenge& lozenge);

  Node NodeAt(GridPoint point) const { return NodeAt(point.row, point.col); }
  bool Inside(GridPoint point) const;
  bool Inside(Half half) const;

  std::optional<LatticeView> BuildLattice() const final;
  DimerView BuildDimers() const;

  std::vector<Row> rows_;
  std::vector<Node> column_zero_;  // by row, the node that would lie in column 0
  Node nodes_ = 0;
  Lazy<std::vector<Lozenge>> lozenges_;
  Lazy<DimerView> dimers_;
};

}  // namespace birkhoff
