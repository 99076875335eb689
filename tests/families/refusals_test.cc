#include <gtest/gtest.h>

#include <algorithm>

#include "src/base/error.h"
#include "src/families/family.h"
#include "tests/support/specs.h"

namespace birkhoff {
namespace {

template <class Kind = InputError>
void ExpectRefused(const Spec& spec, const std::string& cause) {
  try {
    BuildModel(spec);
    ADD_FAILURE() << "accepted, in spite of: " << cause;
  } catch (const Kind& error) {
    EXPECT_NE(std::string(error.what()).find(cause), std::string::npos) << error.what();
  }
}

Spec Of(const std::string& family, const std::string& edges, Law law = {}) {
  return {.family = family, .graph = GraphOf(edges), .law = std::move(law)};
}

TEST(Refusals, BadSizes) {
  ExpectRefused({"cube", {1}}, "the models are box, poset");
  ExpectRefused({"box", {1, 2}}, "A B C, but 2 were given");
  ExpectRefused({"chains"}, "but 0 were given");
  ExpectRefused({"box", {1, 2, -3}}, "-3 of box is negative");
  ExpectRefused({"trinomial", {-1, 0}}, "negative");
}

TEST(Refusals, BadInnerShapes) {
  const auto box = [](std::vector<int64_t> inner) {
    return Spec{.family = "box", .sizes = {2, 3, 4}, .inner = std::move(inner)};
  };
  ExpectRefused(box({1, 2}), "must not increase, but 2 follows 1");
  ExpectRefused(box({1, 0, 1}), "must not increase, but 1 follows 0");
  ExpectRefused(box({1, -1}), "the negative part -1");
  ExpectRefused(box({4}), "4 does not fit in 2 rows of 3 parts");
  ExpectRefused(box({1, 1, 1}), "1,1,1 does not fit");
  EXPECT_EQ(BuildModel(box({3, 1, 0, 0}))->spec().inner, (std::vector<int64_t>{3, 1}));
  EXPECT_EQ(BuildModel(box({0}))->spec().inner, std::nullopt);
  ExpectRefused({.family = "asm", .sizes = {2}, .inner = box({1}).inner}, "takes no inner shape");
}

TEST(Refusals, BadTableaux) {
  Spec spec = {"tableaux", {3}};
  ExpectRefused(spec, "tableaux needs a shape");
  spec.shape = std::vector<int64_t>{2, 3};
  ExpectRefused(spec, "the parts of the shape must not increase");
  spec.shape = std::vector<int64_t>{3, 1};
  for (const std::vector<int64_t>& inner : {std::vector<int64_t>{4}, {2, 2}, {1, 1, 1}}) {
    spec.inner = inner;
    ExpectRefused(spec, "does not fit in the shape 3,1");
  }
  ExpectRefused({.family = "box", .sizes = {2, 2, 2}, .shape = spec.shape}, "box takes no shape");
}

TEST(Refusals, BadSymmetries) {
  const auto with = [](Spec spec, const std::string& symmetry) {
    spec.symmetry = symmetry;
    return spec;
  };
  const Spec cube = {"box", {2, 2, 2}}, matrix = {"asm", {3}};
  ExpectRefused(with(cube, "vs"), "box has no symmetry class 'vs'; its classes are spp, cspp");
  ExpectRefused(with(matrix, "qt"), "its classes are vs, vhs, ht, ds, das, ts");
  ExpectRefused(with({"aztec", {3}}, "vs"), "aztec takes no symmetry");
  for (const char* name : {"spp", "tcpp", "sscpp"}) {
    ExpectRefused(with({"box", {2, 4, 2}}, name), "A and B must be equal");
  }
  for (const char* name : {"cspp", "tspp", "cstcpp", "csscpp", "tsscpp"}) {
    ExpectRefused(with({"box", {2, 2, 4}}, name), "A, B and C must be equal");
  }
  Spec spec = with(cube, "scpp");
  spec.law.q = 2;
  ExpectRefused(spec, "no lattice");
  spec = with(cube, "spp");
  spec.inner = std::vector<int64_t>{1};
  ExpectRefused(spec, "cannot be combined with an inner shape");
  spec = with(matrix, "ht");
  spec.law.x = 2;
  ExpectRefused(spec, "cannot be combined with six-vertex weights");
}

TEST(Refusals, AbsurdSizes) {
  for (const Family& family : Families()) {
    if (family.sizes.empty()) continue;
    for (const int64_t size : {int64_t{100'000'000}, int64_t{1} << 32, INT64_MAX}) {
      const size_t count = family.sizes.size();
      Spec spec = {std::string(family.name), std::vector(count, size)};
      if (family.Takes(kShape)) spec.shape = spec.sizes;
      ExpectRefused<LimitError>(spec, "limit");
    }
  }
  ExpectRefused<LimitError>({"chains", std::vector<int64_t>(65, 1)}, "65 chains");
  ExpectRefused<LimitError>({.family = "lozenges", .triangles = {{INT32_MAX, 0, 1}}}, "coordinate");
}

TEST(Refusals, TheDocumentedLimitsAreSharp) {
  for (Spec spec : std::vector<Spec>{{"box", {2364, 2364, 2364}},
                                     {"asm", {4095}},
                                     {"aztec", {8191}},
                                     {"rectangle", {8192, 16384}},
                                     {"boolean", {20}}}) {
    EXPECT_NO_THROW(BuildModel(spec)) << spec;
    for (int64_t& size : spec.sizes) ++size;
    ExpectRefused<LimitError>(spec, "too large");
  }
}

TEST(Refusals, WhatTheFamilyDoesNotUse) {
  const auto with = [](auto change) {
    Spec spec{"asm", {2}};
    change(spec);
    return spec;
  };
  ExpectRefused(with([](Spec& s) { s.graph = GraphOf("a"); }), "asm takes no graph");
  ExpectRefused(with([](Spec& s) { s.region = RegionOf("XX"); }), "no region");
  ExpectRefused(with([](Spec& s) { s.triangles = Hexagon(1, 1, 1); }), "no triangles");
  ExpectRefused(with([](Spec& s) { s.upper = "EN"; }), "no bounding paths");
  ExpectRefused(with([](Spec& s) { s.degrees = {1}; }), "no degrees");
  ExpectRefused(with([](Spec& s) { s.law.periodic = {1, 1, {1}, {1}}; }), "no periodic weights");
  ExpectRefused({"poset", {3}}, "no sizes");
  ExpectRefused(Of("poset", "a b", {.fugacity = 2}), "no fugacity");
  ExpectRefused(Of("matching", "a b", {.vertex_weights = {1, 2}}), "no weights on elements");
  Spec poset = Of("poset", "a b");
  poset.graph.weights = {2};
  ExpectRefused(poset, "poset takes no weights on edges");
}

TEST(Refusals, BadLaws) {
  ExpectRefused(Of("poset", "a b", {.q = 0}), "q must be positive");
  ExpectRefused(Of("poset", "a b", {.q = mpq_class(1, 0)}), "denominator 0");
  ExpectRefused(Of("poset", "a b", {.vertex_weights = {1, -2}}),
                "the weight of 'b' must be positive");
  ExpectRefused(Of("poset", "a b", {.vertex_weights = {1}}), "1 weights for 2 vertices");
  ExpectRefused(Of("independent", "a b", {.fugacity = mpq_class(1, -2)}), "but is -1/2");
  ExpectRefused(Of("poset", "a b", {.q = 1, .rank = 1}), "a fixed rank cannot be combined");
  ExpectRefused(Of("matching", "a b/b c/c a/c d", {.q = 2}), "no rank");
  Spec matching = Of("matching", "a b", {.rank = 0});
  matching.graph.weights = {2};
  ExpectRefused(matching, "a fixed rank cannot be combined");
  matching.graph.weights = {0};
  ExpectRefused(matching, "the edge between 'a' and 'b' must be positive");
  Spec aztec{"aztec", {2}};
  aztec.law.periodic = {1, 2, {1, 1}, {1}};
  ExpectRefused(aztec, "cannot have 1 vertical weights");
  aztec.law.periodic = {1, 2, {1, 0}, {1, 1}};
  ExpectRefused(aztec, "the horizontal weight at [0,1]");
}

TEST(Refusals, MalformedSpecs) {
  ExpectRefused({.family = "poset", .graph = {{"a"}, {{0, 1}}}}, "out of range");
  ExpectRefused({.family = "poset", .graph = {{"a", "b", "a"}}}, "two vertices have the label 'a'");
  ExpectRefused(Of("matching", "a b/b a"), "listed twice");
  ExpectRefused(Of("independent", "a a"), "a loop at 'a'");
  ExpectRefused({.family = "matching", .graph = GraphOf("a b"), .degrees = {1}}, "1 degrees for 2");
  ExpectRefused({.family = "matching", .graph = GraphOf("a b"), .degrees = {1, -1}},
                "'b' is negative");
  ExpectRefused({.family = "region", .region = {2, 2, {31}}}, "cannot have 1 entries");
  ExpectRefused({.family = "region", .region = {1, 1, {2}}}, "not the code of a cell");
  ExpectRefused({.family = "lozenges", .triangles = {{0, 0, 3}}}, "not of type 1 or 2");
  ExpectRefused({.family = "lozenges", .triangles = {{0, 0, 2}, {0, 0, 1}}}, "out of order");
  ExpectRefused({.family = "paths", .sizes = {1, 1}, .lower = "EU"}, "letter 2 of the lower path");
  ExpectRefused({.family = "paths", .sizes = {1, 1}, .upper = "EE"}, "2 east and 0 north steps");
}

TEST(Refusals, ImpossibleGraphsComeWithAWitness) {
  ExpectRefused(Of("poset", "a b/b a"), "a < b < a");
  ExpectRefused(Of("independent", "r a/a b/b c/c d/d e/e a"), "odd cycle a - b - c - d - e - a");
  ExpectRefused(Of("matching", "a x/a y/a z/b x/b y/b z/c x/c y/c z"), "K3,3");
  ExpectRefused({.family = "matching", .graph = GraphOf("a b/b c/c a"), .degrees = {2, 2, 2}},
                "odd cycle");
}

TEST(Refusals, WhatIsNoDistributiveLatticeComesWithAWitness) {
  ExpectRefused(Of("lattice", ""), "no element");
  ExpectRefused(Of("lattice", "a c/b c"), "a and b are both minimal");
  ExpectRefused(Of("lattice", "0 a/0 b"), "a and b are just above 0, but no element");
  ExpectRefused(Of("lattice", "0 a/a b/b 1/0 c/c 1"), "a and c are just above 0, but no element");
  ExpectRefused(Of("lattice", "0 a/0 b/0 c/a 1/b 1/c 1"), "a, b and c all lie between 0 and 1");
  ExpectRefused(Of("lattice", "0 a/0 b/a c/a d/b c/b d/c 1/d 1"), "a and b have no join");
  // Upper semimodular, but not lower.
  ExpectRefused(Of("lattice", "0 a/0 b/a x/a y/b y/b z/x 1/y 1/z 1"), "x and z are just below 1");
  // A 2 x 4 grid with a relation from one side to the other.
  ExpectRefused(Of("lattice", "0 a/a b/b c/0 w/w x/x y/y z/a x/b y/c z/w c"),
                "w < c have heights 1 and 3");
  Spec fan{.family = "lattice", .graph = Unconnected(41)};
  for (Vertex v = 1; v <= 40; ++v) fan.graph.edges.push_back({0, v});
  ExpectRefused(fan, "0 has 40 covers");
}

TEST(Room, IsAskedForAGraphThatHasNoHeights) {
  const Budget budget{.memory = 1 << 26};
  Spec spec{.family = "box", .sizes = {1000, 1000, 1000}, .symmetry = "csscpp"};
  EXPECT_THROW(BuildModel(spec)->RequireRoom(budget), LimitError);
  spec.forbid = {"top [1000,1000]"};
  EXPECT_THROW(BuildModel(spec)->RequireRoom(budget), LimitError);
  spec.sizes = {20, 20, 20};
  spec.forbid.clear();
  EXPECT_NO_THROW(BuildModel(spec)->RequireRoom(budget));
}

}  // namespace
}  // namespace birkhoff
