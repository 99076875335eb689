// The nine symmetry classes of plane partitions, with the products that Stanley (1986) lists.
//
// Each is a symmetry of the hexagon. Seven are heights on a fundamental domain. The two whose group
// has only rotations, and among them the half turn, are no lattice. They are the perfect matchings
// of the quotient graph (Kuperberg, 1994), which is planar and not bipartite.
#include "src/families/boxes/symmetric_box.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "src/base/error.h"
#include "src/families/closed_forms.h"
#include "src/families/symmetry.h"
#include "src/methods/direct/algorithms.h"

namespace birkhoff {
namespace {

struct Sides {
  int a, b, c;
};

// Symmetric, by orbits of cubes (Gordon).
QProduct SppByRank(Sides box) {
  QProduct product{std::vector<int64_t>(2 * box.a + box.c)};
  for (int j = 1; j <= box.a; ++j) {
    for (int i = 1; i <= j; ++i) {
      ++product.exponents[i + j + box.c - 1];
      --product.exponents[i + j - 1];
    }
  }
  return product;
}

// Totally symmetric, by orbits of cubes (Koutschan, Kauers and Zeilberger).
QProduct TsppByRank(Sides box) {
  QProduct product{std::vector<int64_t>(3 * box.a)};
  for (int j = 1; j <= box.a; ++j) {
    for (int i = 1; i <= j; ++i) {
      ++product.exponents[i + j + box.a - 1];
      --product.exponents[i + 2 * j - 2];
    }
  }
  return product;
}

// All plane partitions (MacMahon).
Factorials BoxNumber(int64_t a, int64_t b, int64_t c) {
  Factorials number;
  for (int64_t k = 0; k < c; ++k) number.Times({k, k + a + b}, {k + a, k + b});
  return number;
}

// Requires an even side (Stanley).
Factorials ScppNumber(Sides box) {
  if (box.c % 2 != 0) std::swap(box.c, box.a % 2 == 0 ? box.a : box.b);
  const auto [a, b, c] = box;
  return BoxNumber(a / 2, b - b / 2, c / 2).Times(BoxNumber(a - a / 2, b / 2, c / 2));
}

// The product of (c + i + j - 1) / (i + j - 1) over 1 <= i < j <= a (Proctor).
Factorials TcppNumber(Sides box) {
  Factorials number;
  for (int64_t j = 1; j <= box.a; ++j) {
    number.Times({box.c + 2 * j - 2, j - 1}, {box.c + j - 1, 2 * j - 2});
  }
  return number;
}

// What each does to the cube (i, j, k) of a pile. A complement also swaps full and empty.
enum Generator : unsigned {
  kTranspose = 1,            // (j, i, k)
  kRotate = 2,               // (j, k, i)
  kComplement = 4,           // (A - 1 - i, B - 1 - j, C - 1 - k)
  kTransposeComplement = 8,  // (B - 1 - j, A - 1 - i, C - 1 - k)
};

struct BoxClass {
  std::string_view name, adjectives;
  unsigned generators;
  std::string_view rank;  // empty if there is no lattice
  Factorials (*count)(Sides);
  QProduct (*by_rank)(Sides);

