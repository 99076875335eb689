// The integer solutions of the user's own bounds and differences. Node v is variable v.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "src/base/error.h"
#include "src/families/family.h"
#include "src/families/heights/contradiction.h"
#include "src/model/lattice_model.h"
#include "src/model/weights.h"

namespace birkhoff {
namespace {

// Of any number in the system or in a solution. It keeps them well clear of kUnbounded.
constexpr int64_t kMaxValue = 100'000'000;
// With more than so many thresholds, statistics and audits go by the heights alone.
constexpr int64_t kMaxTiles = int64_t{1} << 22;

class Solutions final : public LatticeModel, public Surface {
 public:
  // There is a lattice, or else a reason.
  Solutions(Spec spec, std::optional<HeightLattice> lattice, std::optional<std::string> why_empty)
      : LatticeModel(std::move(spec), {.kind = Shape::Kind::kSequence, .labelled = true}),
        normal_(std::move(lattice)),
        why_empty_(std::move(why_empty)) {
    parts_.surface = this;
    for (Node v = 0; normal_ && v < normal_->nodes(); ++v) {
      const Site site = normal_->site_of(v);
      first_tile_.push_back(first_tile_.back() + (site == kFrozen ? 0 : normal_->span(site)));
    }
    if (first_tile_.back() > kMaxTiles) first_tile_ = {0};
  }

  std::vector<Fact> Describe() const override {
    return {{"objects", "integer solutions of bounds and differences"},
            {"variables", std::to_string(shape().labels.size())},
            {"differences", std::to_string(spec().inequalities.differences.size())},
            {"rank",
             "the sum of the values above the least solution; variables whose difference is fixed "
             "count as one"}};
  }

  std::optional<std::string> WhyEmpty() const override { return why_empty_; }

  Object FromState(const State& state) const override { return normal_->Expand(state); }
  State ToState(const Object& values) const override { return normal_->Reduce(values); }

  // A tile is a threshold that some solutions reach and others do not.
  int32_t TileCount() const override { return static_cast<int32_t>(first_tile_.back()); }
  Tile TileAt(int32_t tile) const override {
    const auto [v, value] = ThresholdOf(tile);
    return {fmt::format("{}{}{}", shape().labels[v], geometry::kAtLeast, value), "threshold"};
  }
  std::vector<int32_t> TilesOf(const Object& values) const override {
    std::vector<int32_t> tiles;
    for (Node v = 0; v + 1 < std::ssize(first_tile_); ++v) {
      const Height rise = values[v] - normal_->bottom_of(v);
      tiles.resize(tiles.size() + rise);
      std::iota(tiles.end() - rise, tiles.end(), static_cast<int32_t>(first_tile_[v]));
    }
    return tiles;
  }
  std::optional<LinearForm> TileForm(int32_t tile) const override {
    const auto [v, value] = ThresholdOf(tile);
    return LinearForm().AddThreshold(*normal_, v, value);
  }

  std::vector<GridPoint> HeightPoints() const override {
    return AllPoints(1, spec().graph.vertices());
  }
  std::vector<int32_t> HeightsOf(const Object& values) const override { return values; }
  std::optional<LinearForm> HeightForm(int32_t v) const override {
    return LinearForm().AddHeight(height_lattice(), v, 1);
  }

 private:
  std::pair<Node, Height> ThresholdOf(int32_t tile) const {
    const Node v = std::ranges::upper_bound(first_tile_, tile) - first_tile_.begin() - 1;
    return {v, normal_->bottom_of(v) + 1 + tile - first_tile_[v]};
  }

  // A variable's weight is raised to its value.
  std::optional<LatticeView> BuildLattice() const override {
    if (!normal_) return std::nullopt;
    LatticeView view{*normal_, std::nullopt, {{q()}}};
    const std::vector<mpq_class>& weights = spec().law.vertex_weights;
    if (weights.empty()) return view;
    double bits = 0;
    for (Node v = 0; v < normal_->nodes(); ++v) {
      bits += Bits(weights[v]) * std::abs(normal_->bottom_of(v));
    }
    CheckWeightBits(bits);
    std::vector<mpq_class> of_site(normal_->sites(), q()), at_bottom;
    for (Node v = 0; v < normal_->nodes(); ++v) {
      if (normal_->site_of(v) != kFrozen) of_site[normal_->site_of(v)] *= weights[v];
      at_bottom.push_back(Power(weights[v], normal_->bottom_of(v)));
    }
    view.weights = WeighSites(normal_->sites(), [&](Site site) { return of_site[site]; });
    view.bottom_weight = Product(std::move(at_bottom));
    return view;
  }

