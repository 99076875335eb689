#include "tests/families/checks.h"

#include <algorithm>
#include <set>
#include <stdexcept>

#include "src/families/family.h"
#include "src/lattice/differences.h"
#include "src/model/conditions/conditioned.h"
#include "verifiers/definitions/exact_law.h"

namespace birkhoff {
namespace {

struct Fault : std::runtime_error {
  using std::runtime_error::runtime_error;
};

void Require(bool holds, const char* claim) {
  if (!holds) throw Fault(claim);
}

void CheckLattice(const Model& model, const Definition& definition, const ExactLaw& law) {
  const LatticeView& view = *model.lattice();
  const std::vector<State> states = AllStates(view.lattice);
  Require(states.size() == law.objects().size(), "there are as many states as objects");
  Require(HasConditions(model.spec()) || model.TopRank() == Rank(view.lattice.Top()),
          "the top rank is the top state's");
  Require(model.heights()->Sites() == view.lattice.sites(), "the model knows its sites");
  for (const State& state : states) {
    const Object object = model.heights()->FromState(state);
    const std::optional<size_t> place = law.Find(object);
    Require(place.has_value(), "a state is an object");
    Require(model.heights()->ToState(object) == state, "ToState undoes FromState");
    const int64_t rank = view.grading.RankOf(state);
    Require(model.RankOf(object) == rank, "the rank is the state's");
    Require(definition.RankOf(object).value_or(rank) == rank, "the rank is as defined");
    Require(view.bottom_weight * WeightOfState(view.weights, state) == law.weights()[*place],
            "a state has its object's weight");
  }
}

// The definition's brute force also lists the perfect matchings of the model's graph.
void CheckDimers(const Model& model, const ExactLaw& law) {
  const DimerView& view = model.dimers()->view();
  Spec graph{.family = "matching", .graph = {.edges = view.graph.edges()}};
  for (Vertex v = 0; v < view.graph.vertices(); ++v)
    graph.graph.labels.push_back(std::to_string(v));
  Require(BruteForce(*Define(graph)).size() == law.objects().size(),
          "as many matchings as objects");
  Require(HasConditions(model.spec()) || model.TileCount() == std::ssize(view.graph.edges()),
          "the tiles are the edges");
  for (size_t i = 0; i < law.objects().size(); ++i) {
    const Matching matching = model.dimers()->ToMatching(law.objects()[i]);
    Require(model.dimers()->FromMatching(matching) == law.objects()[i],
            "FromMatching undoes ToMatching");
    Require(model.tiles()->TilesOf(law.objects()[i]) ==
                Matching(matching.begin(), std::ranges::lower_bound(matching, model.TileCount())),
            "an object's tiles are its matching");
    std::vector<int> met(view.graph.vertices());
    mpq_class weight = view.scale;
    for (const int32_t e : matching) {
      ++met[view.graph.edges()[e].u];
      ++met[view.graph.edges()[e].v];
      if (!view.weights.empty()) weight *= view.weights[e];
    }
    Require(std::ranges::count(met, 1) == std::ssize(met), "the matching is perfect");
    Require(weight == law.weights()[i], "a matching has its object's weight");
  }
}

void CheckFormulas(const Model& model, const ExactLaw& law) {
  if (model.formulas() == nullptr) return;
  Require(model.formulas()->total({}) == law.total(), "the formula is the total");
  if (!model.formulas()->by_rank) return;
  std::vector<mpz_class> counts(*model.TopRank() + 1);
  for (const Object& object : law.objects()) ++counts[*model.RankOf(object)];
  Require(model.formulas()->by_rank().Coefficients({}) == counts,
          "the formula by rank counts each rank");
}

// Every link joins two neighbours of the stencil.
void CheckGrid(const HeightLattice& lattice, const GridLayout& grid) {
  const auto site_at = [&](int x, int y) {
    const Node node =
        x < grid.width && y < grid.height ? grid.node_at[y * grid.width + x] : kNoNode;
    return node == kNoNode ? kFrozen : lattice.site_of(node);
  };
  std::set<std::pair<Site, Site>> near;
  for (int y = 0; y < grid.height; ++y) {
    for (int x = 0; x < grid.width; ++x) {
      const int slant = grid.stencil == Stencil::kLozenge;
      for (const Site other :
           {site_at(x + 1, y), site_at(x, y + 1), site_at(x + slant, y + slant)}) {
        near.insert({{site_at(x, y), other}, {other, site_at(x, y)}});
      }
    }
  }
  for (Site v = 0; v < lattice.sites(); ++v) {
    for (const Neighbour& n : lattice.ceilings(v)) {
      Require(near.contains({v, n.site}), "linked sites are neighbours on the grid");
    }
  }
}

void CheckObservables(const Model& model, const ExactLaw& law) {
  std::set<std::string> names;
  std::vector<LinearForm> tile_forms, height_forms;
  for (int32_t i = 0; i < model.TileCount(); ++i) {
    Require(names.insert(model.tiles()->TileAt(i).name).second, "the tiles have distinct names");
    if (const auto form = model.tiles()->TileForm(i)) tile_forms.push_back(*form);
  }
  const std::vector<GridPoint> points = model.HeightPoints();
  Require(std::ranges::is_sorted(points), "the points are in order");
  for (int32_t i = 0; i < std::ssize(points); ++i) {
    if (const auto form = model.surface()->HeightForm(i)) height_forms.push_back(*form);
  }
  const auto agree = [&](const auto& forms, const std::vector<int32_t>& values,
                         const Object& object) {
    return forms.empty() ||
           std::ranges::equal(forms, values, {},
                              [state = model.heights()->ToState(object)](const LinearForm& form) {
                                return form.At(state);
                              });
  };
  std::set<std::vector<int32_t>> seen;
  for (const Object& object : law.objects()) {
    std::vector<int32_t> tiles, heights;
    if (model.tiles()) tiles = model.tiles()->TilesOf(object);
    if (model.surface()) heights = model.surface()->HeightsOf(object);
    Require(std::ranges::is_sorted(tiles), "an object's tiles are in order");
    Require(model.TileCount() == 0 || seen.insert(tiles).second, "the tiles determine the object");
    std::vector<int32_t> present(model.TileCount());
    for (const int32_t tile : tiles) present.at(tile) = 1;
    Require(agree(tile_forms, present, object), "a tile's form is its indicator");
    Require(heights.size() == points.size(), "there is a height at each point");
    Require(agree(height_forms, heights, object), "a height's form is the height");
    if (points.empty() || !height_forms.empty() || !model.heights()) continue;
    const auto means = model.surface()->MeanHeights({present.begin(), present.end()});
    Require(means && std::ranges::equal(*means, heights), "one object's mean heights are its own");
  }
}

}  // namespace

std::vector<State> AllStates(const HeightLattice& lattice) {
  std::vector<State> states = {lattice.Bottom()};
  std::set<State> seen;
  for (size_t i = 0; i < states.size(); ++i) {
    for (Site v = 0; v < lattice.sites(); ++v) {
      if (!lattice.CanRaise(states[i], v)) continue;
      State raised = states[i];
      ++raised[v];
      if (seen.insert(raised).second) states.push_back(raised);
    }
  }
  return states;
}

std::string FirstFault(const Spec& spec) try {
  const auto model = BuildModel(spec);
  const ExactLaw law(spec, [&](const Object& object) { return model->RankOf(object); });
  Require(model->WhyEmpty().has_value() == law.objects().empty(),
          "WhyEmpty knows if there is an object");
  Require(!model->Describe().empty(), "the model describes itself");
  if (const LatticeView* view = model->lattice()) {
    CheckLattice(*model, *Define(spec), law);
    // A rotation glues two sides of the fundamental domain, which lie apart on the grid.
    const bool glued = spec.symmetry == "cspp" || spec.symmetry == "ht";
    if (view->grid && !glued) CheckGrid(view->lattice, *view->grid);
  } else {
    Require(law.objects().empty() || model->chain() || spec.symmetry == "scpp" ||
                spec.symmetry == "csscpp" ||
                model->WhyNoLattice().find("odd cycle") != std::string::npos,
            "only an odd cycle or a half turn stands in the way of a lattice");
  }
  if (model->dimers()) CheckDimers(*model, law);
  CheckFormulas(*model, law);
  if (!law.objects().empty()) CheckObservables(*model, law);
  return "";
} catch (const Fault& fault) {
  return std::string("it is false that ") + fault.what();
}

}  // namespace birkhoff
