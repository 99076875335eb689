#include "src/model/conditions/conditioned.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <functional>
#include <span>
#include <unordered_map>
#include <utility>

#include "src/base/error.h"
#include "src/base/watch.h"
#include "src/formats/text/escape.h"
#include "src/graph/blossoms.h"
#include "src/model/conditions/sublattice.h"

namespace birkhoff {
namespace {

// That every object has a tile, or that none has.
struct Demand {
  std::string_view name;
  bool present;
  int32_t tile = -1;
  Window window;  // if the model has heights
};

// "a", "a and b", "a, b and c".
std::string ListInWords(const std::vector<std::string>& items) {
  std::string list;
  for (size_t i = 0; i < items.size(); ++i) {
    list += (i == 0 ? "" : i + 1 == items.size() ? " and " : ", ") + items[i];
  }
  return list;
}

std::string ListTiles(const std::vector<std::string>& names, size_t most) {
  if (names.size() > most) return fmt::format("{} given tiles", names.size());
  std::vector<std::string> quoted;
  for (const std::string& name : names) quoted.push_back(Quoted(name));
  return ListInWords(quoted);
}

// A name whatever its case, its punctuation and the order of its words.
std::vector<std::string> Gist(std::string_view name) {
  std::vector<std::string> words(1);
  int depth = 0;
  for (const unsigned char c : name) {
    if (c == '[' || c == '(') {
      ++depth;
      words.emplace_back();
    } else if (c == ']' || c == ')') {
      --depth;
      words.emplace_back();
    } else if (depth <= 0 && (c == ' ' || c == '\t' || c == ',')) {
      words.emplace_back();
    } else if (c != ' ') {
      words.back() += static_cast<char>(std::tolower(c));
    }
  }
  std::erase(words, "");
  std::ranges::sort(words);
  return words;
}

[[noreturn]] void RefuseName(const Tiles& tiles, std::string_view name) {
  const int32_t count = tiles.TileCount();
  std::string hint = count == 0 ? "this model has none"
                                : "tiles are spelled as `stats` prints them, such as " +
                                      Quoted(tiles.TileAt(count / 2).name);
  const std::vector<std::string> gist = Gist(name);
  for (int32_t tile = 0; tile < count; ++tile) {
    Watch::Tick();
    const std::string other = tiles.TileAt(tile).name;
    if (Gist(other) != gist) continue;
    hint = "did you mean " + Quoted(other) + "?";
    break;
  }
  throw NoSuchTile(fmt::format("there is no tile {}; {}", Quoted(name), hint), name);
}

void FindTiles(const Tiles& tiles, std::vector<Demand>& demands) {
  std::unordered_map<std::string_view, int32_t> numbers;
  for (const Demand& demand : demands) numbers.emplace(demand.name, -1);
  for (int32_t tile = 0, count = tiles.TileCount(); tile < count; ++tile) {
    Watch::Tick();
    const auto found = numbers.find(tiles.TileAt(tile).name);
    if (found == numbers.end() || std::exchange(found->second, tile) < 0) continue;
    // As with the edges from "a" to "b c" and from "a b" to "c".
    throw InputError(fmt::format("two tiles are spelled {}; take the spaces out of the labels",
                                 Quoted(found->first)));
  }
  for (Demand& demand : demands) {
    demand.tile = numbers[demand.name];
    if (demand.tile < 0) RefuseName(tiles, demand.name);
  }
}

// A graph whose perfect matchings are those of a whole graph that meet the demands.
struct Subgraph {
  DimerView view;
  Matching padding;  // the edges after those of the whole, which are in every matching
};

// Tile i has to stay edge i. So the deleted edges are moved to a path of their own, where they
// alternate with new edges: the path's only perfect matching takes none of them.
Subgraph DeleteEdges(const DimerView& dimers, std::span<const Demand> demands) {
  const PlaneGraph& whole = dimers.graph;
  std::vector<bool> deleted(whole.edges().size());
  for (const Demand& demand : demands) {
    if (!demand.present) {
      deleted[demand.tile] = true;
      continue;
    }
    for (const Vertex end : {whole.tail(2 * demand.tile), whole.head(2 * demand.tile)}) {
      for (const Dart d : whole.out(end)) {
        if (d / 2 != demand.tile) deleted[d / 2] = true;
      }
    }
  }
  Graph graph{.edges = whole.edges()};
  Matching padding;
  Vertex vertices = whole.vertices();
  const auto pad = [&] {
    padding.push_back(static_cast<int32_t>(graph.edges.size()));
    graph.edges.push_back({vertices, vertices + 1});
    vertices += 2;
  };
  pad();
  for (size_t e = 0; e < deleted.size(); ++e) {
    if (!deleted[e]) continue;
    graph.edges[e] = {vertices - 1, vertices};
    pad();
  }
  graph.labels.resize(vertices);
  DimerView view{PlaneGraph::Embed(graph), dimers.weights, dimers.scale};
  if (!view.weights.empty()) view.weights.resize(graph.edges.size(), 1);
  return {std::move(view), std::move(padding)};
}

using Feasible = std::function<bool(std::span<const Demand>)>;

// Names demands that conflict, none of which can be spared. Requires that all of them together
// conflict. The shortest prefix that conflicts with those found so far must end in another culprit.
std::string NameConflict(std::span<const Demand> suspects, const Feasible& feasible) {
  constexpr size_t kMostNamed = 12;
  std::vector<Demand> culprits;
  bool complete = false;
  while (!complete && culprits.size() < kMostNamed) {
    size_t harmless = 0, enough = suspects.size();
    while (enough - harmless > 1) {
      const size_t middle = (harmless + enough) / 2;
      std::vector<Demand> tried = culprits;
      tried.insert(tried.end(), suspects.begin(), suspects.begin() + std::ptrdiff_t(middle));
      (feasible(tried) ? harmless : enough) = middle;
    }
    culprits.insert(culprits.begin(), suspects[harmless]);
    suspects = suspects.first(harmless);
    complete = suspects.empty() || !feasible(culprits);
  }
  if (culprits.size() == 1) {
    return fmt::format("the tile {} is in {} object", Quoted(culprits[0].name),
                       culprits[0].present ? "no" : "every");
  }
  std::vector<std::string> had, lacked, clauses;
  for (const Demand& demand : culprits) (demand.present ? had : lacked).emplace_back(demand.name);
  if (!had.empty()) clauses.push_back("has " + ListTiles(had, kMostNamed));
  if (!lacked.empty()) clauses.push_back("lacks " + ListTiles(lacked, kMostNamed));
  return fmt::format("the conditions conflict: no object {}{}", ListInWords(clauses),
                     complete ? "" : " and meets the other conditions too");
}

class Conditioned final : public Model, AsHeights, AsDimers, Tiles, Surface {
 public:
  Conditioned(std::unique_ptr<Model> whole, Spec spec)
      : Model(std::move(spec), whole->shape()), whole_(std::move(whole)) {
    parts_.tiles = this;
    if (whole_->dimers() != nullptr) parts_.dimers = this;
    if (whole_->surface() != nullptr) parts_.surface = this;
    if (whole_->heights() != nullptr) {
      parts_.heights = this;
    } else {
      parts_.why_no_heights = whole_->WhyNoLattice();
    }
    parts_.direct = [] {
      return DirectAlgorithm{.why_not = "no direct algorithm can require or forbid tiles"};
    };
    constexpr double kSmall = 0x1p26;
    if (BytesToBuild() < kSmall && !whole_->WhyEmpty()) demands();
  }