  std::optional<HeightLattice> normal_;
  std::optional<std::string> why_empty_;
  std::vector<int64_t> first_tile_ = {0};  // by variable, and then their number
};

Height Checked(int64_t number, const std::string& label) {
  if (-kMaxValue <= number && number <= kMaxValue) return static_cast<Height>(number);
  throw LimitError(fmt::format("'{}' involves numbers beyond the limit of {}", label, kMaxValue));
}

HeightSystem SystemOf(const Spec& spec) {
  const std::vector<std::string>& labels = spec.graph.labels;
  const auto& [bounds, differences] = spec.inequalities;
  if (bounds.size() != labels.size()) {
    throw InputError(
        fmt::format("there are {} bounds for {} labels", bounds.size(), labels.size()));
  }
  CheckLimit(spec, differences.size(), "differences", kMaxModelEdges);
  HeightSystem system;
  for (size_t v = 0; v < labels.size(); ++v) {
    const auto [lowest, highest] = bounds[v];
    system.bottom.push_back(lowest ? Checked(*lowest, labels[v]) : -kUnbounded);
    system.top.push_back(highest ? Checked(*highest, labels[v]) : kUnbounded);
  }
  for (const auto [u, v, c] : differences) {
    if (std::min(u, v) < 0 || std::max(u, v) >= std::ssize(labels)) {
      throw InputError(fmt::format("the difference ({}, {}) is out of range: there are {} labels",
                                   u, v, labels.size()));
    }
    system.links.push_back({u, v, Checked(c, labels[u])});
  }
  return system;
}

// A cycle that no bounds could mend is a slip. Bounds that are merely too tight leave no solution.
std::unique_ptr<Model> BuildHeights(Spec spec) {
  HeightSystem system = SystemOf(spec);
  const std::optional<std::string> unbounded = WhyUnbounded(spec);
  std::optional<HeightLattice> lattice;
  if (!unbounded) lattice = HeightLattice::Normalise(std::move(system));
  if (lattice) {
    const Heights lowest = lattice->Expand(lattice->Bottom());
    const Heights highest = lattice->Expand(lattice->Top());
    for (Node v = 0; v < lattice->nodes(); ++v) {
      Checked(std::max(-lowest[v], highest[v]), spec.graph.labels[v]);
    }
    return std::make_unique<Solutions>(std::move(spec), std::move(lattice), std::nullopt);
  }
  if (const std::optional<std::string> cycle = Contradiction(spec, /*with_bounds=*/false)) {
    throw InputError("this cycle is contradictory: " + *cycle);
  }
  if (unbounded) throw InputError(*unbounded);
  const std::optional<std::string> chain = Contradiction(spec, /*with_bounds=*/true);
  if (!chain) throw LimitError(fmt::format("the solutions lie beyond the limit of {}", kMaxValue));
  return std::make_unique<Solutions>(std::move(spec), std::nullopt,
                                     "these cannot all hold: " + *chain);
}

// An edge joins two variables whose difference is bounded. An outline has just these edges.
Geometry DiagramOfDifferences(const Spec& spec) {
  const auto build = [&spec](const Budget&) {
    Graph graph{spec.graph.labels, spec.graph.edges};
    for (const auto [u, v, c] : spec.inequalities.differences) {
      if (u != v) graph.edges.push_back({std::min(u, v), std::max(u, v)});
    }
    std::ranges::sort(graph.edges);
    graph.edges.erase(std::unique(graph.edges.begin(), graph.edges.end()), graph.edges.end());
    return graph;
  };
  return geometry::Diagram{
      geometry::Diagram::Marks::kValues, /*hasse=*/false, 1.0 * spec.graph.vertices(),
      1.0 * (spec.graph.edges.size() + spec.inequalities.differences.size()), build};
}

}  // namespace

Family HeightsFamily() {
  return {.name = "heights",
          .objects = "integer solutions of your own bounds and differences",
          .fields = kInequalities | kVertexWeights,
          .build = BuildHeights,
          .geometry = DiagramOfDifferences};
}

}  // namespace birkhoff
