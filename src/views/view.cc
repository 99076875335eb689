#include "src/views/view.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "src/base/error.h"
#include "src/base/floating_point.h"
#include "src/base/watch.h"
#include "src/families/family.h"
#include "src/formats/text/escape.h"
#include "src/render/figure.h"
#include "src/render/heat_map.h"
#include "src/render/limits.h"
#include "src/views/overlay.h"
#include "src/views/paths.h"

namespace birkhoff {
namespace {

constexpr std::array<std::string_view, 3> kNames = {"heights", "paths", "particles"};

using RowsFunction = std::function<Rows(const Object&)>;

// On the grid of `stats`, which starts at 0 unless coordinates may be negative.
RowsFunction HeightsOn(const Surface& surface, const std::vector<GridPoint>& points,
                       const Geometry& geometry, const Budget& budget) {
  if (points.empty()) return [](const Object&) { return Rows(); };
  const auto [left, right] = std::ranges::minmax(points, {}, &GridPoint::col);
  const GridPoint low = std::holds_alternative<geometry::Triangles>(geometry)
                            ? GridPoint{points.front().row, left.col}
                            : GridPoint{0, 0};
  const size_t rows = int64_t{points.back().row} - low.row + 1,
               cols = int64_t{right.col} - low.col + 1;
  budget.Require(4.0 * sizeof(int32_t) * rows * cols, "the grid of heights");
  return [&surface, &points, low, rows, cols](const Object& object) {
    Rows grid(rows, std::vector<int32_t>(cols, kNoHeight));
    const std::vector<int32_t> heights = surface.HeightsOf(object);
    for (size_t i = 0; i < points.size(); ++i) {
      grid[points[i].row - low.row][points[i].col - low.col] = heights[i];
    }
    return grid;
  };
}

// The paths and the particles of a tableau lie on its lozenges.
Geometry AsTiling(Geometry geometry) {
  if (auto* tableau = std::get_if<geometry::Tableau>(&geometry)) tableau->tiled = true;
  return geometry;
}

}  // namespace

std::string_view NameOf(View view) { return kNames[static_cast<int>(view)]; }

View ParseView(std::string_view name) {
  const auto* found = std::ranges::find(kNames, name);
  if (found != kNames.end()) return static_cast<View>(found - kNames.begin());
  throw InputError(
      fmt::format("there is no view {}; the views are heights, paths and particles", Quoted(name)));
}

// It never moves, so the later members may refer to the earlier.
struct Viewer::State {
  State(Problem of, View seen_as, const Budget& budget)
      : problem(std::move(of)), view(seen_as), geometry(AsTiling(GeometryOf(problem.spec()))) {
    if (view == View::kHeights) {
      SeeHeights(budget);
    } else {
      std::visit([&](const auto& kind) { See(kind, budget); }, geometry);
    }
    if (rows_of) return;
    throw InputError(
        fmt::format("the objects of {} have no {}", problem.spec().family, NameOf(view)));
  }

  void SeeHeights(const Budget& budget) {
    const Model& model = problem.model();
    if (model.surface() == nullptr) return;
    const Watch watch(budget);
    // Only a tiling's heights need its graph.
    if (problem.shape().kind == Shape::Kind::kPairs) model.RequireRoom(budget);
    points = model.HeightPoints();
    rows_of = HeightsOn(*model.surface(), points, geometry, budget);
  }

  template <class Kind>
  void See(const Kind& kind, const Budget& budget) {
    if constexpr (views::HasPaths<Kind>) {
      if (view == View::kPaths) {
        rows_of = [&kind](const Object& object) { return views::PathsOf(kind, object); };
        longest_path = views::LongestPath(kind);
      }
    }
    if constexpr (views::HasParticles<Kind>) {
      if (view == View::kParticles) {
        rows_of = [&kind](const Object& object) { return views::ParticlesOf(kind, object); };
        budget.Require(4 * sizeof(int32_t) * views::FrozenParticles(kind), "the particles");
      }
    }
  }

  const Problem problem;
  const View view;
  const Geometry geometry;
  std::vector<GridPoint> points;  // of the heights
  int64_t longest_path = 0;
  RowsFunction rows_of;
};

Viewer::Viewer(Problem problem, View view, const Budget& budget) {
  const StandardArithmetic arithmetic;
  state_ = std::make_shared<const State>(std::move(problem), view, budget);
}

View Viewer::view() const { return state_->view; }

Rows Viewer::RowsOf(const Object& object) const { return state_->rows_of(object); }

int64_t Viewer::longest_path() const { return state_->longest_path; }

void Viewer::CheckRenderable(PictureFormat format, const PictureOptions& options) const {
  const Spec& spec = state_->problem.spec();
  if (view() == View::kHeights) return CheckHeatMap(spec, state_->points.size(), format, options);
  render::CheckPicture(spec, state_->geometry, format, options);
}

std::string Viewer::Render(const Object& object, PictureFormat format, const Budget& budget,
                           const PictureOptions& options) const {
  const StandardArithmetic arithmetic;
  CheckRenderable(format, options);
  if (view() == View::kHeights) {
    const std::vector<int32_t> heights = state_->problem.model().surface()->HeightsOf(object);
    return HeatMap(state_->problem.spec(), state_->points,
                   std::vector<double>(heights.begin(), heights.end()), {.title = "height"}, format,
                   budget, options);
  }
  render::RequireRoom(state_->geometry, budget);
  render::Scene scene = views::DrawOverlay(state_->geometry, view(), object, options);
  render::Rotate(options, scene);
  return render::Encode(std::move(scene), format, options, budget);
}

}  // namespace birkhoff