  std::vector<Fact> Describe() const override {
    constexpr size_t kMostListed = 8;
    std::vector<Fact> facts = whole_->Describe();
    const auto add = [&](const char* name, const std::vector<std::string>& tiles) {
      if (!tiles.empty()) facts.push_back({name, ListTiles(tiles, kMostListed)});
    };
    add("required", spec().require);
    add("forbidden", spec().forbid);
    if (const LatticeView* part = Model::lattice()) {
      facts.push_back(
          {"ranks that remain", fmt::format("from {} to {}", part->grading.bottom,
                                            part->grading.RankOf(part->lattice.Top()))});
    }
    return facts;
  }

  std::optional<std::string> WhyEmpty() const override {
    return why_empty_.Get([this]() -> std::optional<std::string> {
      if (auto why = whole_->WhyEmpty()) return why;
      if (heights() != nullptr ? sublattice().has_value() : CanMeet(demands())) return std::nullopt;
      return NameConflict(demands(), [this](auto some) { return CanMeet(some); });
    });
  }

  std::optional<int64_t> RankOf(const Object& object) const override {
    return whole_->RankOf(object);
  }
  std::optional<int64_t> TopRank() const override { return whole_->TopRank(); }

 private:
  // A sublattice or a subgraph takes less than the whole, which is built first and stays.
  double GraphBytes() const override { return 1.5 * whole_->dimers()->GraphBytes(); }
  double LatticeBytes() const override { return 1.5 * whole_->heights()->LatticeBytes(); }
  const LatticeView* lattice() const override {
    return sublattice() ? &sublattice()->view : nullptr;
  }
  Object FromState(const State& state) const override {
    return whole_->heights()->FromState(lattice()->lattice.Expand(state));
  }
  State ToState(const Object& object) const override {
    return lattice()->lattice.Reduce(whole_->heights()->ToState(object));
  }

