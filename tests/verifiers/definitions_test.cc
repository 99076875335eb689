#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <string>
#include <vector>

#include "src/base/error.h"
#include "tests/support/specs.h"
#include "verifiers/definitions/definition.h"
#include "verifiers/definitions/exact_law.h"
#include "verifiers/statistics/chi_square.h"

namespace birkhoff {
namespace {

Spec OnGraph(const std::string& family, int vertices, const std::vector<Edge>& edges) {
  Spec spec{.family = family};
  for (int v = 0; v < vertices; ++v) spec.graph.labels.emplace_back(1, 'a' + v);
  spec.graph.edges = edges;
  return spec;
}

Spec OnGrid(const std::string& family, int side, int degree = 0) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < side * side; ++v) {
    if (v % side > 0) edges.push_back({v, v - 1});
    if (v >= side) edges.push_back({v - side, v});
  }
  Spec spec = OnGraph(family, side * side, edges);
  if (degree > 0) spec.degrees.assign(side * side, degree);
  return spec;
}

Spec Picture(const std::vector<std::string>& rows) {
  Spec spec{.family = "region"};
  spec.region.rows = rows.size();
  spec.region.cols = rows[0].size();
  for (const std::string& row : rows) {
    for (const char c : row) {
      const int banned = c == 'A' ? Region::kUp : c == 'V' ? Region::kDown : 0;
      spec.region.cells.push_back(c == '.' ? 0 : Region::kFree - banned);
    }
  }
  return spec;
}

// A rhombus of side 2s without two opposite corners.
Spec Hexagon(int s) {
  Spec spec{.family = "lozenges"};
  for (int n = 0; n < 2 * s; ++n) {
    for (int j = 0; j < 2 * s; ++j) {
      for (const int type : {1, 2}) {
        if (n + j + type > s && n + j + type <= 3 * s) spec.triangles.push_back({n, j, type});
      }
    }
  }
  return spec;
}

struct Known {
  Spec spec;
  size_t count;
};

// OEIS A008793, A005130, A004003, A000372, A056932, A001006, A002426, A006506 and A222202, and
// the product formulas.
std::vector<Known> KnownCounts() {
  return {
      {Sized("box", {3, 3, 3}), 980},
      {Sized("box", {1, 2, 3}), 10},
      {Sized("box", {0, 3, 4}), 1},
      {Sized("asm", {0}), 1},
      {Sized("asm", {5}), 429},
      {Sized("rectangle", {0, 5}), 1},
      {Sized("rectangle", {3, 3}), 0},
      {Sized("rectangle", {4, 4}), 36},
      {Sized("aztec", {4}), 1024},
      {Sized("boolean", {0}), 2},
      {Sized("boolean", {4}), 168},
      {Sized("chains", {2, 2, 2, 3}), 887},
      {Sized("chains", {2, 0}), 1},
      {Sized("dyck", {0}), 1},
      {Sized("dyck", {5}), 42},
      {Sized("motzkin", {7}), 127},
      {Sized("trinomial", {6, 0}), 141},
      {Sized("trinomial", {3, -2}), 3},
      {Sized("trinomial", {0, 1}), 0},
      {Sized("paths", {3, 4}), 35},
      {{.family = "paths", .sizes = {3, 3}, .upper = "ENENEN"}, 5},
      {Sized("permutation", {5}), 120},
      {OnGraph("poset", 3, {{0, 1}, {1, 2}, {0, 2}}), 4},
      {OnGraph("poset", 4, {{3, 1}, {3, 2}}), 10},
      {OnGraph("lattice", 4, {{0, 1}, {0, 2}, {1, 3}, {2, 3}}), 4},
      {OnGraph("matching", 4, {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}}), 3},
      {OnGraph("matching", 3, {{0, 1}}), 0},
      {OnGrid("matching", 4, 2), 18},
      {OnGrid("independent", 4), 1234},
      {Picture({"XXX", "X.X", "XXX"}), 2},
      {Picture({"XXXXX", "XXXXX", "XX.XX", "XXXXX", "XXXXX"}), 196},
      {Picture({"XX..XX", "XXXXXX"}), 4},
      {Picture({".XXX", "XXXX", "XXXX", "XXX."}), 0},
      {Picture({"AVVA", "VAAV"}), 2},
      {Hexagon(2), 20},
  };
}

TEST(BruteForce, FindsThePublishedNumberOfDistinctValidObjects) {
  for (const Known& known : KnownCounts()) {
    SCOPED_TRACE(known.spec.family);
    const auto definition = Define(known.spec);
    const std::vector<Object> objects = BruteForce(*definition);
    EXPECT_EQ(objects.size(), known.count);
    EXPECT_TRUE(std::adjacent_find(objects.begin(), objects.end()) == objects.end());
    for (const Object& object : objects) ASSERT_EQ(definition->WhyInvalid(object), std::nullopt);
  }
}

