// Plane partitions in an A x B x C box, or lozenge tilings of a hexagon.
//
// Seen along (1, 1, 1), the point (i, j, k) lies at (i - k + C, j - k + C) in a hexagon. The height
// there is the k of the visible surface. It counts the cubes behind that point, which are one of
// the paper's filaments, and it falls by 0 or 1 along each of the three steps.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "src/base/error.h"
#include "src/families/boxes/lozenge_model.h"
#include "src/families/boxes/mean_parts.h"
#include "src/families/boxes/partitions.h"
#include "src/families/boxes/symmetric_box.h"
#include "src/families/closed_forms.h"
#include "src/families/family.h"
#include "src/methods/direct/algorithms.h"
#include "src/spec/name.h"

namespace birkhoff {
namespace {

std::vector<LozengeModel::Row> Hexagon(int a, int b, int c) {
  std::vector<LozengeModel::Row> rows;
  for (int row = 0; row <= a + c; ++row) {
    rows.push_back({std::max(0, row - a), std::min(b + c, row + b)});
  }
  return rows;
}

// The plane partitions of this shape with parts up to c, by MacMahon's determinant.
mpz_class CountOnShape(Partition shape, int64_t c, const Budget& budget) {
  if (!shape.empty() && shape[0] < std::ssize(shape)) shape = Conjugate(shape);
  return Determinant(
      std::ssize(shape), [&](int64_t i, int64_t j) { return Binomial(shape[j] + c, c - i + j); },
      budget);
}

class Box final : public LozengeModel, Surface {
 public:
  Box(Spec spec, int a, int b, int c)
      : LozengeModel(std::move(spec), {.kind = Shape::Kind::kMatrix, .rows = a, .cols = b},
                     Hexagon(a, b, c)),
        a_(a),
        b_(b),
        c_(c),
        inner_(this->spec().inner.value_or(Partition())),
        fixed_volume_(c * CellsOf(inner_)) {
    parts_.surface = this;
    if (inner_.empty()) {
      parts_.direct = [this] { return direct::ForBox({a_, b_, c_}, this->spec().law); };
      OfferProduct([=] { return MacMahon(a, b, c); });
    } else {
      OfferCount([this](const Budget& budget) { return CountOnShape(FreeShape(), c_, budget); });
    }
  }

  std::vector<Fact> Describe() const override {
    const std::string box = fmt::format("plane partitions in a {} x {} x {} box", a_, b_, c_);
    if (inner_.empty()) return {{"objects", box}, {"rank", "the volume"}};
    return {{"objects", box + " that are full on the shape " + NameOfPartition(inner_)},
            {"rank", "the sum of the parts outside the inner shape"}};
  }

  int64_t Sites() const override {
    if (!inner_.empty()) return LozengeModel::Sites();
    return TopRank() == 0 ? 0 : nodes() - 2 * (a_ + b_ + c_);
  }

  Object FromState(const State& state) const override {
    const HeightLattice& lattice = height_lattice();
    // Each top face gives a part. The other steps write to a spare entry, which saves a branch.
    const int spare = a_ * b_;
    Object parts(spare + 1);
    for (int row = 0; row < a_ + c_; ++row) {
      const Node here = NodeAt(row, 0), ahead = NodeAt(row + 1, 1);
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

  Object FromMatching(const Matching& matching) const override {
    // Along a diagonal of the hexagon the top faces are those of a diagonal of the matrix.
    Object parts = Least();
    std::vector<int> seen(a_ + b_);
    for (int i = 0; i < std::ssize(inner_); ++i) {
      for (int j = 0; j < inner_[i]; ++j) ++seen[i - j + b_];
    }
    const std::vector<Lozenge>& all = lozenges();
    for (const int32_t edge : matching) {
      if (all[edge].step != kDiagonal) continue;
      const auto [row, col] = all[edge].at;
      const int diagonal = row - col, i = std::max(diagonal, 0) + seen[diagonal + b_]++;
      parts[i * b_ + i - diagonal] = i - row + c_;
    }
    return parts;
  }

  std::optional<int64_t> RankOf(const Object& parts) const override {
    return std::accumulate(parts.begin(), parts.end(), -fixed_volume_);
  }
  std::optional<int64_t> TopRank() const override { return int64_t{a_} * b_ * c_ - fixed_volume_; }

  Tile TileAt(int32_t tile) const override {
    const auto [at, step] = lozenges()[tile];
    const std::string_view kind = step == kDiagonal ? "top" : step == kDown ? "row" : "column";
    return {fmt::format("{} [{},{}]", kind, at.row, at.col), kind, at};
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
  std::optional<std::vector<double>> MeanHeights(const std::vector<double>& tiles) const override {
    if (!inner_.empty() || spec().law.rank) return std::nullopt;
    const std::vector<Lozenge>& all = lozenges();
    return MeanParts(a_, b_, c_, q(), [&](GridPoint at) {
      return tiles[std::ranges::lower_bound(all, Lozenge{at, kDiagonal}) - all.begin()];
    });
  }

 private:
  Object Least() const override {
    Object parts(static_cast<size_t>(a_) * b_);
    for (size_t i = 0; i < inner_.size(); ++i) std::fill_n(&parts[i * b_], inner_[i], c_);
    return parts;
  }
  Object Greatest() const override { return Object(static_cast<size_t>(a_) * b_, c_); }

  // The top face of a full part (i, j) lies at the point (i, j).
  bool IsCutOut(Half half) const override { return half.at.col < PartOf(inner_, half.at.row); }

  // The cells outside the inner shape, turned by half a turn.
  Partition FreeShape() const {
    Partition shape;
    for (int i = a_ - 1; i >= 0 && PartOf(inner_, i) < b_; --i) {
      shape.push_back(b_ - PartOf(inner_, i));
    }
    return shape;
  }

  // Follows each diagonal of the matrix down the pile of cubes.
  Heights SurfaceOf(const Object& parts) const override {
    Heights surface(nodes());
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

  int a_, b_, c_;
  Partition inner_;
  int64_t fixed_volume_;
};

std::unique_ptr<Model> BuildBox(Spec spec) {
  const double a = spec.sizes[0], b = spec.sizes[1], c = spec.sizes[2];
  CheckLimit(spec, a * b + b * c + c * a + a + b + c + 1, "heights", kMaxModelSize);
  if (spec.inner) {
    if (spec.symmetry) throw InputError("a symmetry cannot be combined with an inner shape");
    if (std::ssize(*spec.inner) > spec.sizes[0] || spec.inner->front() > spec.sizes[1]) {
      throw InputError(fmt::format("the inner shape {} does not fit in {} rows of {} parts",
                                   NameOfPartition(*spec.inner), spec.sizes[0], spec.sizes[1]));
    }
  }
  if (!spec.symmetry) return std::make_unique<Box>(std::move(spec), a, b, c);
  auto whole = std::make_unique<Box>(Spec{spec.family, spec.sizes}, a, b, c);
  return SymmetricBox(std::move(spec), std::move(whole));
}

}  // namespace

Family BoxFamily() {
  return {.name = "box",
          .objects = "plane partitions, or lozenge tilings of a hexagon",
          .sizes = {{"A"}, {"B"}, {"C"}},
          .fields = kInner | kSymmetry,
          .build = BuildBox,
          .geometry = [](const Spec& spec) -> Geometry {
            return geometry::Cubes{spec.sizes[0], spec.sizes[1], spec.sizes[2]};
          }};
}

}  // namespace birkhoff
