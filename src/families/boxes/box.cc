// Plane partitions in an A x B x C box, or lozenge tilings of a hexagon.
//
// Seen along (1, 1, 1), the point (i, j, k) lies at (i - k + C, j - k + C) in a hexagon. The height
// there is the k of the visible surface. It counts the cubes behind that point, which are one of
// the paper's filaments, and it falls by 0 or 1 along each of the three steps.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "src/base/watch.h"
#include "src/families/family.h"
#include "src/methods/direct/algorithms.h"
#include "src/model/formulas.h"
#include "src/model/lattice_model.h"
#include "src/model/weights.h"

namespace birkhoff {
namespace {

// A step is the short diagonal of a lozenge when the height falls by `fall` along it.
struct Step {
  int rows, cols, fall;
  std::string_view kind;
};
constexpr int kTop = 0;
constexpr std::array<Step, 3> kSteps = {{{1, 1, 0, "top"}, {1, 0, 1, "row"}, {0, 1, 1, "column"}}};

struct Lozenge {
  GridPoint at;
  int step;
};

class Box final : public LatticeModel, AsDimers, Surface {
 public:
  Box(Spec spec, int a, int b, int c)
      : LatticeModel(std::move(spec), {.kind = Shape::Kind::kMatrix, .rows = a, .cols = b}),
        a_(a),
        b_(b),
        c_(c) {
    parts_.dimers = this;
    parts_.surface = this;
    parts_.direct = [this] { return direct::ForBox({a_, b_, c_}, this->spec().law); };
    OfferProduct([=] { return MacMahon(a, b, c); });
    for (int row = 0; row <= a + c; ++row) {
      column_zero_.push_back(nodes_ - First(row));
      nodes_ += Last(row) - First(row) + 1;
    }
  }

  std::vector<Fact> Describe() const override {
    return {{"objects", fmt::format("plane partitions in a {} x {} x {} box", a_, b_, c_)},
            {"rank", "the volume"}};
  }

  double LatticeBytes() const override { return 230.0 * nodes_; }
  int64_t Sites() const override { return TopRank() == 0 ? 0 : nodes_ - 2 * (a_ + b_ + c_); }

  Object FromState(const State& state) const override {
    const HeightLattice& lattice = height_lattice();
    // Each top face gives a part. The other steps write to a spare entry, which saves a branch.
    const int spare = a_ * b_;
    Object parts(spare + 1);
    for (int row = 0; row < a_ + c_; ++row) {
      const Node here = column_zero_[row], ahead = column_zero_[row + 1] + 1;
      for (int col = First(row), end = Last(row + 1); col < end; ++col) {
        const Height k = lattice.HeightOf(state, here + col);
        const int falls = k - lattice.HeightOf(state, ahead + col);
        const int part = (row - c_ + k) * b_ + col - c_ + k;
        parts[part + falls * (spare - part)] = k;
      }
    }
    parts.pop_back();
    return parts;
  }

  State ToState(const Object& parts) const override {
    return height_lattice().Reduce(SurfaceOf(parts));
  }

  const DimerView& view() const override {
    return dimers_.Get([this] { return BuildDimers(); });
  }

  Object FromMatching(const Matching& matching) const override {
    // Along a diagonal of the hexagon the top faces are those of a diagonal of the matrix.
    Object parts(static_cast<size_t>(a_) * b_);
    std::vector<int> seen(a_ + b_);
    const std::vector<Lozenge>& all = lozenges();
    for (const int32_t edge : matching) {
      if (all[edge].step != kTop) continue;
      const auto [row, col] = all[edge].at;
      const int diagonal = row - col, i = std::max(diagonal, 0) + seen[diagonal + b_]++;
      parts[i * b_ + i - diagonal] = i - row + c_;
    }
    return parts;
  }

  Matching ToMatching(const Object& parts) const override {
    const Heights surface = SurfaceOf(parts);
    const std::vector<Lozenge>& all = lozenges();
    return Select(TileCount(), a_ * b_ + b_ * c_ + c_ * a_, [&](int32_t i) {
      return surface[Start(all[i])] - surface[End(all[i])] == kSteps[all[i].step].fall;
    });
  }

  std::optional<int64_t> RankOf(const Object& parts) const override {
    return std::accumulate(parts.begin(), parts.end(), int64_t{0});
  }
  std::optional<int64_t> TopRank() const override { return int64_t{a_} * b_ * c_; }

  int32_t TileCount() const override { return static_cast<int32_t>(lozenges().size()); }
  Tile TileAt(int32_t tile) const override {
    const auto [at, step] = lozenges()[tile];
    const std::string_view kind = kSteps[step].kind;
    return {fmt::format("{} [{},{}]", kind, at.row, at.col), kind, at};
  }
  std::vector<int32_t> TilesOf(const Object& parts) const override { return ToMatching(parts); }
  std::optional<LinearForm> TileForm(int32_t tile) const override {
    const Lozenge& lozenge = lozenges()[tile];
    const int fall = kSteps[lozenge.step].fall, sign = 2 * fall - 1;
    return LinearForm{1 - fall}
        .AddHeight(height_lattice(), Start(lozenge), sign)
        .AddHeight(height_lattice(), End(lozenge), -sign);
  }

  std::vector<GridPoint> HeightPoints() const override { return AllPoints(a_, b_); }
  std::vector<int32_t> HeightsOf(const Object& parts) const override { return parts; }
  std::optional<LinearForm> HeightForm(int32_t point) const override {
    LinearForm cubes;
    for (int k = 0; k < c_; ++k) {
      cubes.AddThreshold(height_lattice(), NodeAt(point / b_ - k + c_, point % b_ - k + c_), k + 1);
    }
    return cubes;
  }

