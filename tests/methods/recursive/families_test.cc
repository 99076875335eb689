// The recursion on the models' lattices, against the definitions and the closed forms.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <vector>

#include "src/families/family.h"
#include "src/methods/recursive/recursion.h"
#include "tests/methods/recursive/specs.h"
#include "verifiers/definitions/exact_law.h"

namespace birkhoff {
namespace {

int Between(int low, int high) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1));
}

mpq_class AnyWeight() { return mpq_class(Between(1, 9)) / Between(1, 9); }

std::vector<mpq_class> AnyWeights(size_t count) {
  std::vector<mpq_class> weights(count);
  std::ranges::generate(weights, AnyWeight);
  return weights;
}

// The total weight is right, and the ordinals map one to one onto the valid objects.
void CheckAgainstDefinition(const Spec& spec) {
  const ExactLaw law(spec);
  const std::unique_ptr<Model> model = BuildModel(spec);
  RC_ASSERT(TotalOf(*model) == law.total());
  if (law.objects().empty()) return;
  const Recursion recursion(model->lattice()->lattice, {}, std::nullopt, {});
  std::vector<Object> objects;
  for (mpz_class ordinal = 0; ordinal < recursion.count(); ++ordinal) {
    objects.push_back(model->heights()->FromState(recursion.StateAt(ordinal)));
    RC_ASSERT(recursion.OrdinalOf(model->heights()->ToState(objects.back())) == ordinal);
  }
  std::ranges::sort(objects);
  RC_ASSERT(objects == law.objects());
}

RC_GTEST_PROP(Definitions, Posets, ()) {
  Spec spec = OnVertices("poset", Between(1, 10));
  for (Vertex v = 0; v < spec.graph.vertices(); ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (Between(0, 3) == 0) spec.graph.edges.push_back({v, u});
    }
  }
  if (Between(0, 1) == 0) spec.law.vertex_weights = AnyWeights(spec.graph.vertices());
  CheckAgainstDefinition(spec);
}

// Cells go missing mostly in pairs, so that many regions with holes can still be tiled.
RC_GTEST_PROP(Definitions, Regions, ()) {
  const int rows = 2 * Between(1, 3), cols = Between(2, 5);
  Spec spec{.family = "region",
            .region = {rows, cols, std::vector<uint8_t>(rows * cols, Region::kFree)}};
  for (int gaps = Between(0, 2); gaps > 0; --gaps) {
    const int cell = Between(0, (rows - 1) * cols - 1);
    spec.region.cells[cell] = 0;
    spec.region.cells[Between(0, 2) == 0 ? Between(0, rows * cols - 1) : cell + cols] = 0;
  }
  CheckAgainstDefinition(spec);
}

RC_GTEST_PROP(Definitions, IndependentSets, ()) {
  const int left = Between(1, 6), right = Between(1, 6);
  Spec spec = OnVertices("independent", left + right);
  for (int pair = 0; pair < left * right; ++pair) {
    if (Between(0, 2) == 0) spec.graph.edges.push_back({pair / right, left + pair % right});
  }
  if (Between(0, 1) == 0) spec.law.fugacity = AnyWeight();
  CheckAgainstDefinition(spec);
}

RC_GTEST_PROP(Definitions, MatchingsAndTwoFactors, ()) {
  Spec spec = OnGrid("matching", 2 * Between(1, 2), Between(2, 5));
  std::erase_if(spec.graph.edges, [](const Edge&) { return Between(0, 11) == 0; });
  if (Between(0, 2) == 0) spec.degrees.assign(spec.graph.vertices(), 2);
  if (Between(0, 1) == 0) spec.graph.weights = AnyWeights(spec.graph.edges.size());
  CheckAgainstDefinition(spec);
}

RC_GTEST_PROP(Formulas, MacMahon, ()) {
  Spec spec{.family = "box", .sizes = {Between(0, 6), Between(0, 6), Between(0, 9)}};
  if (Between(0, 1) == 0) spec.law.q = AnyWeight();
  const std::unique_ptr<Model> model = BuildModel(spec);
  RC_ASSERT(TotalOf(*model) == model->formulas()->total({}));
}

RC_GTEST_PROP(Formulas, MacMahonByVolume, ()) {
  const std::unique_ptr<Model> model =
      BuildModel({.family = "box", .sizes = {Between(0, 5), Between(0, 5), Between(0, 9)}});
  const std::vector<mpz_class> expected = model->formulas()->by_rank().Coefficients({});
  const HeightLattice& lattice = model->lattice()->lattice;
  RC_ASSERT(CountStatesByRank(lattice, {}, {}) ==
            std::vector<mpq_class>(expected.begin(), expected.end()));
  const int rank = Between(0, static_cast<int>(expected.size()) - 1);
  RC_ASSERT(Recursion(lattice, {}, rank, {}).count() == expected[rank]);
}

// Here the counts of one rank fill more than a limb.
TEST(Formulas, GaussianBinomial) {
  const std::unique_ptr<Model> model = BuildModel({.family = "paths", .sizes = {50, 45}});
  const std::vector<mpz_class> expected = model->formulas()->by_rank().Coefficients({});
  const HeightLattice& lattice = model->lattice()->lattice;
  EXPECT_TRUE(CountStatesByRank(lattice, {}, {}) ==
              std::vector<mpq_class>(expected.begin(), expected.end()));
  const Recursion recursion(lattice, {}, 500, {});
  EXPECT_EQ(recursion.count(), expected[500]);
  const mpz_class ordinal = expected[500] / 3;
  EXPECT_EQ(Rank(recursion.StateAt(ordinal)), 500);
  EXPECT_EQ(recursion.OrdinalOf(recursion.StateAt(ordinal)), ordinal);
}

TEST(Formulas, LongDyckPaths) {
  const std::unique_ptr<Model> model = BuildModel({.family = "dyck", .sizes = {1000}});
  EXPECT_EQ(TotalOf(*model), model->formulas()->total({}));
}

RC_GTEST_PROP(Formulas, OtherFamilies, ()) {
  const int steps = Between(0, 80);
  const std::vector<Spec> specs = {
      {.family = "asm", .sizes = {Between(0, 10)}},
      {.family = "aztec", .sizes = {Between(0, 7)}},
      {.family = "paths", .sizes = {Between(0, 40), Between(0, 40)}},
      {.family = "dyck", .sizes = {steps}},
      {.family = "motzkin", .sizes = {steps}},
      {.family = "trinomial", .sizes = {steps, Between(-steps, steps)}},
  };
  for (const Spec& spec : specs) {
    const std::unique_ptr<Model> model = BuildModel(spec);
    RC_ASSERT(TotalOf(*model) == model->formulas()->total({}));
  }
}

}  // namespace
}  // namespace birkhoff
