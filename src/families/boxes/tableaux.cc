// Semistandard tableaux of a straight or skew shape, with entries from 1 to N.
//
// The cell (i, j) lies on the diagonal d = j - i. The inner shape and the entries up to k form a
// partition. Its row i is a particle on the diagonal of its last cell, which is -1 - i if it has
// none, and the particles of k and k + 1 interlace. So the number H(k, d) of particles on d or
// beyond is a stepped surface. It is also the row of the next cell on d. The height at the point
// (k, width - d) is -H(k, d), which rises when an entry does.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "src/base/error.h"
#include "src/families/boxes/lozenge_model.h"
#include "src/families/boxes/partitions.h"
#include "src/families/closed_forms.h"
#include "src/families/family.h"
#include "src/methods/direct/algorithms.h"
#include "src/spec/name.h"

namespace birkhoff {
namespace {

struct SkewShape {
  explicit SkewShape(const Spec& spec)
      : outer(*spec.shape),
        inner(spec.inner.value_or(Partition())),
        column_ends(Conjugate(outer)),
        column_starts(Conjugate(inner)) {
    column_starts.resize(column_ends.size());
  }

  int rows() const { return static_cast<int>(outer.size()); }
  int width() const { return static_cast<int>(column_ends.size()); }
  int64_t LengthOfColumn(int j) const { return column_ends[j] - column_starts[j]; }

  // Calls visit(i, j) in reading order.
  template <class Visit>
  void ForEachCell(const Visit& visit) const {
    for (int i = 0; i < rows(); ++i) {
      for (auto j = static_cast<int>(PartOf(inner, i)); j < outer[i]; ++j) visit(i, j);
    }
  }

  Partition outer, inner;
  std::vector<int64_t> column_ends, column_starts;
};

Shape LayoutOf(const SkewShape& shape) {
  Shape layout{.kind = Shape::Kind::kMatrix, .rows = shape.rows()};
  for (int i = 0; i < shape.rows(); ++i) {
    layout.row_lengths.push_back(static_cast<int>(shape.outer[i] - PartOf(shape.inner, i)));
    layout.cols = std::max(layout.cols, layout.row_lengths.back());
  }
  return layout;
}

// The entries up to k reach at most k rows below the inner shape. The other particles have not
// moved yet, and are left out.
std::vector<LozengeModel::Row> Trapezoid(const SkewShape& shape, int n) {
  std::vector<LozengeModel::Row> rows;
  for (int k = 0; k <= n; ++k) {
    rows.push_back({0, shape.width() + std::min<int>(shape.rows(), shape.inner.size() + k)});
  }
  return rows;
}

// Stanley's product over the cells of [n + content] / [hook]. Requires at most n rows.
QProduct HookContent(const SkewShape& shape, int64_t n) {
  QProduct product{std::vector<int64_t>(n + shape.width())};
  shape.ForEachCell([&](int i, int j) {
    ++product.exponents[n + j - i];
    --product.exponents[shape.outer[i] - j + shape.column_ends[j] - i - 1];
  });
  return product;
}

// By the rows or by the columns, whichever are fewer.
mpz_class JacobiTrudi(const SkewShape& shape, int64_t n, const Budget& budget) {
  const auto by_rows = [&](int64_t i, int64_t j) {
    const int64_t k = shape.outer[i] - PartOf(shape.inner, j) - i + j;
    return k == 0 ? mpz_class(1) : Binomial(n + k - 1, k);
  };
  const auto by_columns = [&](int64_t i, int64_t j) {
    return Binomial(n, shape.column_ends[i] - shape.column_starts[j] - i + j);
  };
  return shape.rows() <= shape.width() ? Determinant(shape.rows(), by_rows, budget)
                                       : Determinant(shape.width(), by_columns, budget);
}

class Tableaux final : public LozengeModel, Surface {
 public:
  Tableaux(Spec spec, const SkewShape& shape, int n)
      : LozengeModel(std::move(spec), LayoutOf(shape), Trapezoid(shape, n)), skew_(shape), n_(n) {
    parts_.surface = this;
    for (int i = 0, before = 0; i < shape.rows(); before += this->shape().row_lengths[i++]) {
      column_zero_.push_back(before - static_cast<int>(PartOf(shape.inner, i)));
    }
    for (int j = 0; j < shape.width(); ++j) {
      const int64_t length = shape.LengthOfColumn(j);
      least_sum_ += length * (length + 1) / 2;
      top_rank_ += length * (n - length);
      longest_column_ = std::max(longest_column_, length);
    }
    if (shape.inner.empty() && longest_column_ <= n) {
      parts_.direct = [this] {
        return direct::ForTableaux(this->shape().row_lengths, n_, this->spec().law);
      };
      OfferProduct([this] { return HookContent(skew_, n_); });
    } else {
      OfferCount([this](const Budget& budget) { return JacobiTrudi(skew_, n_, budget); });
    }
  }