  bool Has(unsigned some) const { return (generators & some) != 0; }
};

constexpr std::string_view kOrbits = "the number of orbits of cubes";

constexpr BoxClass kClasses[] = {
    {"spp", "symmetric", kTranspose, kOrbits, nullptr, SppByRank},
    {"cspp", "cyclically symmetric", kRotate, kOrbits, [](Sides box) { return CsppNumber(box.a); }},
    {"tspp", "totally symmetric", kTranspose | kRotate, kOrbits, nullptr, TsppByRank},
    {"scpp", "self-complementary", kComplement, "", ScppNumber},
    {"tcpp", "transpose-complementary", kTransposeComplement,
     "the sum of the parts (i, j) with i + j >= A, counting from 0", TcppNumber},
    {"sscpp", "symmetric self-complementary", kTranspose | kTransposeComplement,
     "the sum of the parts (i, j) with i + j >= A and i >= j, counting from 0",
     [](Sides box) { return BoxNumber(box.a / 2, box.a - box.a / 2, box.c / 2); }},
    {"cstcpp", "cyclically symmetric transpose-complementary", kRotate | kTransposeComplement,
     "the sum of the parts (i, j) with i, j >= A/2, counting from 0",
     [](Sides box) { return CstcppNumber(box.a / 2); }},
    {"csscpp", "cyclically symmetric self-complementary", kRotate | kComplement, "",
     [](Sides box) { return AsmNumber(box.a / 2).Times(AsmNumber(box.a / 2)); }},
    {"tsscpp", "totally symmetric self-complementary", kTranspose | kRotate | kTransposeComplement,
     "the sum of the parts (i, j) with i >= j >= A/2, counting from 0",
     [](Sides box) { return AsmNumber(box.a / 2); }},
};

std::vector<Symmetry> GeneratorsOf(const BoxClass& record, Sides box) {
  const int c = box.c, last_row = box.a + c, last_col = box.b + c;
  std::vector<Symmetry> generators;
  const auto add = [&](Generator generator, std::function<GridPoint(GridPoint)> image) {
    if (record.Has(generator)) generators.push_back({std::move(image), generator >= kComplement});
  };
  add(kTranspose, [](GridPoint p) { return GridPoint{p.col, p.row}; });
  add(kRotate, [=](GridPoint p) { return GridPoint{p.col - p.row + c, 2 * c - p.row}; });
  add(kComplement, [=](GridPoint p) { return GridPoint{last_row - p.row, last_col - p.col}; });
  add(kTransposeComplement, [=](GridPoint p) {
    return GridPoint{last_col - p.col, last_row - p.row};
  });
  return generators;
}

void CheckSides(const BoxClass& record, Sides box) {
  const auto refuse = [&](std::string_view why) {
    throw InputError(fmt::format("a {} x {} x {} box has no class {}: {}", box.a, box.b, box.c,
                                 record.name, why));
  };
  if (record.Has(kRotate) && (box.a != box.b || box.b != box.c)) {
    refuse("the symmetry permutes the three axes, so A, B and C must be equal");
  }
  if (record.Has(kTranspose | kTransposeComplement) && box.a != box.b) {
    refuse("the symmetry swaps rows and columns, so A and B must be equal");
  }
}

std::optional<std::string> WhyNoPiles(const BoxClass& record, Sides box) {
  if (record.Has(kComplement) && (box.a & box.b & box.c & 1) != 0) {
    return "a self-complementary pile fills half of the box, whose volume is odd";
  }
  if (record.Has(kTransposeComplement) && box.a > 0 && box.c % 2 != 0) {
    return "each part on the antidiagonal would be half of C, which is odd";
  }
  return std::nullopt;
}

// The tilings that a group of rotations leaves unchanged. A vertex is an orbit of triangles, and a
// tile is an orbit of lozenges, which goes by the name of its last.
class OnQuotientGraph final : public Model, AsDimers, Tiles, Surface {
 public:
  OnQuotientGraph(Spec spec, SymmetryClass symmetry, std::shared_ptr<const LozengeModel> whole,
                  std::function<DirectAlgorithm()> direct)
      : Model(std::move(spec), whole->shape()),
        class_(std::move(symmetry)),
        whole_(std::move(whole)) {
    parts_.why_no_heights = "self-complementary plane partitions without a mirror are no lattice";
    if (this->spec().law.q || this->spec().law.rank) {
      throw InputError("there is no rank, because " + parts_.why_no_heights);
    }
    parts_.dimers = this;
    parts_.tiles = this;
    parts_.surface = this;
    parts_.direct = std::move(direct);
    OfferCount([this](const Budget& budget) {
      return class_.why_empty ? mpz_class(0) : class_.count(budget);
    });
  }

  std::vector<Fact> Describe() const override { return {{"objects", class_.objects}}; }
  std::optional<std::string> WhyEmpty() const override { return class_.why_empty; }

  double GraphBytes() const override { return 2 * whole_->LatticeBytes(); }
  const DimerView& view() const override {
    return dimers_.Get([this] {
      Graph graph;
      graph.labels.resize(quotient().vertices);
      graph.edges = quotient().edges;
      return DimerView{PlaneGraph::Embed(graph)};
    });
  }

  Object FromMatching(const Matching& matching) const override {
    const std::vector<int32_t>& edge_of = quotient().edge_of;
    std::vector<bool> matched(quotient().edges.size());
    for (const int32_t edge : matching) matched[edge] = true;
    return whole_->FromMatching(Select(
        whole_->TileCount(), whole_->TileCount(),
        [&](int32_t lozenge) { return edge_of[lozenge] != kNoEdge && matched[edge_of[lozenge]]; }));
  }

  Matching ToMatching(const Object& parts) const override {
    const Quotient& orbits = quotient();
    Matching matching;
    for (const int32_t lozenge : whole_->ToMatching(parts)) {
      const int32_t edge = orbits.edge_of[lozenge];
      if (orbits.lozenge_of[edge] == lozenge) matching.push_back(edge);
    }
    return matching;
  }

  int32_t TileCount() const override { return static_cast<int32_t>(quotient().edges.size()); }
  Tile TileAt(int32_t edge) const override { return whole_->TileAt(quotient().lozenge_of[edge]); }
  std::vector<int32_t> TilesOf(const Object& parts) const override { return ToMatching(parts); }
  std::optional<LinearForm> TileForm(int32_t) const override { return std::nullopt; }

  std::vector<GridPoint> HeightPoints() const override { return whole_->HeightPoints(); }
  std::vector<int32_t> HeightsOf(const Object& parts) const override { return parts; }