 private:
  int First(int row) const { return std::max(0, row - a_); }
  int Last(int row) const { return std::min(b_ + c_, row + b_); }
  bool Inside(int row, int col) const {
    return 0 <= row && row <= a_ + c_ && First(row) <= col && col <= Last(row);
  }
  Node NodeAt(int row, int col) const { return column_zero_[row] + col; }
  Node Start(const Lozenge& l) const { return NodeAt(l.at.row, l.at.col); }
  Node End(const Lozenge& l) const {
    return NodeAt(l.at.row + kSteps[l.step].rows, l.at.col + kSteps[l.step].cols);
  }

  std::optional<LatticeView> BuildLattice() const override {
    HeightSystem system;
    system.links.reserve(2 * kSteps.size() * nodes_);
    auto grid = BlankGrid(Stencil::kLozenge, b_ + c_ + 1, a_ + c_ + 1, nodes_);
    for (int row = 0; row <= a_ + c_; ++row) {
      for (int col = First(row); col <= Last(row); ++col) {
        Watch::Tick();
        system.bottom.push_back(std::max({0, c_ - row, c_ - col}));
        system.top.push_back(std::min({c_, a_ + c_ - row, b_ + c_ - col}));
        if (grid) grid->node_at[row * grid->width + col] = NodeAt(row, col);
        for (const Step& step : kSteps) {
          if (!Inside(row + step.rows, col + step.cols)) continue;
          Confine(system, NodeAt(row, col), NodeAt(row + step.rows, col + step.cols), 0, 1);
        }
      }
    }
    return ViewOf(std::move(system), std::move(grid));
  }

  // Follows each diagonal of the matrix down the pile of cubes.
  Heights SurfaceOf(const Object& parts) const {
    Heights surface(nodes_);
    for (int diagonal = -b_; diagonal <= a_; ++diagonal) {
      for (int i = std::max(diagonal, 0), k = c_; k >= 0;) {
        const int j = i - diagonal;
        surface[NodeAt(i - k + c_, j - k + c_)] = k;
        const bool on_top = i < a_ && j < b_ && parts[i * b_ + j] >= k;
        i += on_top;
        k -= !on_top;
      }
    }
    return surface;
  }

  // The two triangles of a lozenge. A triangle is a point and a side, 0 or 1, of its "top" step.
  static std::array<std::pair<GridPoint, int>, 2> Halves(const Lozenge& l) {
    const auto [row, col] = l.at;
    const Step& step = kSteps[l.step];
    return {{{{row - 1 + step.rows, col}, 0}, {{row, col - 1 + step.cols}, 1}}};
  }

  const std::vector<Lozenge>& lozenges() const {
    return lozenges_.Get([this] {
      const auto inside = [this](const std::pair<GridPoint, int>& triangle) {
        const auto [row, col] = triangle.first;
        return Inside(row, col) && Inside(row + 1, col + 1) &&
               Inside(row + 1 - triangle.second, col + triangle.second);
      };
      std::vector<Lozenge> all;
      for (int row = 0; row <= a_ + c_; ++row) {
        for (int col = First(row); col <= Last(row); ++col) {
          for (int step = 0; step < std::ssize(kSteps); ++step) {
            const Lozenge lozenge{{row, col}, step};
            if (std::ranges::all_of(Halves(lozenge), inside)) all.push_back(lozenge);
          }
        }
      }
      return all;
    });
  }

  DimerView BuildDimers() const {
    std::vector<Vertex> vertex_of(2 * static_cast<size_t>(nodes_), -1);
    std::vector<Point> points;
    const auto vertex = [&](const std::pair<GridPoint, int>& triangle) {
      const auto [at, side] = triangle;
      Vertex& v = vertex_of[2 * NodeAt(at.row, at.col) + side];
      if (v < 0) {
        v = static_cast<Vertex>(points.size());
        const double row = at.row + (2 - side) / 3.0, col = at.col + (1 + side) / 3.0;
        points.push_back({(col - row) * kHalfRootThree, -(col + row) / 2});
      }
      return v;
    };
    // The top face of the part (i, j) lies in the row i - part + C.
    const int middle = (a_ + c_) / 2;
    std::vector<Edge> edges;
    std::vector<int64_t> exponents;
    for (const Lozenge& lozenge : lozenges()) {
      edges.push_back({vertex(Halves(lozenge)[0]), vertex(Halves(lozenge)[1])});
      exponents.push_back(lozenge.step == kTop ? middle - lozenge.at.row : 0);
    }
    DimerView view{PlaneGraph::FromDrawing(std::move(points), std::move(edges))};
    if (q() != 1) {
      view.weights = Powers(q(), exponents);
      view.scale = Power(q(), int64_t{a_} * b_ * (a_ - 1 + 2 * (c_ - middle)) / 2);
    }
    return view;
  }

  int a_, b_, c_;
  Node nodes_ = 0;
  std::vector<Node> column_zero_;  // by row, the node that would lie in column 0
  Lazy<std::vector<Lozenge>> lozenges_;
  Lazy<DimerView> dimers_;
};

std::unique_ptr<Model> BuildBox(Spec spec) {
  const double a = spec.sizes[0], b = spec.sizes[1], c = spec.sizes[2];
  CheckLimit(spec, a * b + b * c + c * a + a + b + c + 1, "heights", kMaxModelSize);
  return std::make_unique<Box>(std::move(spec), a, b, c);
}

}  // namespace

Family BoxFamily() {
  return {.name = "box",
          .objects = "plane partitions, or lozenge tilings of a hexagon",
          .sizes = {{"A"}, {"B"}, {"C"}},
          .build = BuildBox,
          .geometry = [](const Spec& spec) -> Geometry {
            return geometry::Cubes{spec.sizes[0], spec.sizes[1], spec.sizes[2]};
          }};
}

}  // namespace birkhoff