  std::vector<Fact> Describe() const override {
    const std::string inner = skew_.inner.empty() ? "" : " / " + NameOfPartition(skew_.inner);
    return {{"objects", fmt::format("semistandard tableaux of shape {}{} with entries 1 to {}",
                                    NameOfPartition(skew_.outer), inner, n_)},
            {"rank", fmt::format("the sum of the entries, less {}", least_sum_)}};
  }

  std::optional<std::string> WhyEmpty() const override {
    if (longest_column_ <= n_) return std::nullopt;
    return fmt::format("a column of {} cells needs as many different entries, and N is {}",
                       longest_column_, n_);
  }

  Object FromState(const State& state) const override {
    const HeightLattice& lattice = height_lattice();
    Object entries(Cells());
    for (int k = 0; k < n_; ++k) {
      for (int col = 0; col <= Last(k); ++col) {
        const Height height = lattice.HeightOf(state, NodeAt(k, col));
        if (lattice.HeightOf(state, NodeAt(k + 1, col)) == height) continue;
        entries[PlaceOf(-height, col)] = k + 1;
      }
    }
    return entries;
  }

  Object FromMatching(const Matching& matching) const override {
    Object entries(Cells());
    std::vector<int> next_row = first_rows_;
    const std::vector<Lozenge>& all = lozenges();
    for (const int32_t edge : matching) {
      const auto [k, col] = all[edge].at;
      if (all[edge].step == kDown) entries[PlaceOf(next_row[col]++, col)] = k + 1;
    }
    return entries;
  }

  std::optional<int64_t> RankOf(const Object& entries) const override {
    return std::accumulate(entries.begin(), entries.end(), -least_sum_);
  }
  std::optional<int64_t> TopRank() const override {
    return WhyEmpty() ? std::nullopt : std::optional(top_rank_);
  }

  Tile TileAt(int32_t tile) const override {
    const Lozenge& lozenge = lozenges()[tile];
    const GridPoint at = {lozenge.end().row, skew_.width() - lozenge.end().col};
    const std::string_view kind = lozenge.step == kDown    ? "entry"
                                  : lozenge.step == kRight ? "particle"
                                                           : "gap";
    return {fmt::format("{} [{},{}]", kind, at.row, at.col), kind, at};
  }

  std::vector<GridPoint> HeightPoints() const override {
    std::vector<GridPoint> cells;
    skew_.ForEachCell([&](int i, int j) { cells.push_back({i, j}); });
    return cells;
  }
  std::vector<int32_t> HeightsOf(const Object& entries) const override { return entries; }
  // An entry is the number of partitions, for k < N, that lack its cell.
  std::optional<LinearForm> HeightForm(int32_t point) const override {
    const auto [i, j] = cells_.Get([this] { return HeightPoints(); })[point];
    const int col = ColumnOf(i, j);
    LinearForm entry;
    for (int k = 0; k < n_; ++k) {
      if (col > Last(k)) {
        ++entry.constant;
      } else {
        entry.AddThreshold(height_lattice(), NodeAt(k, col), -i);
      }
    }
    return entry;
  }

