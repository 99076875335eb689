// Required and forbidden tiles, against brute force that is filtered by the definitions.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>

#include "src/api/describe.h"
#include "src/api/sampler.h"
#include "src/families/family.h"
#include "src/model/conditions/conditioned.h"
#include "src/model/conditions/sublattice.h"
#include "src/stats/saved.h"
#include "src/stats/summary.h"
#include "tests/families/checks.h"
#include "tests/support/generators.h"
#include "verifiers/audit/auditor.h"
#include "verifiers/definitions/exact_law.h"
#include "verifiers/verify.h"

namespace birkhoff {
namespace {

using Names = std::vector<std::string>;
using testing::HasSubstr;
using testing::ThrowsMessage;

Spec Given(Spec spec, Names require, Names forbid = {}) {
  spec.require = std::move(require);
  spec.forbid = std::move(forbid);
  return spec;
}

ExactLaw LawOf(const Problem& problem) {
  return ExactLaw(problem.spec(), [&](const Object& x) { return problem.model().RankOf(x); });
}

// Mostly conditions that one object meets, and now and then one that it breaks.
Spec WithConditions(Spec spec) {
  const Problem whole(spec);
  const Model& model = whole.model();
  if (model.WhyEmpty() || model.TileCount() == 0) return spec;
  const std::vector<int32_t> had =
      model.tiles()->TilesOf(*rc::gen::elementOf(BruteForce(*Define(spec))));
  for (int k = Pick(1, 3); k > 0; --k) {
    const int32_t tile = Pick(0, model.TileCount() - 1);
    const bool present = std::ranges::binary_search(had, tile) != (Pick(0, 7) == 0);
    Spec more = spec;
    (present ? more.require : more.forbid).push_back(model.tiles()->TileAt(tile).name);
    try {
      BuildModel(more);
      spec = more;
    } catch (const InputError&) {
      // Only the middle one of three steps may be refused.
      RC_ASSERT(!present && model.dimers() == nullptr);
      RC_ASSERT(model.tiles()->TileAt(tile).kind == "F");
    }
  }
  return spec;
}

void CheckMeans(const Problem& problem, const ExactLaw& law, Method method) {
  const Model& model = problem.model();
  std::vector<double> tiles(model.TileCount()), heights(model.HeightPoints().size());
  const std::vector<double> chances = law.Probabilities();
  for (size_t i = 0; i < chances.size(); ++i) {
    for (const int32_t tile : model.tiles()->TilesOf(law.objects()[i])) tiles[tile] += chances[i];
    if (heights.empty()) continue;
    const std::vector<int32_t> own = model.surface()->HeightsOf(law.objects()[i]);
    for (size_t p = 0; p < own.size(); ++p) heights[p] += chances[i] * own[p];
  }
  const Summary summary = ExactSummary(problem, method, {});
  const auto near = [](const Estimate& a, double b) { return std::abs(a.value - b) < 1e-10; };
  RC_ASSERT(summary.tiles.empty() || std::ranges::equal(summary.tiles, tiles, near));
  RC_ASSERT(summary.heights.empty() || std::ranges::equal(summary.heights, heights, near));
  RC_ASSERT(!summary.tiles.empty() || !summary.heights.empty() || tiles.empty());
}

void CheckMethods(const Spec& spec) {
  const Problem problem(spec);
  const Model& model = problem.model();
  const ExactLaw law = LawOf(problem);
  RC_ASSERT(Count(problem) == law.total());
  std::vector<Object> listed;
  List(problem, [&](const Sample& sample) {
    RC_ASSERT(sample.rank == model.RankOf(sample.object));
    listed.push_back(sample.object);
  });
  std::ranges::sort(listed);
  RC_ASSERT(listed == law.objects());
  for (const Method method : {Method::kCftp, Method::kRecursive, Method::kKasteleyn}) {
    if (law.objects().empty()) {
      RC_ASSERT_THROWS_AS(Sampler(problem, {1, method}), InputError);
    } else if (WhyNot(problem, method)) {
      RC_ASSERT(method == Method::kKasteleyn || model.heights() == nullptr || spec.law.six_vertex ||
                spec.law.x);
    } else {
      Sampler(problem, {1, method}).Draw(0, 2, [&](const Sample& sample) {
        RC_ASSERT(law.Find(sample.object).has_value());
        RC_ASSERT(sample.rank == model.RankOf(sample.object));
      });
      if (method == Method::kCftp) continue;
      RC_ASSERT(Count(problem, method) == law.total());
      CheckMeans(problem, law, method);
    }
  }
  if (model.heights() == nullptr || spec.law.rank) return;
  std::vector<mpq_class> by_rank;
  for (size_t i = 0; i < law.objects().size(); ++i) {
    const size_t rank = *model.RankOf(law.objects()[i]);
    by_rank.resize(std::max(by_rank.size(), rank + 1));
    by_rank[rank] += law.weights()[i];
  }
  RC_ASSERT(CountByRank(problem) == by_rank);
}

void CheckConditioned(const rc::Gen<Spec>& specs) {
  const bool weighted = Pick(0, 1) == 0;
  Spec spec = WithConditions(weighted ? *WithWeights(specs) : *specs);
  if (!HasConditions(spec)) return;
  RC_LOG() << spec;
  RC_ASSERT(FirstFault(spec) == "");
  CheckMethods(spec);
  const std::optional<int64_t> top = BuildModel(spec)->TopRank();
  if (weighted || !top) return;
  spec.law.rank = Pick(0, *top);
  CheckMethods(spec);
}

RC_GTEST_PROP(Conditions, HoldInSkewBoxes, ()) { CheckConditioned(SkewBoxSpec()); }
RC_GTEST_PROP(Conditions, HoldInSymmetryClasses, ()) { CheckConditioned(SymmetricSpec()); }

class EachFamily : public testing::TestWithParam<Family> {};

TEST_P(EachFamily, MeetsItsConditionsByEveryMethod) {
  EXPECT_TRUE(rc::check([] { CheckConditioned(AnySpec(std::string(GetParam().name))); }));
}

INSTANTIATE_TEST_SUITE_P(Conditions, EachFamily,
                         testing::ValuesIn(Families().begin(), Families().end()),
                         [](const auto& test) { return std::string(test.param.name); });

// The six corners of the domino in the middle rise together.
const Spec& Pinned() {
  static const Spec spec = Given(Sized("rectangle", {5, 6}), {"[2,2] [2,3]"});
  return spec;
}

TEST(Conditions, KeepEveryRankOfTheWhole) {
  EXPECT_EQ(std::ranges::max(BuildModel(Pinned())->lattice()->grading.rises), 6);
  EXPECT_TRUE(rc::check([] {
    Spec spec = Pinned();
    spec.law.rank = Pick(0, *BuildModel(spec)->TopRank());
    CheckMethods(spec);
  }));
}

// A ring round a required domino has two tilings, six twists apart.
TEST(Conditions, LeaveRanksWithoutObjects) {
  Spec spec = Given(Sized("rectangle", {3, 4}), {"[1,1] [1,2]"});
  std::vector<int64_t> ranks;
  List(Problem(spec), [&](const Sample& sample) { ranks.push_back(*sample.rank); });
  ASSERT_EQ(ranks.size(), 2);
  EXPECT_EQ(std::abs(ranks[0] - ranks[1]), 6);
  spec.law.rank = std::ranges::min(ranks) + 3;
  EXPECT_EQ(Count(Problem(spec)), 0);
  EXPECT_THAT([&] { Sampler(Problem(spec), {}); },
              ThrowsMessage<InputError>(HasSubstr("no object has rank")));
  EXPECT_THAT(*WhyNot(Problem(spec), Method::kCftp), HasSubstr("no object of this rank"));
  EXPECT_EQ(Verify(Problem(spec), {.seed = 1}).verdict, Report::Verdict::kPassed);
}

TEST(Conditions, CarryWeightsOnDifferences) {
  HeightSystem system{{0, 0, 0, 0}, {2, 2, 2, 2}};
  LatticeView whole{*HeightLattice::Normalise(system), std::nullopt, {{3, 5}, {0, 1, 1, 0}}, 7};
  whole.weights.tables = {{2, 3, 5, 7, 11}};
  whole.weights.differences = {{0, 1, -2, 0}, {1, 2, -2, 0}, {2, 3, -2, 0}, {3, kFrozen, -1, 0}};
  const auto weight = [](const LatticeView& view, const State& x) {
    mpq_class product = view.bottom_weight;
    for (Site v = 0; v < std::ssize(x); ++v) product *= RationalPower(view.weights.Of(v), x[v]);
    for (const auto& [u, v, least, table] : view.weights.differences) {
      product *= view.weights.tables[table].at(x.at(u) - (v == kFrozen ? 0 : x[v]) - least);
    }
    return product;
  };
  const std::vector<Window> windows = {{0, kFrozen, 1, 1}, {1, 2, 1, 1}, {3, kFrozen, 1, 2}};
  const Sublattice part(whole, *Restrict(whole.lattice, windows));
  const std::vector<State> states = AllStates(part.view.lattice);
  EXPECT_EQ(states.size(), 4);
  for (const State& x : states) {
    EXPECT_EQ(weight(part.view, x), weight(whole, part.view.lattice.Expand(x)));
    EXPECT_EQ(part.view.grading.RankOf(x), Rank(part.view.lattice.Expand(x)));
  }
}

TEST(Conditions, NameJustTheTilesThatConflict) {
  const auto why = [](const Spec& spec) { return BuildModel(spec)->WhyEmpty().value_or(""); };
  const Spec board = Sized("rectangle", {8, 8});
  EXPECT_EQ(why(Given(board, {"[6,6] [6,7]", "[0,1] [0,2]", "[3,3] [4,3]"},
                      {"[5,0] [5,1]", "[0,0] [1,0]"})),
            "the conditions conflict: no object has '[0,1] [0,2]' and lacks '[0,0] [1,0]'");
  EXPECT_EQ(why(Given(Sized("dyck", {3}), {"U 2", "D 0"})), "the tile 'D 0' is in no object");
  EXPECT_EQ(why(Given(Sized("dyck", {3}), {}, {"U 0"})), "the tile 'U 0' is in every object");
  const Spec k4{.family = "matching", .graph = GraphOf("a b/a c/a d/b c/b d/c d")};
  EXPECT_EQ(why(Given(k4, {"a b"}, {"a c", "c d"})),
            "the conditions conflict: no object has 'a b' and lacks 'c d'");
  Names north;
  for (int t = 0; t < 21; ++t) north.push_back("N " + std::to_string(t));
  EXPECT_THAT(why(Given(Sized("paths", {30, 20}), north)), HasSubstr("the other conditions"));
}

TEST(Conditions, AreRefusedWithTheCause) {
  const auto refused = [](const Spec& spec, const std::string& words) {
    EXPECT_THAT([&] { BuildModel(spec); }, ThrowsMessage<InputError>(HasSubstr(words)));
  };
  refused(Given(Sized("motzkin", {6}), {}, {"F 3"}), "'F 3' cannot be forbidden");
  refused(Given(Sized("permutation", {3}), {"1"}), "permutation has no tiles");
  refused(Given(Sized("aztec", {2}), {}, {"[0,0] [0,1]"}), "no tile '[0,0] [0,1]'");
  refused(Given(Sized("aztec", {2}), {"(1, 2), (1, 1)"}), "did you mean '[1,1] [1,2]'?");
  Spec spaces{.family = "matching"};
  spaces.graph = {{"a", "a b", "b c", "c"}, {{0, 2}, {1, 3}}};
  refused(Given(spaces, {"a b c"}), "two tiles are spelled 'a b c'");
  const Problem diamond(Given(Sized("aztec", {2}), {"[1,1] [1,2]"}));
  EXPECT_TRUE(WhyNot(diamond, Method::kDirect));
  EXPECT_TRUE(WhyNot(diamond, Method::kFormula));
}

TEST(Conditions, KeepAGridOnTheGridSweep) {
  for (const Spec& spec : {Given(Sized("aztec", {20}), {"[20,20] [20,21]"}, {"[9,20] [10,20]"}),
                           Given(Sized("box", {12, 12, 12}), {"top [12,12]"}, {"row [8,10]"}),
                           Given(Sized("asm", {24}), {"row [12,12]"}, {"column [8,10]"})}) {
    const std::vector<Fact> facts = Describe(Problem(spec));
    EXPECT_THAT(std::ranges::find(facts, "sweep", &Fact::name)->value, HasSubstr("grid"));
  }
}

// Each has a false-alarm level of 0.001.
TEST(Conditions, PassVerifyWithQAndAtAFixedRank) {
  Spec weighted = Pinned(), ranked = Pinned();
  weighted.law.q = mpq_class(4, 5);
  ranked.law.rank = *BuildModel(ranked)->TopRank() / 2;
  for (const Spec& spec : {weighted, ranked}) {
    const Report report = Verify(Problem(spec), {.seed = 1, .samples = 4000});
    EXPECT_EQ(report.verdict, Report::Verdict::kPassed) << report.reason;
  }
}

Report Audit(const Spec& spec, const Spec& drawn) {
  Auditor auditor{Problem(spec)};
  Sampler(Problem(drawn), {.seed = 1}).Draw(0, 2000, [&](const Sample& sample) {
    auditor.Add(sample.object);
  });
  return auditor.Conclude();
}

// The condition breaks the refined count and the symmetry of the rank, which hold for `asm 4`.
TEST(Conditions, AnAuditTellsTheConditionedLawFromOthers) {
  const Spec whole = Sized("asm", {4}), spec = Given(whole, {"row [0,1]"});
  EXPECT_EQ(Audit(spec, spec).verdict, Report::Verdict::kPassed);
  const Report unconditioned = Audit(spec, whole);
  EXPECT_EQ(unconditioned.verdict, Report::Verdict::kFailed);
  EXPECT_THAT(unconditioned.reason, HasSubstr("lacks the required tile 'row [0,1]'"));
  EXPECT_EQ(Audit(spec, Given(whole, {"row [0,1]"}, {"column [1,1]"})).verdict,
            Report::Verdict::kFailed);
  EXPECT_EQ(Audit(whole, spec).verdict, Report::Verdict::kFailed);
}

TEST(Conditions, AreSavedWithStatistics) {
  const auto shard = [](const Spec& spec, uint64_t index) {
    const std::string json = ToJson(Gather(Problem(spec), {.seed = 1}, {0, 10}, {index, 2}));
    return ReadStatistics(Stream(File{"shard", json}), {});
  };
  const Spec box = Sized("box", {2, 2, 2});
  Merger merger;
  merger.Add("a", shard(Given(box, {}, {"top [1,1]", "row [1,2]"}), 0));
  EXPECT_THROW(merger.Add("b", shard(box, 1)), InputError);
  EXPECT_THROW(merger.Add("b", shard(Given(box, {"top [1,1]"}, {"row [1,2]"}), 1)), InputError);
  merger.Add("b", shard(Given(box, {}, {"row [1,2]", "top [1,1]", "top [1,1]"}), 1));
  EXPECT_EQ(Describe(std::move(merger).Finish().subject),
            "box 2 2 2, uniform, without 'row [1,2]' and 'top [1,1]'");
}

}  // namespace
}  // namespace birkhoff