  const DimerView& view() const override { return subgraph().view; }
  Object FromMatching(const Matching& matching) const override {
    const auto edges = static_cast<int32_t>(whole_->dimers()->view().graph.edges().size());
    return whole_->dimers()->FromMatching(
        Matching(matching.begin(), std::ranges::lower_bound(matching, edges)));
  }
  Matching ToMatching(const Object& object) const override {
    const Matching& padding = subgraph().padding;
    Matching matching = whole_->dimers()->ToMatching(object);
    matching.insert(matching.end(), padding.begin(), padding.end());
    return matching;
  }

  int32_t TileCount() const override { return whole_->TileCount(); }
  Tile TileAt(int32_t tile) const override { return whole_->tiles()->TileAt(tile); }
  std::vector<int32_t> TilesOf(const Object& object) const override {
    return whole_->tiles()->TilesOf(object);
  }
  std::optional<LinearForm> TileForm(int32_t tile) const override {
    return Restricted(whole_->tiles()->TileForm(tile));
  }

  std::vector<GridPoint> HeightPoints() const override { return whole_->HeightPoints(); }
  std::vector<int32_t> HeightsOf(const Object& object) const override {
    return whole_->surface()->HeightsOf(object);
  }
  std::optional<LinearForm> HeightForm(int32_t point) const override {
    return Restricted(whole_->surface()->HeightForm(point));
  }
  // Only heights that have no forms are sums of tiles. Others may owe their means to the whole law.
  std::optional<std::vector<double>> MeanHeights(const std::vector<double>& tiles) const override {
    if (HeightPoints().empty() || whole_->surface()->HeightForm(0)) return std::nullopt;
    return whole_->surface()->MeanHeights(tiles);
  }

  std::optional<LinearForm> Restricted(const std::optional<LinearForm>& form) const {
    if (!form || Model::lattice() == nullptr) return std::nullopt;
    return sublattice()->Restricted(*form);
  }

  const std::vector<Demand>& demands() const {
    return demands_.Get([this] {
      std::vector<Demand> demands;
      for (const std::string& name : spec().require) demands.push_back({name, true});
      for (const std::string& name : spec().forbid) demands.push_back({name, false});
      FindTiles(*whole_->tiles(), demands);
      if (whole_->lattice() == nullptr) return demands;
      for (Demand& demand : demands) {
        Watch::Tick();
        const std::optional<Window> window =
            WindowFor(whole_->lattice()->lattice, *whole_->tiles(), demand.tile, demand.present);
        if (!window) {
          throw InputError(fmt::format(
              "the tile {} cannot be {}: that is no bound on a height or on a difference of two",
              Quoted(demand.name), demand.present ? "required" : "forbidden"));
        }
        demand.window = *window;
      }
      return demands;
    });
  }

  std::optional<HeightLattice> StatesThatMeet(std::span<const Demand> demands) const {
    std::vector<Window> windows;
    for (const Demand& demand : demands) windows.push_back(demand.window);
    return Restrict(whole_->lattice()->lattice, windows);
  }

  bool CanMeet(std::span<const Demand> demands) const {
    Watch::Check();
    if (heights() != nullptr) return StatesThatMeet(demands).has_value();
    const PlaneGraph graph = DeleteEdges(whole_->dimers()->view(), demands).view.graph;
    return std::ranges::count(Blossoms(graph).mates(), kSingle) == 0;
  }

  const std::optional<Sublattice>& sublattice() const {
    return sublattice_.Get([this]() -> std::optional<Sublattice> {
      if (whole_->lattice() == nullptr) return std::nullopt;
      std::optional<HeightLattice> part = StatesThatMeet(demands());
      if (!part) return std::nullopt;
      return Sublattice(*whole_->lattice(), *std::move(part));
    });
  }

  const Subgraph& subgraph() const {
    return subgraph_.Get([this] { return DeleteEdges(whole_->dimers()->view(), demands()); });
  }

  std::unique_ptr<const Model> whole_;
  Lazy<std::vector<Demand>> demands_;
  Lazy<std::optional<Sublattice>> sublattice_;
  Lazy<Subgraph> subgraph_;
  Lazy<std::optional<std::string>> why_empty_;
};

}  // namespace

std::unique_ptr<Model> Condition(std::unique_ptr<Model> whole, Spec spec) {
  if (whole->tiles() == nullptr) {
    throw InputError(spec.family + " has no tiles to require or forbid");
  }
  return std::make_unique<Conditioned>(std::move(whole), std::move(spec));
}

std::string DescribeConditions(const Spec& spec) {
  constexpr size_t kMostListed = 2;
  std::string text;
  if (!spec.require.empty()) text += ", with " + ListTiles(spec.require, kMostListed);
  if (!spec.forbid.empty()) text += ", without " + ListTiles(spec.forbid, kMostListed);
  return text;
}

}  // namespace birkhoff