 private:
  using Lozenge = LozengeModel::Lozenge;
  static constexpr int32_t kNoEdge = -1;

  struct Quotient {
    Vertex vertices = 0;
    std::vector<Edge> edges;
    std::vector<int32_t> lozenge_of;  // by edge
    std::vector<int32_t> edge_of;     // by lozenge; kNoEdge if no symmetric tiling has it
  };

  const Quotient& quotient() const {
    return quotient_.Get([this] { return BuildQuotient(); });
  }

  int32_t ImageOf(int32_t lozenge, const Symmetry& symmetry) const {
    const std::vector<Lozenge>& all = whole_->lozenges();
    GridPoint start = symmetry.image(all[lozenge].at), end = symmetry.image(all[lozenge].end());
    if (end < start) std::swap(start, end);
    const Lozenge image = {start, start.row == end.row   ? LozengeModel::kRight
                                  : start.col == end.col ? LozengeModel::kDown
                                                         : LozengeModel::kDiagonal};
    return static_cast<int32_t>(std::ranges::lower_bound(all, image) - all.begin());
  }

  Quotient BuildQuotient() const {
    const PlaneGraph& honeycomb = whole_->view().graph;
    const std::vector<Symmetry>& generators = class_.generators;
    const std::vector<int32_t> last_lozenge =
        LastOfOrbits(whole_->TileCount(), generators.size(),
                     [&](size_t g, int32_t lozenge) { return ImageOf(lozenge, generators[g]); });
    // The half turn swaps the two kinds of triangle, and so the two darts of an edge.
    const std::vector<int32_t> last_triangle =
        LastOfOrbits(honeycomb.vertices(), generators.size(), [&](size_t g, Vertex v) {
          const Dart d = honeycomb.out(v)[0];
          return honeycomb.tail(2 * ImageOf(d / 2, generators[g]) +
                                (d + generators[g].reverses) % 2);
        });

    Quotient orbits;
    std::vector<Vertex> vertex_of(honeycomb.vertices());
    for (Vertex v = 0; v < honeycomb.vertices(); ++v) {
      if (last_triangle[v] == v) vertex_of[v] = orbits.vertices++;
    }
    orbits.edge_of.assign(last_lozenge.size(), kNoEdge);
    for (int32_t lozenge = 0; lozenge < std::ssize(last_lozenge); ++lozenge) {
      if (last_lozenge[lozenge] != lozenge) continue;
      const auto [one, other] = honeycomb.edges()[lozenge];
      Edge edge = {vertex_of[last_triangle[one]], vertex_of[last_triangle[other]]};
      // There is at most one loop, at the centre. If it is a lozenge that turns into itself, it
      // covers just one vertex, so every tiling has it if the vertices are odd, and else none.
      if (edge.u == edge.v) {
        if (class_.why_empty || orbits.vertices % 2 == 0) continue;
        edge.v = orbits.vertices++;
      }
      orbits.edge_of[lozenge] = static_cast<int32_t>(orbits.edges.size());
      orbits.edges.push_back(edge);
      orbits.lozenge_of.push_back(lozenge);
    }
    for (size_t i = 0; i < last_lozenge.size(); ++i) {
      orbits.edge_of[i] = orbits.edge_of[last_lozenge[i]];
    }
    return orbits;
  }

  SymmetryClass class_;
  std::shared_ptr<const LozengeModel> whole_;
  Lazy<Quotient> quotient_;
  Lazy<DimerView> dimers_;
};

}  // namespace

std::unique_ptr<Model> SymmetricBox(Spec spec, std::shared_ptr<const LozengeModel> whole) {
  const BoxClass& record = FindSymmetry(spec, kClasses);
  const Sides box = {static_cast<int>(spec.sizes[0]), static_cast<int>(spec.sizes[1]),
                     static_cast<int>(spec.sizes[2])};
  CheckSides(record, box);
  SymmetryClass symmetry;
  symmetry.generators = GeneratorsOf(record, box);
  symmetry.objects = fmt::format("{} {}", record.adjectives, whole->Describe()[0].value);
  symmetry.rank = record.rank;
  symmetry.why_empty = WhyNoPiles(record, box);
  if (record.by_rank != nullptr) {
    symmetry.by_rank = [&record, box] { return record.by_rank(box); };
  } else {
    symmetry.count = [&record, box](const Budget& budget) {
      return record.count(box).Value(budget);
    };
  }
  if (record.rank.empty()) {
    std::function<DirectAlgorithm()> direct;
    if (!record.Has(kRotate)) {
      direct = [box] { return direct::ForSelfComplementaryBox({box.a, box.b, box.c}); };
    }
    return std::make_unique<OnQuotientGraph>(std::move(spec), std::move(symmetry), std::move(whole),
                                             std::move(direct));
  }
  return OnFundamentalDomain(std::move(spec), std::move(symmetry), whole,
                             [whole] { return whole->Points(); });
}

}  // namespace birkhoff
