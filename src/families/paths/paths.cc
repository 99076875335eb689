// Lattice paths between a lowest and a highest path. Each letter has a rise of 0, 1 or 2, and the
// height at time t adds up the rises of the first t letters.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>

#include "src/base/error.h"
#include "src/families/family.h"
#include "src/families/paths/counts.h"
#include "src/methods/direct/algorithms.h"
#include "src/model/conditions/sublattice.h"
#include "src/model/lattice_model.h"

namespace birkhoff {
namespace {

struct Steps {
  std::string_view alphabet;
  std::string_view letters;    // by rise
  int stride;                  // a letter's place in the alphabet is its rise times this
  int drift;                   // the height that users see changes by that place minus this
  std::array<Point, 3> moves;  // in a picture, by that place

  int kinds() const { return static_cast<int>(letters.size()); }
};
constexpr std::array<Point, 3> kSlopes = {{{1, -1}, {1, 0}, {1, 1}}};
constexpr Steps kEastNorth = {"EN", "EN", 1, 0, {{{1, 0}, {0, 1}}}};
constexpr Steps kDownUp = {"DFU", "DU", 2, 1, kSlopes};
constexpr Steps kDownFlatUp = {"DFU", "DFU", 1, 1, kSlopes};

struct Corridor {
  Steps steps;
  Heights lowest, highest;  // by time
  std::string objects, area;
  std::optional<std::string> why_empty;
  // At most one closed form: by rank, or only for the number of paths.
  std::function<QProduct()> by_rank;
  std::function<mpz_class(const Budget&)> count;
  std::function<DirectAlgorithm(const Law&)> direct;  // may be unset
};

// All paths of `length` steps that rise by `total`.
Corridor FreeCorridor(const Spec& spec, Steps steps, double length, int64_t total) {
  CheckLimit(spec, length, "steps", kMaxModelSize);
  Corridor corridor{steps};
  const int64_t end = static_cast<int64_t>(length), steepest = steps.kinds() - 1;
  for (int64_t t = 0; t <= end; ++t) {
    corridor.lowest.push_back(
        static_cast<Height>(std::max<int64_t>(0, total - steepest * (end - t))));
    corridor.highest.push_back(static_cast<Height>(std::min(steepest * t, total)));
  }
  return corridor;
}

class Paths final : public LatticeModel, public TilesAsWindows, Surface {
 public:
  Paths(Spec spec, Corridor corridor)
      : LatticeModel(std::move(spec), {.kind = Shape::Kind::kWord,
                                       .alphabet = std::string(corridor.steps.alphabet)}),
        corridor_(std::move(corridor)),
        steps_(corridor_.steps),
        length_(static_cast<int>(corridor_.lowest.size()) - 1) {
    parts_.surface = this;
    if (corridor_.by_rank) OfferProduct(corridor_.by_rank);
    if (corridor_.count) OfferCount(corridor_.count);
    if (corridor_.direct) parts_.direct = [this] { return corridor_.direct(this->spec().law); };
  }

  std::vector<Fact> Describe() const override {
    return {{"objects", corridor_.objects},
            {"rank", "the area above the lowest path, in " + corridor_.area}};
  }
  std::optional<std::string> WhyEmpty() const override { return corridor_.why_empty; }

  double LatticeBytes() const override { return 110.0 * length_; }
  int64_t Sites() const override {
    return std::inner_product(corridor_.lowest.begin(), corridor_.lowest.end(),
                              corridor_.highest.begin(), int64_t{0}, std::plus(), std::less());
  }

  Object FromState(const State& state) const override {
    const HeightLattice& lattice = height_lattice();
    Object word(length_);
    for (int t = 0, before = 0; t < length_; ++t) {
      const Height after = lattice.HeightOf(state, t + 1);
      word[t] = steps_.stride * (after - std::exchange(before, after));
    }
    return word;
  }
  State ToState(const Object& word) const override { return height_lattice().Reduce(Rises(word)); }

  std::optional<int64_t> RankOf(const Object& word) const override { return Area(Rises(word)); }
  std::optional<int64_t> TopRank() const override {
    if (corridor_.why_empty) return std::nullopt;
    return Area(corridor_.highest);
  }

