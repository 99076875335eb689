// Inputs so large that recursion would overflow the stack, and quadratic time would never end.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "src/families/family.h"
#include "tests/support/specs.h"

namespace birkhoff {
namespace {

constexpr int kLong = 1'000'000;

void ExpectExtremesRoundTrip(const Model& model) {
  const HeightLattice& lattice = model.lattice()->lattice;
  for (const State& state : {lattice.Bottom(), lattice.Top()}) {
    const Object object = model.heights()->FromState(state);
    EXPECT_TRUE(model.heights()->ToState(object) == state);
    EXPECT_EQ(model.RankOf(object), Rank(state));
  }
}

TEST(Large, AChainAsAPosetAndAsALattice) {
  Graph chain = GridGraph(1, kLong);
  for (Vertex v = 0; v < kLong / 2; v += 10) chain.edges.push_back({v, kLong - 1 - v});
  for (const std::string family : {"poset", "lattice"}) {
    const auto model = BuildModel({.family = family, .graph = chain});
    EXPECT_EQ(model->lattice()->lattice.sites(), kLong - (family == "lattice"));
    ExpectExtremesRoundTrip(*model);
  }
}

TEST(Large, ARegionWithHoles) {
  Spec spec{.family = "region", .region = {1000, 1000, std::vector<uint8_t>(kLong, Region::kFree)}};
  for (int row = 5; row < 995; row += 10) {
    for (int col = 5; col < 995; col += 10) {
      spec.region.cells[row * 1000 + col] = spec.region.cells[row * 1000 + col + 3] = 0;
    }
  }
  const auto model = BuildModel(spec);
  ASSERT_EQ(model->WhyEmpty(), std::nullopt);
  EXPECT_TRUE(model->lattice()->grid);
  ExpectExtremesRoundTrip(*model);
}

TEST(Large, AnUntileableRegionWithBalancedColours) {
  Spec spec{.family = "region", .region = {400, 400, std::vector<uint8_t>(160'000, Region::kFree)}};
  // Four black cells go, which leaves [0,3] and [0,5] one neighbour, and four white ones far away.
  for (const int cell : {2, 6, 403, 405, 399, 395, 391, 387}) spec.region.cells[cell] = 0;
  EXPECT_EQ(BuildModel(spec)->WhyEmpty(),
            "the 2 cells [0,3], [0,5] can pair with only 1 between them");
}

TEST(Large, AGraphThatIsNotBipartite) {
  Spec spec{.family = "matching", .graph = GridGraph(2, 50'000)};
  spec.graph.edges.push_back({0, 50'001});
  std::ranges::reverse(spec.graph.edges);
  EXPECT_EQ(BuildModel(spec)->WhyEmpty(), std::nullopt);
}

TEST(Large, ThinBoxesTakeRoomForTheirHexagonOnly) {
  for (const Spec& spec : {Spec{"box", {1, 1, 50'000}}, Spec{"box", {50'000, 1, 1}}}) {
    ExpectExtremesRoundTrip(*BuildModel(spec));
  }
}

TEST(Large, TheCountOfAHugeBox) {
  // Its logarithm is n^2 log(3^(9/2) / 2^6) - log(n) / 12, to within a small constant.
  const mpq_class count = BuildModel({"box", {1000, 1000, 1000}})->formulas()->total({});
  const double bits = 1e6 * (4.5 * std::log2(3) - 6) - std::log2(1000) / 12;
  EXPECT_NEAR(mpz_sizeinbase(count.get_num_mpz_t(), 2), bits, 2);
}

TEST(Large, ThePowersOfQOnTheEdgesStaySmall) {
  for (const char* family : {"aztec", "rectangle", "box"}) {
    Spec spec{.family = family, .law = {.q = 2}};
    spec.sizes.resize(FindFamily(family).sizes.size(), 60);
    const auto model = BuildModel(spec);
    for (const mpq_class& weight : model->dimers()->view().weights) {
      ASSERT_LE(std::max(weight.get_num(), weight.get_den()), mpz_class(1) << 120) << family;
    }
  }
}

}  // namespace
}  // namespace birkhoff
