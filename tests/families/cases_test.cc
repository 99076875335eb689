#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <thread>

#include "src/families/family.h"
#include "tests/families/checks.h"
#include "tests/support/specs.h"

namespace birkhoff {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Spec Dominoes(const std::string& picture) {
  return {.family = "region", .region = RegionOf(picture)};
}
Spec Matchings(const std::string& edges) { return {.family = "matching", .graph = GraphOf(edges)}; }

size_t States(const Spec& spec) { return AllStates(BuildModel(spec)->lattice()->lattice).size(); }

std::string WhyEmpty(const Spec& spec) {
  return BuildModel(spec)->WhyEmpty().value_or("not empty");
}

Object Least(const Spec& spec) {
  const auto model = BuildModel(spec);
  return model->heights()->FromState(model->lattice()->lattice.Bottom());
}

TEST(Regions, HaveTheirKnownCountsUnderEachLaw) {
  const std::pair<const char*, size_t> cases[] = {
      {"XXX/X.X/XXX", 2},                      // no 2 x 2 flip joins the two
      {"XXXX/X..X/X..X/XXXX", 2},              // an even hole
      {"XXXXX/XXXXX/XX.XX/XXXXX/XXXXX", 196},  // an odd hole
      {"XX..XX/XXXXXX", 4},                    // a forced domino on a bridge
      {"XX.XX/XX.XX", 4},                      // two components
      {"AVVA/VAAV", 2},
      {"XX/XX/..XX/..XX", 4},                            // touching at a corner
      {"XXXXXX/X....X/X.XX.X/X.XX.X/X....X/XXXXXX", 4},  // an island
      {".XXXXX/XX...X/X.XX.X/X.XX.X/X....X/XXXXXX", 4},  // an island that touches the shore
      {"...", 1}};
  for (const auto& [picture, count] : cases) {
    SCOPED_TRACE(picture);
    Spec spec = Dominoes(picture);
    EXPECT_EQ(States(spec), count);
    EXPECT_EQ(FirstFault(spec), "");
    spec.law.q = mpq_class(2, 3);
    spec.law.periodic = {2, 1, {2, 3}, {5, 7}};
    EXPECT_EQ(FirstFault(spec), "");
  }
}

TEST(Lozenges, AHexagonIsABoxAndDistantPiecesNeedNoGrid) {
  Spec spec{.family = "lozenges", .triangles = Hexagon(2, 3, 2)};
  EXPECT_EQ(States(spec), 50);
  for (const Triangle& t : Hexagon(1, 1, 1))
    spec.triangles.push_back({t.n + 999'999'000, t.j - 999'999'000, t.type});
  EXPECT_EQ(States(spec), 100);
  EXPECT_FALSE(BuildModel(spec)->lattice()->grid);
  EXPECT_EQ(FirstFault(spec), "");
}

TEST(Counts, AreThePublishedOnes) {
  EXPECT_EQ(States({.family = "box", .sizes = {3, 3, 3}}), 980);                 // A008793
  EXPECT_EQ(States({.family = "boolean", .sizes = {4}}), 168);                   // A000372
  EXPECT_EQ(States({.family = "chains", .sizes = {2, 3, 2, 2}}), 887);           // A056932
  EXPECT_EQ(States({.family = "asm", .sizes = {5}}), 429);                       // A005130
  EXPECT_EQ(States({.family = "rectangle", .sizes = {6, 6}}), 6728);             // A004003
  EXPECT_EQ(States({.family = "independent", .graph = GridGraph(4, 4)}), 1234);  // A006506
  EXPECT_EQ(States({.family = "matching", .graph = GridGraph(6, 6), .degrees = std::vector(36, 2)}),
            13903);  // A222202
  EXPECT_EQ(States({.family = "poset", .graph = GraphOf("a b/b c/a c")}), 4);
  EXPECT_EQ(States(Matchings("1 2/3 4")), 1);
}

TEST(Counts, AZeroSizeGivesOneObject) {
  const std::vector<Spec> specs = {{"box", {0, 3, 4}},
                                   {"box", {3, 0, 4}},
                                   {"box", {3, 4, 0}},
                                   {"box", {0, 0, 0}},
                                   {"asm", {0}},
                                   {"dyck", {0}},
                                   {"motzkin", {0}},
                                   {"trinomial", {0, 0}},
                                   {"rectangle", {0, 5}},
                                   {"aztec", {0}},
                                   {"chains", {2, 0, 2}},
                                   {"paths", {0, 0}},
                                   {"poset"},
                                   {"independent"},
                                   {"matching"},
                                   {"lozenges"},
                                   {"region"}};
  for (const Spec& spec : specs) {
    EXPECT_EQ(States(spec), 1) << spec;
    EXPECT_EQ(FirstFault(spec), "") << spec;
  }
  EXPECT_EQ(States({"rectangle", {int64_t{1} << 60, 0}}), 1);
  EXPECT_EQ(States({"chains", {int64_t{1} << 60, 0, int64_t{1} << 60}}), 1);
}

TEST(Rank, TheLeastObjectIsAsDocumented) {
  EXPECT_THAT(Least({"asm", {2}}), ElementsAre(1, 0, 0, 1));
  EXPECT_THAT(Least({"paths", {2, 1}}), ElementsAre(0, 0, 1));
  EXPECT_THAT(Least({"dyck", {2}}), ElementsAre(2, 0, 2, 0));
  EXPECT_THAT(Least({"aztec", {1}}), ElementsAre(0, 0, 0, 1, 1, 0, 1, 1));
  EXPECT_THAT(Least(Dominoes(".XX/.XX")), ElementsAre(0, 1, 1, 1, 0, 2, 1, 2));
  EXPECT_THAT(Least({.family = "independent", .graph = GraphOf("a b/b c/d e")}), ElementsAre(1, 4));
  // Round the point (1, 1), the lower tiling pairs [1,1,1] with [1,0,2].
  EXPECT_THAT(Least({.family = "lozenges", .triangles = Hexagon(1, 1, 1)}),
              ElementsAre(0, 0, 2, 1, 0, 1, 0, 1, 1, 0, 1, 2, 1, 0, 2, 1, 1, 1));
}

TEST(Rank, FacesThatTwistTogetherCountOnce) {
  // The middle cells of the block may not pair with each other, so two faces are one.
  EXPECT_EQ(BuildModel(Dominoes("XVX/XAX"))->TopRank(), 1);
  // The spur y takes x, so the faces on the two sides of the path a x e are tied.
  Spec theta = Matchings("a b/b c/c d/d e/e f/f g/g h/h a/a x/x e/x y");
  EXPECT_EQ(States(theta), 2);
  EXPECT_EQ(BuildModel(theta)->TopRank(), 1);
  theta.law.q = 3;
  EXPECT_EQ(FirstFault(theta), "");
}

TEST(Heights, AreTheUsualOnes) {
  const auto square = BuildModel({"rectangle", {2, 2}});
  EXPECT_THAT(square->surface()->HeightsOf(square->heights()->FromState({0})),
              ElementsAre(0, 1, 0, -1, -2, -1, 0, 1, 0));
  EXPECT_THAT(square->surface()->HeightsOf(square->heights()->FromState({1})),
              ElementsAre(0, 1, 0, -1, 2, -1, 0, 1, 0));
  EXPECT_EQ(square->surface()->MeanHeights({0.5, 0.5, 0.5, 0.5})->at(4), 0);
  EXPECT_THAT(BuildModel({"asm", {2}})->surface()->HeightsOf({0, 1, 1, 0}),
              ElementsAre(0, 0, 0, 0, 0, 1, 0, 1, 2));
  EXPECT_THAT(BuildModel({"motzkin", {3}})->surface()->HeightsOf({2, 1, 0}),
              ElementsAre(0, 1, 1, 0));
}

TEST(Heights, ThurstonsRiseByTheNumberOfSidesWithEachFlip) {
  const std::pair<Spec, int> cases[] = {{{"aztec", {3}}, 4},
                                        {{.family = "lozenges", .triangles = Hexagon(2, 3, 2)}, 3}};
  for (const auto& [spec, sides] : cases) {
    const auto model = BuildModel(spec);
    const int64_t least = Rank(model->surface()->HeightsOf(Least(spec)));
    for (const State& state : AllStates(model->lattice()->lattice)) {
      EXPECT_EQ(Rank(model->surface()->HeightsOf(model->heights()->FromState(state))),
                least + sides * Rank(state));
    }
  }
}

TEST(Heights, AFormGivesTheMeanFromMarginals) {
  // The one part of this box is uniform on 0..3.
  const auto model = BuildModel({"box", {1, 1, 3}});
  const std::vector<State> states = AllStates(model->lattice()->lattice);
  const auto at_least = [&](Site v, Height k) -> mpq_class {
    return mpq_class(std::ranges::count_if(states, [&](const State& x) { return x[v] >= k; })) / 4;
  };
  EXPECT_EQ(model->surface()->HeightForm(0)->Mean(at_least), mpq_class(3, 2));
}

TEST(WhyEmpty, NamesTheCause) {
  EXPECT_EQ(WhyEmpty(Dominoes(".XXX/XXXX/XXXX/XXX.")),
            "the colours are unbalanced: 6 black and 8 white cells");
  EXPECT_THAT(WhyEmpty({"rectangle", {3, 3}}), HasSubstr("5 black and 4 white"));
  EXPECT_THAT(WhyEmpty(Dominoes("XXX..XXX")), HasSubstr("in the component of [0,0]"));
  EXPECT_THAT(WhyEmpty(Matchings("a x/b x/c x/c y/c z")),
              HasSubstr("2 vertices a, b can pair with only 1"));
  EXPECT_THAT(WhyEmpty(Dominoes(".X..X./XXXXXX")), HasSubstr("2 cells [0,4], [1,5] can pair"));
  EXPECT_THAT(WhyEmpty(Matchings("a b/b c/c a")), HasSubstr("odd number of vertices"));
  EXPECT_THAT(WhyEmpty(Matchings("a b/b c/c a/d")), HasSubstr("the component of a"));
  EXPECT_THAT(WhyEmpty(Matchings("a b/b c/c a/a x/a y/a z")), HasSubstr("covers only 4 of the 6"));
  EXPECT_THAT(
      WhyEmpty({.family = "matching", .graph = GraphOf("a b"), .degrees = {INT32_MAX, INT32_MAX}}),
      HasSubstr("a cannot have degree 2147483647"));
  EXPECT_THAT(
      WhyEmpty(
          {.family = "matching", .graph = GraphOf("a b/b c/c d/d a"), .degrees = {2, 2, 0, 0}}),
      HasSubstr("the degrees of a add up to 2, but their neighbours can take only 1"));
  EXPECT_THAT(WhyEmpty({.family = "paths", .sizes = {1, 1}, .lower = "NE", .upper = "EN"}),
              HasSubstr("above the upper path after step 1"));
  EXPECT_THAT(WhyEmpty({"trinomial", {3, INT64_MIN}}), HasSubstr("cannot reach"));
}

TEST(Matching, AnOddCycleLeavesOnlyTheDimers) {
  const Spec k4 = Matchings("a b/a c/a d/b c/b d/c d");
  const auto model = BuildModel(k4);
  EXPECT_EQ(model->lattice(), nullptr);
  EXPECT_THAT(model->WhyNoLattice(), HasSubstr("odd cycle a - b - c - a"));
  EXPECT_EQ(model->TopRank(), std::nullopt);
  EXPECT_TRUE(model->dimers());
  EXPECT_EQ(FirstFault(k4), "");
}

TEST(Matching, OnlyDegreesOfOneHaveDimers) {
  Spec spec = Matchings("a b/b c/c d/d a");
  spec.degrees = {1, 1, 1, 1};
  EXPECT_TRUE(BuildModel(spec)->dimers());
  spec.degrees = {2, 2, 2, 2};
  EXPECT_FALSE(BuildModel(spec)->dimers());
}

TEST(Views, AreBuiltOnceWhicheverThreadsAsk) {
  const auto model = BuildModel({.family = "aztec", .sizes = {12}, .law = {.q = 2}});
  std::vector<const DimerView*> views(4);
  std::vector<Object> objects(views.size());
  std::vector<std::thread> threads;
  for (size_t i = 0; i < views.size(); ++i) {
    threads.emplace_back([&, i] {
      views[i] = &model->dimers()->view();
      objects[i] = model->heights()->FromState(model->lattice()->lattice.Top());
    });
  }
  for (std::thread& thread : threads) thread.join();
  EXPECT_THAT(views, testing::Each(&model->dimers()->view()));
  EXPECT_THAT(objects, testing::Each(objects[0]));
}

}  // namespace
}  // namespace birkhoff