  int32_t TileCount() const override { return length_ * steps_.kinds(); }
  Tile TileAt(int32_t tile) const override {
    const int t = tile / steps_.kinds();
    const std::string_view letter = steps_.letters.substr(tile % steps_.kinds(), 1);
    return {fmt::format("{} {}", letter, t), letter, GridPoint{0, t}};
  }
  std::vector<int32_t> TilesOf(const Object& word) const override {
    std::vector<int32_t> tiles(length_);
    for (int t = 0; t < length_; ++t) tiles[t] = t * steps_.kinds() + word[t] / steps_.stride;
    return tiles;
  }
  // Among three letters, the mean rise does not give the probability of each.
  std::optional<LinearForm> TileForm(int32_t tile) const override {
    if (steps_.kinds() != 2 || corridor_.why_empty) return std::nullopt;
    const int t = tile / 2, rise = tile % 2, sign = 2 * rise - 1;
    return LinearForm{1 - rise}
        .AddHeight(height_lattice(), t + 1, sign)
        .AddHeight(height_lattice(), t, -sign);
  }
  Window WindowOf(int32_t tile) const override {
    const HeightLattice& lattice = height_lattice();
    const int t = tile / steps_.kinds();
    const Height rise = tile % steps_.kinds() - (lattice.bottom_of(t + 1) - lattice.bottom_of(t));
    return {lattice.site_of(t + 1), lattice.site_of(t), rise, rise};
  }

  std::vector<GridPoint> HeightPoints() const override { return AllPoints(1, length_ + 1); }
  std::vector<int32_t> HeightsOf(const Object& word) const override {
    std::vector<int32_t> seen(length_ + 1);
    for (int t = 0; t < length_; ++t) seen[t + 1] = seen[t] + word[t] - steps_.drift;
    return seen;
  }
  std::optional<LinearForm> HeightForm(int32_t t) const override {
    if (corridor_.why_empty) return std::nullopt;
    return LinearForm{-int64_t{t} * steps_.drift}.AddHeight(height_lattice(), t, steps_.stride);
  }

 private:
  Heights Rises(const Object& word) const {
    Heights rises(length_ + 1);
    for (int t = 0; t < length_; ++t) rises[t + 1] = rises[t] + word[t] / steps_.stride;
    return rises;
  }

  int64_t Area(const Heights& path) const { return Rank(path) - Rank(corridor_.lowest); }

  std::optional<LatticeView> BuildLattice() const override {
    if (corridor_.why_empty) return std::nullopt;
    HeightSystem system{corridor_.lowest, corridor_.highest};
    for (int t = 0; t < length_; ++t) Confine(system, t + 1, t, 0, steps_.kinds() - 1);
    return ViewOf(std::move(system));
  }

