// Domino tilings of a region, a rectangle and an Aztec diamond. Cell (r, c) is black if r + c is
// even.
#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "src/base/watch.h"
#include "src/families/family.h"
#include "src/families/tilings/tiling_model.h"
#include "src/methods/direct/algorithms.h"
#include "src/model/formulas.h"

namespace birkhoff {
namespace {

// Of a shape with a direct algorithm. Its graph and its lattice are limited to kMaxModelSize.
constexpr int64_t kMaxCells = int64_t{1} << 27;

// The sum over the horizontal dominoes of their row, negated where the left cell is white. Each
// flip upwards adds 1 to it, so it is the rank but for a constant.
int64_t SignedRows(const Object& tiling) {
  int64_t sum = 0;
  for (size_t i = 0; i < tiling.size(); i += 4) {
    const int32_t row = tiling[i], sign = 1 - 2 * ((row + tiling[i + 1]) & 1);
    sum += (row == tiling[i + 2]) * sign * row;
  }
  return sum;
}

class Dominoes : public TilingModel {
 public:
  Dominoes(Spec spec, int rows, int cols, std::string picture)
      : TilingModel(std::move(spec), Stencil::kDomino),
        rows_(rows),
        cols_(cols),
        picture_(std::move(picture)) {}

  std::vector<Fact> Describe() const final {
    return Facts("domino tilings of " + picture_,
                 "the number of flips above the lowest tiling; cell [0,0] is black, and in a 2 x 2 "
                 "block whose top left cell is black, two vertical dominoes are the higher");
  }

  double LatticeBytes() const final { return (spec().law.periodic ? 600.0 : 300.0) * Cells(); }

  Tile TileAt(int32_t edge) const final {
    const auto [u, v] = graph().edges()[edge];
    return {NameOfEdge(edge), ItemOf(u)[0] == ItemOf(v)[0] ? "horizontal" : "vertical",
            GridPoint{ItemOf(u)[0], ItemOf(u)[1]}};
  }

 private:
  virtual int64_t Cells() const {
    return std::ranges::count_if(spec().region.cells, [](uint8_t cell) { return cell != 0; });
  }
  virtual uint8_t CellAt(int row, int col) const {
    return spec().region.cells[static_cast<size_t>(row) * cols_ + col];
  }

  Corners CornersOf(std::span<const int32_t> cell) const final {
    const int32_t r = cell[0], c = cell[1];
    return {{{r, c}, {r + 1, c}, {r + 1, c + 1}, {r, c + 1}}};
  }

  Board BuildBoard() const final {
    const int64_t size = Cells();
    CheckLimit(spec(), static_cast<double>(size), "cells", kMaxModelSize);
    std::vector<int32_t> items;
    std::vector<uint8_t> black, codes;
    std::vector<Point> points;
    items.reserve(2 * size);
    points.reserve(size);
    for (int r = 0; r < rows_; ++r) {
      for (int c = 0; c < cols_; ++c) {
        Watch::Tick();
        const uint8_t code = CellAt(r, c);
        if (code == 0) continue;
        codes.push_back(code);
        items.insert(items.end(), {r, c});
        black.push_back(r % 2 == c % 2);
        points.push_back({static_cast<double>(c), static_cast<double>(-r)});
      }
    }

    const auto cells = static_cast<Vertex>(codes.size());
    const auto at = [&](Vertex v) { return GridPoint{items[2 * v], items[2 * v + 1]}; };
    const std::optional<PeriodicWeights>& table = spec().law.periodic;
    std::vector<Edge> edges;
    edges.reserve(2 * size);
    std::vector<mpq_class> weights;
    const auto join = [&](Vertex u, Vertex v, bool across) {
      const GridPoint p = at(u);
      if (v == cells || at(v) != GridPoint{p.row + !across, p.col + across} ||
          !(codes[u] & (across ? Region::kRight : Region::kDown)) ||
          !(codes[v] & (across ? Region::kLeft : Region::kUp))) {
        return;
      }
      edges.push_back({u, v});
      if (!table) return;
      const int entry = p.row % table->rows * table->cols + p.col % table->cols;
      weights.push_back(across ? table->horizontal[entry] : table->vertical[entry]);
    };
    for (Vertex u = 0, below = 0; u < cells; ++u) {
      Watch::Tick();
      while (below < cells && at(below) < GridPoint{at(u).row + 1, at(u).col}) ++below;
      join(u, u + 1, true);
      join(u, below, false);
    }
    return {{PlaneGraph::FromDrawing(std::move(points), std::move(edges)), std::move(weights)},
            std::move(items),
            std::move(black)};
  }

  int rows_, cols_;
  std::string picture_;
};

class Rectangle final : public Dominoes {
 public:
  // The lowest and the highest tiling go round the same concentric rings. In the lowest, each ring
  // starts with a horizontal domino at its top left; turning it raises every point inside by 1.
  Rectangle(Spec spec, int rows, int cols, std::string picture)
      : Dominoes(std::move(spec), rows, cols, std::move(picture)), rows_(rows), cols_(cols) {
    parts_.direct = [=, this] { return direct::ForRectangle(rows, cols, this->spec().law); };
    for (int64_t ring = 0, h = rows, w = cols; h > 0 && w > 0; ++ring, h -= 2, w -= 2) {
      top_rank_ += (h - 1) * (w - 1);
      lowest_sum_ += ring * (w / 2);
      if (h > 1) lowest_sum_ -= (ring + h - 1) * ((w - h % 2) / 2);
    }
  }