TEST(Validity, AcceptsADamagedObjectOnlyIfItIsListed) {
  std::mt19937 random(1);
  for (const Known& known : KnownCounts()) {
    const auto definition = Define(known.spec);
    const std::vector<Object> objects = BruteForce(*definition);
    for (int round = 0; round < 300; ++round) {
      Object object = objects.empty() ? Object() : objects[random() % objects.size()];
      const int32_t values[] = {-1, 0, 1, 2, 3, 4, INT32_MIN, INT32_MAX};
      const int32_t value = values[random() % 8];
      if (object.empty() || round % 4 == 0) {
        object.push_back(value);
      } else if (round % 4 == 1) {
        object.erase(object.begin() + random() % object.size());
      } else if (round % 4 == 2) {
        std::swap(object[0], object[random() % object.size()]);
      } else {
        object[random() % object.size()] = value;
      }
      ASSERT_EQ(!definition->WhyInvalid(object),
                std::binary_search(objects.begin(), objects.end(), object))
          << known.spec.family << testing::PrintToString(object);
    }
  }
}

TEST(Validity, NamesTheFault) {
  EXPECT_EQ(Define(OnGraph("poset", 2, {{0, 1}}))->WhyInvalid({1}),
            R"(it holds "b" but not "a", which is below)");
  EXPECT_EQ(Define(Sized("rectangle", {2, 2}))->WhyInvalid({0, 0, 0, 1}),
            "[1,0] lies in 0 pairs, not 1");
  EXPECT_EQ(Define(Sized("rectangle", {2, 2}))->WhyInvalid({0, 0, 1, 1, 0, 1, 1, 0}),
            "the pair of [0,0] and [1,1] is not allowed");
  EXPECT_EQ(Define(Sized("asm", {2}))->WhyInvalid({1, 0, 1, 0}),
            "the non-zero entries of column 0 are not 1, -1, ..., 1");
}

TEST(BruteForce, StopsAtItsLimits) {
  const auto box = Define(Sized("box", {3, 3, 3}));
  EXPECT_EQ(BruteForce(*box, {.objects = 980}).size(), 980);
  EXPECT_THROW(BruteForce(*box, {.objects = 979}), LimitError);
  EXPECT_THROW(BruteForce(*box, {.steps = 1000}), LimitError);
  EXPECT_THROW(BruteForce(*box, {}, {.memory = 1000}), LimitError);
  EXPECT_THROW(BruteForce(*box, {}, {.interrupted = [] { return true; }}), Stopped);
}

mpq_class TotalAtTwo(Spec spec) {
  spec.law.q = 2;
  return ExactLaw(spec).total();
}

TEST(ExactLaw, HasTheKnownRankGeneratingFunctions) {
  EXPECT_EQ(TotalAtTwo(Sized("permutation", {4})), 1 * 3 * 7 * 15);
  EXPECT_EQ(TotalAtTwo(Sized("paths", {2, 2})), 35);  // the Gaussian binomial
  EXPECT_EQ(TotalAtTwo(Sized("box", {1, 2, 2})), 35);
  EXPECT_EQ(TotalAtTwo(Sized("chains", {2, 2})), 35);
  EXPECT_EQ(TotalAtTwo(Sized("dyck", {3})), 1 + 2 * 2 + 4 + 8);
  EXPECT_EQ(TotalAtTwo(Sized("motzkin", {3})), 1 + 2 * 2 + 4);
  EXPECT_EQ(TotalAtTwo(Sized("trinomial", {2, 0})), 1 + 2 + 4);
  EXPECT_EQ(TotalAtTwo(OnGraph("lattice", 4, {{3, 1}, {3, 2}, {1, 0}, {2, 0}})), 9);
  EXPECT_THROW(TotalAtTwo(Sized("aztec", {2})), InputError);
}

TEST(ExactLaw, MultipliesExplicitWeights) {
  Spec chain = OnGraph("poset", 2, {{1, 0}});
  chain.law.vertex_weights = {3, 5};
  EXPECT_EQ(ExactLaw(chain).total(), 1 + 5 + 15);

  Spec path = OnGraph("independent", 3, {{0, 1}, {1, 2}});
  path.law.fugacity = mpq_class(1, 2);
  EXPECT_EQ(ExactLaw(path).total(), mpq_class(11, 4));

  Spec square = OnGraph("matching", 4, {{0, 1}, {2, 1}, {2, 3}, {3, 0}});
  square.graph.weights = {2, 3, 5, 7};
  EXPECT_EQ(ExactLaw(square).total(), 2 * 5 + 3 * 7);

  Spec block = Sized("rectangle", {2, 2});
  block.law.periodic = {2, 2, {2, 100, 3, 100}, {5, 7, 100, 100}};
  EXPECT_EQ(ExactLaw(block).total(), 2 * 3 + 5 * 7);
}

TEST(ExactLaw, JudgesSamples) {
  Spec spec = Sized("permutation", {3});
  spec.law.rank = 1;
  const ExactLaw law(spec);
  ASSERT_EQ(law.objects(), (std::vector<Object>{{1, 3, 2}, {2, 1, 3}}));
  std::vector<Object> samples(50, {1, 3, 2});
  EXPECT_LT(law.PValue(samples), 1e-9);
  samples.resize(100, {2, 1, 3});
  EXPECT_EQ(law.PValue(samples), 1);
  samples.push_back({1, 2, 3});
  EXPECT_EQ(law.PValue(samples), 0);
  EXPECT_THROW(law.PValue({{1, 3, 2}}), TooFewSamples);
}

}  // namespace
}  // namespace birkhoff
