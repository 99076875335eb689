#include "src/families/tilings/tiling_model.h"

#include <fmt/format.h>

#include <algorithm>

#include "src/base/watch.h"
#include "src/model/groups.h"

namespace birkhoff {
namespace {

const char* Cells(Stencil stencil) { return stencil == Stencil::kDomino ? "cells" : "triangles"; }

}  // namespace

TilingModel::TilingModel(Spec spec, Stencil stencil)
    : DimerModel(std::move(spec),
                 {.kind = Shape::Kind::kPairs, .arity = stencil == Stencil::kDomino ? 2 : 3},
                 Cells(stencil)),
      stencil_(stencil),
      sides_(stencil == Stencil::kDomino ? 4 : 3) {
  parts_.surface = this;
}

TilingModel::Census TilingModel::CountCells() const {
  const Vertex cells = graph().vertices();
  const auto black = std::ranges::count(board().black, 1);
  return {black, cells - black, cells == 0 ? 0 : std::ranges::max(Components(graph())) + 1};
}

std::vector<Fact> TilingModel::Facts(std::string objects, std::string rank) const {
  const auto [black, white, components] = CountCells();
  return {{"objects", std::move(objects)},
          {Cells(stencil_), fmt::format("{} ({} black, {} white)", black + white, black, white)},
          {"components", std::to_string(components)},
          {"rank", std::move(rank)}};
}

int TilingModel::SharedSide(const Corners& cell, const Corners& neighbour) const {
  const auto shared = [&](int i) {
    return std::find(neighbour.begin(), neighbour.begin() + sides_, cell[i]) !=
           neighbour.begin() + sides_;
  };
  int side = 0;
  while (side + 1 < sides_ && !(shared(side) && shared(side + 1))) ++side;
  return side;
}

std::optional<GridLayout> TilingModel::BuildGrid() const {
  const PlaneGraph& plane = graph();
  if (plane.vertices() == 0) return std::nullopt;
  // The first two integers of a cell are the least coordinates of its corners.
  GridPoint low = {ItemOf(0)[0], ItemOf(0)[1]}, high = low;
  for (Vertex v = 0; v < plane.vertices(); ++v) {
    low.col = std::min(low.col, ItemOf(v)[1]);
    high = {ItemOf(v)[0] + 1, std::max(high.col, ItemOf(v)[1] + 1)};
  }
  auto grid = BlankGrid(stencil_, int64_t{high.col} - low.col + 1, int64_t{high.row} - low.row + 1,
                        plane.vertices());
  if (!grid) return std::nullopt;
  const auto place = [&](GridPoint p, Face f) {
    // Triangles have sides along (1, -1), and the stencil has its diagonal along (1, 1).
    const int y = stencil_ == Stencil::kLozenge ? high.row - p.row : p.row - low.row;
    if (!plane.is_outer(f)) grid->node_at[y * grid->width + (p.col - low.col)] = f;
  };
  for (Dart d = 0; d < 2 * std::ssize(plane.edges()); d += 2) {
    Watch::Tick();
    const Corners corners = CornersOf(ItemOf(plane.tail(d)));
    const int side = SharedSide(corners, CornersOf(ItemOf(plane.head(d))));
    place(corners[side], plane.left_of(d ^ 1));
    place(corners[(side + 1) % sides_], plane.left_of(d));
  }
  return grid;
}

TilingModel::Tree TilingModel::BuildTree() const {
  const PlaneGraph& plane = graph();
  std::vector<GridPoint> starts;  // of each side of each cell
  std::vector<int32_t> crossed(static_cast<size_t>(plane.vertices()) * sides_, -1);
  for (Vertex v = 0; v < plane.vertices(); ++v) {
    const Corners corners = CornersOf(ItemOf(v));
    starts.insert(starts.end(), corners.begin(), corners.begin() + sides_);
    for (const Dart d : plane.out(v)) {
      crossed[v * sides_ + SharedSide(corners, CornersOf(ItemOf(plane.head(d))))] = d / 2;
    }
  }
  Tree tree{starts};
  std::ranges::sort(tree.points);
  tree.points.erase(std::unique(tree.points.begin(), tree.points.end()), tree.points.end());
  std::vector<int32_t> start_of;
  for (const GridPoint p : starts) {
    Watch::Tick();
    start_of.push_back(std::ranges::lower_bound(tree.points, p) - tree.points.begin());
  }

  const auto points = static_cast<int32_t>(tree.points.size());
  const Groups leaving(points, std::ssize(starts), [&](int32_t side) { return start_of[side]; });
  std::vector<bool> reached(points);
  const auto grow = [&](int32_t from) {
    Watch::Tick();
    for (const int32_t side : leaving[from]) {
      const Vertex cell = side / sides_;
      const int32_t to = start_of[cell * sides_ + (side + 1) % sides_];
      if (!reached[to])
        tree.steps.push_back({from, to, crossed[side], board().black[cell] ? 1 : -1});
      reached[to] = true;
    }
  };
  size_t grown = 0;
  for (int32_t root = 0; root < points; ++root) {
    if (reached[root]) continue;
    reached[root] = true;
    for (grow(root); grown < tree.steps.size(); ++grown) grow(tree.steps[grown].to);
  }
  return tree;
}

template <class Number>
std::vector<Number> TilingModel::Integrate(const std::vector<Number>& tiles) const {
  std::vector<Number> h(tree().points.size());
  for (const Tree::Step& step : tree().steps) {
    h[step.to] = h[step.from] + step.sign * (step.edge < 0 ? -1 : sides_ * tiles[step.edge] - 1);
  }
  return h;
}

std::vector<int32_t> TilingModel::HeightsOf(const Object& tiling) const {
  std::vector<int32_t> present(TileCount());
  for (const int32_t edge : ToMatching(tiling)) present[edge] = 1;
  return Integrate(present);
}

std::optional<std::vector<double>> TilingModel::MeanHeights(
    const std::vector<double>& tiles) const {
  return Integrate(tiles);
}

}  // namespace birkhoff
