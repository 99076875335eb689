// Alternating sign matrices. The corner sum at (i, j) adds up the entries above and to the left,
// and rises by 0 or 1 along rows and columns. The heights are the corner sums negated, so that the
// identity is the bottom.
#include <fmt/format.h>

#include <algorithm>

#include "src/base/watch.h"
#include "src/families/asm/symmetric_asm.h"
#include "src/families/closed_forms.h"
#include "src/families/family.h"
#include "src/model/lattice_model.h"
#include "src/model/six_vertex.h"

namespace birkhoff {
namespace {

class Asm final : public LatticeModel, Surface {
 public:
  Asm(Spec spec, int n)
      : LatticeModel(std::move(spec), {.kind = Shape::Kind::kMatrix, .rows = n, .cols = n}), n_(n) {
    parts_.surface = this;
    OfferCount([n, &law = this->spec().law](const Budget& budget) -> mpq_class {
      if (SixVertex::IsIn(law)) return SixVertex(law).Total(n, budget);
      return AsmNumber(n).Value(budget);
    });
  }

  std::vector<Fact> Describe() const override {
    return {{"objects", fmt::format("alternating sign matrices of order {}", n_)},
            {"rank", "half the sum of (i - j)^2 times the entry (i, j); the identity has rank 0"}};
  }

  double LatticeBytes() const override {
    return (SixVertex::IsIn(spec().law) ? 400.0 : 170.0) * n_ * n_;
  }

  Object FromState(const State& state) const override {
    const HeightLattice& lattice = height_lattice();
    Object matrix(static_cast<size_t>(n_) * n_);
    int32_t* entry = matrix.data();
    for (int i = 0; i < n_; ++i) {
      int before = 0;
      for (Node above = NodeAt(i, 1), end = NodeAt(i + 1, 0); above < end; ++above) {
        const int sum = lattice.HeightOf(state, above) - lattice.HeightOf(state, above + n_ + 1);
        *entry++ = sum - std::exchange(before, sum);
      }
    }
    return matrix;
  }

  State ToState(const Object& matrix) const override {
    Heights sums = HeightsOf(matrix);
    for (Height& sum : sums) sum = -sum;
    return height_lattice().Reduce(sums);
  }

  std::optional<int64_t> RankOf(const Object& matrix) const override {
    int64_t twice = 0;
    for (int64_t i = 0; i < n_; ++i) {
      for (int64_t j = 0; j < n_; ++j) twice += (i - j) * (i - j) * matrix[i * n_ + j];
    }
    return twice / 2;
  }
  std::optional<int64_t> TopRank() const override { return int64_t{n_} * (n_ - 1) * (n_ + 1) / 6; }

  // The arrows of the six-vertex model: the partial sums of the rows, and then of the columns.
  int32_t TileCount() const override { return 2 * n_ * (n_ - 1); }
  Tile TileAt(int32_t tile) const override {
    const Arrow arrow = ArrowAt(tile);
    const std::string_view kind = arrow.in_row ? "row" : "column";
    return {fmt::format("{} [{},{}]", kind, arrow.entry.row, arrow.entry.col), kind, arrow.entry};
  }
  std::vector<int32_t> TilesOf(const Object& matrix) const override {
    const Heights sums = HeightsOf(matrix);
    return Select(TileCount(), TileCount() / 2, [&](int32_t tile) {
      const Arrow arrow = ArrowAt(tile);
      return sums[arrow.with] - sums[arrow.without];
    });
  }
  std::optional<LinearForm> TileForm(int32_t tile) const override {
    const Arrow arrow = ArrowAt(tile);
    return LinearForm()
        .AddHeight(height_lattice(), arrow.with, -1)
        .AddHeight(height_lattice(), arrow.without, 1);
  }

  std::vector<GridPoint> HeightPoints() const override { return AllPoints(n_ + 1, n_ + 1); }
  std::vector<int32_t> HeightsOf(const Object& matrix) const override {
    Heights sums(NodeAt(n_, n_) + 1);
    for (int i = 0; i < n_; ++i) {
      for (int j = 0, row_sum = 0; j < n_; ++j) {
        row_sum += matrix[i * n_ + j];
        sums[NodeAt(i + 1, j + 1)] = sums[NodeAt(i, j + 1)] + row_sum;
      }
    }
    return sums;
  }
  std::optional<LinearForm> HeightForm(int32_t point) const override {
    return LinearForm().AddHeight(height_lattice(), point, -1);
  }

 private:
  // The partial sum up to an entry is the difference of two corner sums.
  struct Arrow {
    bool in_row;
    GridPoint entry;
    Node with, without;
  };

  Node NodeAt(int i, int j) const { return i * (n_ + 1) + j; }

  Arrow ArrowAt(int32_t tile) const {
    const int across = tile - n_ * (n_ - 1);
    const bool in_row = across < 0;
    const int i = in_row ? tile / (n_ - 1) : across / n_,
              j = in_row ? tile % (n_ - 1) : across % n_;
    return {in_row, {i, j}, NodeAt(i + 1, j + 1), NodeAt(i + !in_row, j + in_row)};
  }

  std::optional<LatticeView> BuildLattice() const override {
    HeightSystem system;
    system.links.reserve(size_t{4} * n_ * (n_ + 1));
    GridLayout grid{Stencil::kSixVertex, n_ + 1, n_ + 1};
    for (int i = 0; i <= n_; ++i) {
      for (int j = 0; j <= n_; ++j) {
        Watch::Tick();
        system.bottom.push_back(-std::min(i, j));
        system.top.push_back(-std::max(0, i + j - n_));
        grid.node_at.push_back(NodeAt(i, j));
        if (j < n_) Confine(system, NodeAt(i, j), NodeAt(i, j + 1), 0, 1);
        if (i < n_) Confine(system, NodeAt(i, j), NodeAt(i + 1, j), 0, 1);
      }
    }
    LatticeView view = ViewOf(std::move(system), std::move(grid));
    if (SixVertex::IsIn(spec().law)) SixVertex(spec().law).Weigh(view);
    return view;
  }

  int n_;
};

std::unique_ptr<Model> BuildAsm(Spec spec) {
  const double n = spec.sizes[0];
  CheckLimit(spec, (n + 1) * (n + 1), "heights", kMaxModelSize);
  if (spec.symmetry) {
    auto whole = std::make_unique<Asm>(Spec{spec.family, spec.sizes}, n);
    return SymmetricAsm(std::move(spec), std::move(whole));
  }
  return std::make_unique<Asm>(std::move(spec), n);
}

}  // namespace

Family AsmFamily() {
  return {.name = "asm",
          .objects = "alternating sign matrices",
          .sizes = {{"N"}},
          .fields = kSymmetry | kSixVertexWeights,
          .build = BuildAsm,
          .geometry = [](const Spec& spec) -> Geometry { return geometry::Signs{spec.sizes[0]}; }};
}

}  // namespace birkhoff