 private:
  int64_t Cells() const { return CellsOf(skew_.outer) - CellsOf(skew_.inner); }
  // The column of points that stands for the diagonal of a cell.
  int ColumnOf(int i, int j) const { return skew_.width() - (j - i); }
  // In an object, of the cell in row i on the diagonal of a column of points.
  int PlaceOf(int i, int col) const { return column_zero_[i] + i + skew_.width() - col; }

  // H(k, d) by column of points, given the partition of k.
  std::vector<int> NextRows(const Partition& partition) const {
    std::vector<int> rows(skew_.width() + skew_.rows() + 1);
    for (int i = 0; i < skew_.rows(); ++i) {
      ++rows[ColumnOf(i, static_cast<int>(PartOf(partition, i)) - 1)];
    }
    std::partial_sum(rows.begin(), rows.end(), rows.begin());
    return rows;
  }

  template <class EntryAt>
  Object Filled(const EntryAt& entry_at) const {
    Object entries;
    skew_.ForEachCell([&](int i, int j) { entries.push_back(entry_at(i, j)); });
    return entries;
  }
  Object Least() const override {
    return Filled([this](int i, int j) { return i + 1 - skew_.column_starts[j]; });
  }
  Object Greatest() const override {
    return Filled([this](int i, int j) { return n_ + i + 1 - skew_.column_ends[j]; });
  }

  Heights SurfaceOf(const Object& entries) const override {
    Heights surface(nodes());
    const int32_t* entry = entries.data();
    skew_.ForEachCell([&](int i, int j) { surface[NodeAt(*entry++, ColumnOf(i, j))] = 1; });
    std::vector<int> next_row = first_rows_;
    for (int k = 0; k <= n_; ++k) {
      for (int col = 0; col <= Last(k); ++col) {
        next_row[col] += surface[NodeAt(k, col)];
        surface[NodeAt(k, col)] = -next_row[col];
      }
    }
    return surface;
  }

  // The particles of the two shapes are dents in the first and the last line of points.
  bool IsCutOut(Half half) const override {
    const auto [row, col] = half.at;
    const std::vector<int>& line = half.side == 1 ? first_rows_ : last_rows_;
    return row == (half.side == 1 ? 0 : n_ - 1) && line[col] != line[col + 1];
  }

  SkewShape skew_;
  int n_;
  std::vector<int> first_rows_ = NextRows(skew_.inner), last_rows_ = NextRows(skew_.outer);
  std::vector<int> column_zero_;  // by row, the place in an object that its cell 0 would have
  int64_t least_sum_ = 0, top_rank_ = 0, longest_column_ = 0;
  Lazy<std::vector<GridPoint>> cells_;
};

std::unique_ptr<Model> BuildTableaux(Spec spec) {
  const Partition &outer = *spec.shape, inner = spec.inner.value_or(Partition());
  double cells = 0;
  for (int64_t i = 0; i < std::ssize(outer) || i < std::ssize(inner); ++i) {
    if (PartOf(inner, i) > PartOf(outer, i)) {
      throw InputError(fmt::format("the inner shape {} does not fit in the shape {}",
                                   NameOfPartition(inner), NameOfPartition(outer)));
    }
    cells += static_cast<double>(outer[i] - PartOf(inner, i));
  }
  const double n = spec.sizes[0], diagonals = 1.0 * PartOf(outer, 0) + outer.size() + 1;
  CheckLimit(spec, (n + 1) * diagonals, "heights", kMaxModelSize);
  CheckLimit(spec, cells, "cells", kMaxModelSize);
  const SkewShape shape(spec);
  return std::make_unique<Tableaux>(std::move(spec), shape, n);
}

Geometry GeometryOfTableaux(const Spec& spec) {
  geometry::Tableau tableau{spec.sizes[0], *spec.shape};
  if (spec.inner) tableau.inner = *spec.inner;
  return tableau;
}

}  // namespace

Family TableauxFamily() {
  return {.name = "tableaux",
          .objects = "semistandard tableaux of a --shape, with entries 1 to N",
          .sizes = {{"N"}},
          .fields = kShape | kInner,
          .build = BuildTableaux,
          .geometry = GeometryOfTableaux};
}

}  // namespace birkhoff