  Corridor corridor_;
  Steps steps_;
  int length_;
};

Heights BoundingPath(const std::string& word, std::string_view which, int64_t east, int64_t north) {
  if (const size_t bad = word.find_first_not_of("EN"); bad != std::string::npos) {
    throw InputError(fmt::format("letter {} of the {} path is neither E nor N", bad + 1, which));
  }
  Heights path = {0};
  for (const char letter : word) path.push_back(path.back() + (letter == 'N'));
  if (path.back() != north || std::ssize(word) != east + north) {
    throw InputError(fmt::format("the {} path has {} east and {} north steps, not {} and {}", which,
                                 std::ssize(word) - path.back(), path.back(), east, north));
  }
  return path;
}

Corridor PathsCorridor(const Spec& spec) {
  const int64_t a = spec.sizes[0], b = spec.sizes[1];
  Corridor corridor = FreeCorridor(spec, kEastNorth, static_cast<double>(a) + b, b);
  corridor.objects = fmt::format("paths of {} east and {} north steps", a, b);
  corridor.area = "unit squares";
  if (spec.lower) corridor.lowest = BoundingPath(*spec.lower, "lower", a, b);
  if (spec.upper) corridor.highest = BoundingPath(*spec.upper, "upper", a, b);
  if (spec.lower || spec.upper) {
    corridor.objects += " between two paths";
  } else {
    corridor.by_rank = [a, b] { return MacMahon(a, b, 1); };
    corridor.direct = std::bind_front(direct::ForPaths, a, b);
  }
  const auto above =
      std::ranges::mismatch(corridor.lowest, corridor.highest, std::less_equal()).in1;
  if (above != corridor.lowest.end()) {
    corridor.why_empty = fmt::format("the lower path is above the upper path after step {}",
                                     above - corridor.lowest.begin());
  }
  return corridor;
}

Corridor DyckCorridor(const Spec& spec) {
  const int64_t n = spec.sizes[0];
  Corridor corridor = FreeCorridor(spec, kDownUp, 2.0 * n, n);
  for (Height t = 0; t <= 2 * n; ++t) corridor.lowest[t] = (t + 1) / 2;
  corridor.objects = fmt::format("Dyck paths of {} steps", 2 * n);
  corridor.area = "diamonds (a valley DU turned into a peak UD adds one)";
  corridor.count = [n](const Budget&) { return Catalan(n); };
  corridor.direct = std::bind_front(direct::ForDyck, n);
  return corridor;
}

Corridor MotzkinCorridor(const Spec& spec) {
  const int64_t n = spec.sizes[0];
  Corridor corridor = FreeCorridor(spec, kDownFlatUp, n, n);
  std::iota(corridor.lowest.begin(), corridor.lowest.end(), 0);
  corridor.objects = fmt::format("Motzkin paths of {} steps", n);
  corridor.area = "unit squares";
  corridor.count = [n](const Budget& budget) { return Motzkin(n, budget); };
  corridor.direct = std::bind_front(direct::ForMotzkin, n);
  return corridor;
}

Corridor TrinomialCorridor(const Spec& spec) {
  const int64_t n = spec.sizes[0], k = spec.sizes[1];
  CheckLimit(spec, n, "steps", kMaxModelSize);
  const bool reachable = -n <= k && k <= n;
  Corridor corridor = FreeCorridor(spec, kDownFlatUp, n, reachable ? n + k : 0);
  corridor.objects = fmt::format("paths of {} steps up, flat or down that end at height {}", n, k);
  corridor.area = "unit squares";
  corridor.count = [n, k](const Budget& budget) { return Trinomial(n, k, budget); };
  corridor.direct = std::bind_front(direct::ForTrinomial, n, k);
  if (!reachable) corridor.why_empty = fmt::format("{} steps cannot reach height {}", n, k);
  return corridor;
}

template <Corridor (*kCorridor)(const Spec&)>
Family FamilyOfPaths(Family family) {
  family.build = [](Spec spec) -> std::unique_ptr<Model> {
    Corridor corridor = kCorridor(spec);
    return std::make_unique<Paths>(std::move(spec), std::move(corridor));
  };
  family.geometry = [](const Spec& spec) -> Geometry {
    const Corridor corridor = kCorridor(spec);
    const auto word_of = [&](const Heights& path) {
      Object word;
      for (size_t t = 1; t < path.size(); ++t)
        word.push_back(corridor.steps.stride * (path[t] - path[t - 1]));
      return word;
    };
    return geometry::Path{corridor.steps.moves, word_of(corridor.lowest),
                          word_of(corridor.highest)};
  };
  return family;
}

}  // namespace

Family PathsFamily() {
  return FamilyOfPaths<PathsCorridor>(
      {"paths", "paths of A east and B north steps", {{"A"}, {"B"}}, kBoundingPaths});
}

Family DyckFamily() {
  return FamilyOfPaths<DyckCorridor>({"dyck", "Dyck paths of 2N steps", {{"N"}}});
}

Family MotzkinFamily() {
  return FamilyOfPaths<MotzkinCorridor>({"motzkin", "Motzkin paths of N steps", {{"N"}}});
}

Family TrinomialFamily() {
  return FamilyOfPaths<TrinomialCorridor>({"trinomial",
                                           "paths of N steps up, flat or down that end at height K",
                                           {{"N"}, {"K", Size::kInteger}}});
}

}  // namespace birkhoff
