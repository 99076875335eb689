#include "src/families/boxes/lozenge_model.h"

#include <algorithm>
#include <utility>

#include "src/base/watch.h"
#include "src/model/weights.h"

namespace birkhoff {
namespace {

using Step = LozengeModel::Step;

constexpr std::array<Step, 3> kSteps = {Step::kDiagonal, Step::kDown, Step::kRight};

// Along the short diagonal of a lozenge.
Height FallOf(Step step) { return step == Step::kDiagonal ? 0 : 1; }

}  // namespace

LozengeModel::LozengeModel(Spec spec, Shape shape, std::vector<Row> rows)
    : LatticeModel(std::move(spec), std::move(shape)), rows_(std::move(rows)) {
  parts_.dimers = this;
  for (const auto [first, last] : rows_) {
    column_zero_.push_back(nodes_ - first);
    nodes_ += last - first + 1;
  }
}

std::vector<GridPoint> LozengeModel::Points() const {
  std::vector<GridPoint> points;
  points.reserve(nodes_);
  for (int row = 0; row < std::ssize(rows_); ++row) {
    for (int col = First(row); col <= Last(row); ++col) points.push_back({row, col});
  }
  return points;
}

const std::vector<LozengeModel::Lozenge>& LozengeModel::lozenges() const {
  return lozenges_.Get([this] {
    std::vector<Lozenge> all;
    if (WhyEmpty()) return all;
    for (const GridPoint point : Points()) {
      for (const Step step : kSteps) {
        const auto [one, other] = HalvesOf({point, step});
        if (Inside(one) && Inside(other)) all.push_back({point, step});
      }
    }
    return all;
  });
}

// No cycle of links has length 0, so no two heights are tied.
int64_t LozengeModel::Sites() const {
  const Heights bottom = SurfaceOf(Least()), top = SurfaceOf(Greatest());
  int64_t sites = 0;
  for (Node v = 0; v < nodes_; ++v) sites += bottom[v] != top[v];
  return sites;
}

State LozengeModel::ToState(const Object& object) const {
  return height_lattice().Reduce(SurfaceOf(object));
}

const DimerView& LozengeModel::view() const {
  return dimers_.Get([this] { return BuildDimers(); });
}

Matching LozengeModel::ToMatching(const Object& object) const {
  const Heights surface = SurfaceOf(object);
  const std::vector<Lozenge>& all = lozenges();
  return Select(TileCount(), nodes_, [&](int32_t i) {
    return surface[NodeAt(all[i].at)] - surface[NodeAt(all[i].end())] == FallOf(all[i].step);
  });
}

std::optional<LinearForm> LozengeModel::TileForm(int32_t tile) const {
  const Lozenge& lozenge = lozenges()[tile];
  const int fall = FallOf(lozenge.step), sign = 2 * fall - 1;
  return LinearForm{1 - fall}
      .AddHeight(height_lattice(), NodeAt(lozenge.at), sign)
      .AddHeight(height_lattice(), NodeAt(lozenge.end()), -sign);
}

std::array<LozengeModel::Half, 2> LozengeModel::HalvesOf(const Lozenge& lozenge) {
  const GridPoint start = lozenge.at, end = lozenge.end();
  return {{{{end.row - 1, start.col}, 0}, {{start.row, end.col - 1}, 1}}};
}

bool LozengeModel::Inside(GridPoint point) const {
  const auto [row, col] = point;
  return 0 <= row && row < std::ssize(rows_) && First(row) <= col && col <= Last(row);
}

bool LozengeModel::Inside(Half half) const {
  const auto [row, col] = half.at;
  return Inside(half.at) && Inside(GridPoint{row + 1, col + 1}) &&
         Inside(GridPoint{row + 1 - half.side, col + half.side}) && !IsCutOut(half);
}

std::optional<LatticeView> LozengeModel::BuildLattice() const {
  if (WhyEmpty()) return std::nullopt;
  HeightSystem system;
  system.bottom = SurfaceOf(Least());
  system.top = SurfaceOf(Greatest());
  system.links.reserve(2 * kSteps.size() * nodes_);
  const int width = std::ranges::max(rows_, {}, &Row::last).last + 1;
  auto grid = BlankGrid(Stencil::kLozenge, width, std::ssize(rows_), nodes_);
  for (const GridPoint point : Points()) {
    Watch::Tick();
    if (grid) grid->node_at[point.row * width + point.col] = NodeAt(point);
    for (const Step step : kSteps) {
      const GridPoint end = Lozenge{point, step}.end();
      if (Inside(end)) Confine(system, NodeAt(point), NodeAt(end), 0, 1);
    }
  }
  return ViewOf(std::move(system), std::move(grid));
}

DimerView LozengeModel::BuildDimers() const {
  if (WhyEmpty()) return {PlaneGraph::FromDrawing({Point{0, 0}}, {})};  // a vertex with no partner
  std::vector<Vertex> vertex_of(2 * static_cast<size_t>(nodes_), -1);
  std::vector<Point> points;
  const auto vertex = [&](Half half) {
    const auto [at, side] = half;
    Vertex& v = vertex_of[2 * NodeAt(at) + side];
    if (v < 0) {
      v = static_cast<Vertex>(points.size());
      const double row = at.row + (2 - side) / 3.0, col = at.col + (1 + side) / 3.0;
      points.push_back({(col - row) * kHalfRootThree, -(col + row) / 2});
    }
    return v;
  };
  // When a height rises, one level lozenge moves up by a row.
  const int64_t middle = (std::ssize(rows_) - 1) / 2;
  std::vector<Edge> edges;
  std::vector<int64_t> exponents;
  for (const Lozenge& lozenge : lozenges()) {
    edges.push_back({vertex(HalvesOf(lozenge)[0]), vertex(HalvesOf(lozenge)[1])});
    exponents.push_back(lozenge.step == kDiagonal ? middle - lozenge.at.row : 0);
  }
  DimerView view{PlaneGraph::FromDrawing(std::move(points), std::move(edges))};
  if (q() != 1) {
    int64_t at_bottom = 0;
    for (const int32_t edge : ToMatching(Least())) at_bottom += exponents[edge];
    view.weights = Powers(q(), exponents);
    view.scale = Power(q(), -at_bottom);
  }
  return view;
}

}  // namespace birkhoff