  std::optional<std::string> WhyEmpty() const override {
    const Census cells = CountCells();
    if (cells.black == cells.white) return std::nullopt;
    return fmt::format("the colours are unbalanced: {} black and {} white cells", cells.black,
                       cells.white);
  }

  std::optional<int64_t> RankOf(const Object& tiling) const override {
    return SignedRows(tiling) - lowest_sum_;
  }
  std::optional<int64_t> TopRank() const override {
    return Cells() % 2 == 0 ? std::optional(top_rank_) : std::nullopt;
  }
  int64_t Sites() const override { return Cells() == 0 ? 0 : (rows_ - 1) * (cols_ - 1); }

 private:
  int64_t Cells() const override { return rows_ * cols_; }
  Census CountCells() const override { return {(Cells() + 1) / 2, Cells() / 2, Cells() > 0}; }
  uint8_t CellAt(int, int) const override { return Region::kFree; }

  int64_t rows_, cols_;
  int64_t top_rank_ = 0, lowest_sum_ = 0;
};

// The tilings by rank (Elkies, Kuperberg, Larsen and Propp).
QProduct AztecProduct(int64_t n) {
  QProduct product{std::vector<int64_t>(4 * n)};
  for (int64_t k = 0; k < n; ++k) {  // (1 + q^(2k + 1))^(n - k)
    product.exponents[4 * k + 2] += n - k;
    product.exponents[2 * k + 1] -= n - k;
  }
  return product;
}

class Aztec final : public Dominoes {
 public:
  Aztec(Spec spec, int n)
      : Dominoes(std::move(spec), 2 * n, 2 * n, fmt::format("the Aztec diamond of order {}", n)),
        n_(n) {
    parts_.direct = [this] { return direct::ForAztec(n_, this->spec().law); };
    if (!this->spec().law.periodic) OfferProduct([n] { return AztecProduct(n); });
  }

  std::optional<std::string> WhyEmpty() const override { return std::nullopt; }

  // The tiling with no horizontal domino is the lowest if n is even, and else the highest.
  std::optional<int64_t> RankOf(const Object& tiling) const override {
    return n_ % 2 * *TopRank() + SignedRows(tiling);
  }
  std::optional<int64_t> TopRank() const override {
    return int64_t{n_} * (n_ + 1) * (2 * n_ + 1) / 6;
  }
  int64_t Sites() const override { return int64_t{2} * n_ * (n_ - 1) + (n_ > 0); }

 private:
  int64_t Cells() const override { return int64_t{2} * n_ * (n_ + 1); }
  Census CountCells() const override { return {Cells() / 2, Cells() / 2, n_ > 0}; }
  uint8_t CellAt(int row, int col) const override {
    const int distance = std::abs(2 * (row - n_) + 1) + std::abs(2 * (col - n_) + 1);
    return distance <= 2 * n_ ? Region::kFree : 0;
  }

  int n_;
};

std::unique_ptr<Model> BuildAztec(Spec spec) {
  const double n = spec.sizes[0];
  CheckLimit(spec, 2 * n * (n + 1), "cells", kMaxCells);
  return std::make_unique<Aztec>(std::move(spec), n);
}

std::unique_ptr<Model> BuildRectangle(Spec spec) {
  const int64_t rows = spec.sizes[0], cols = spec.sizes[1];
  CheckLimit(spec, static_cast<double>(rows) * cols, "cells", kMaxCells);
  return std::make_unique<Rectangle>(std::move(spec), cols == 0 ? 0 : rows, rows == 0 ? 0 : cols,
                                     fmt::format("a {} x {} rectangle", rows, cols));
}

std::unique_ptr<Model> BuildRegion(Spec spec) {
  const int rows = spec.region.rows, cols = spec.region.cols;
  std::string picture = fmt::format("a region in a {} x {} picture", rows, cols);
  const auto restricted = std::ranges::count_if(
      spec.region.cells, [](uint8_t cell) { return cell != 0 && cell != Region::kFree; });
  if (restricted > 0) picture += fmt::format(", with {} of its cells restricted", restricted);
  return std::make_unique<Dominoes>(std::move(spec), rows, cols, std::move(picture));
}

}  // namespace

Family AztecFamily() {
  return {.name = "aztec",
          .objects = "domino tilings of an Aztec diamond",
          .sizes = {{"N"}},
          .fields = kPeriodic,
          .build = BuildAztec,
          .geometry = [](const Spec& spec) -> Geometry {
            return geometry::Squares{2 * spec.sizes[0], 2 * spec.sizes[0]};
          }};
}

Family RectangleFamily() {
  return {.name = "rectangle",
          .objects = "domino tilings of a rectangle",
          .sizes = {{"ROWS"}, {"COLS"}},
          .fields = kPeriodic,
          .build = BuildRectangle,
          .geometry = [](const Spec& spec) -> Geometry {
            return geometry::Squares{spec.sizes[0], spec.sizes[1]};
          }};
}

Family RegionFamily() {
  return {.name = "region",
          .objects = "domino tilings of a set of cells",
          .fields = kRegion | kPeriodic,
          .build = BuildRegion,
          .geometry = [](const Spec& spec) -> Geometry {
            return geometry::Squares{spec.region.rows, spec.region.cols};
          }};
}

}  // namespace birkhoff
