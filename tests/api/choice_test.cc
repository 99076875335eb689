// What `auto` chooses, and what the advice names.
#include "src/api/choice.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "src/api/advice.h"
#include "src/api/describe.h"
#include "src/api/sampler.h"
#include "tests/api/specs.h"

namespace birkhoff {
namespace {

using testing::HasSubstr;
using testing::Not;

Method ChoiceFor(const Spec& spec) { return Sampler(Problem(spec), {}).method(); }

std::string InfoOnAuto(const Spec& spec) {
  const std::vector<Fact> facts = Describe(Problem(spec), {});
  return std::ranges::find(facts, "auto", &Fact::name)->value;
}

template <class Work>
std::string MessageOf(const Work& work) {
  try {
    work();
  } catch (const LimitError& error) {
    return error.what();
  }
  ADD_FAILURE() << "no limit was reached";
  return "";
}

TEST(Auto, SmallJobsKeepTheChoiceOfStreamVersionOne) {
  EXPECT_EQ(ChoiceFor({"box", {2, 2, 2}}), Method::kRecursive);
  EXPECT_EQ(ChoiceFor({"box", {32, 32, 32}}), Method::kCftp);
  EXPECT_EQ(ChoiceFor(With({"box", {80, 80, 80}}, {.q = mpq_class(1, 9)})), Method::kCftp);
  EXPECT_EQ(ChoiceFor({"boolean", {7}}), Method::kCftp);
  EXPECT_EQ(ChoiceFor({"dyck", {200}}), Method::kRecursive);
  EXPECT_EQ(ChoiceFor({"permutation", {40}}), Method::kCftp);
}

TEST(Auto, AvoidsAChainThatIsSlow) {
  EXPECT_EQ(ChoiceFor(FortyBelowForty()), Method::kRecursive);
  EXPECT_EQ(ChoiceFor(With(Ladder("independent"), {.fugacity = 1000000000})), Method::kRecursive);
  EXPECT_EQ(ChoiceFor(With(Grid("independent", 16), {.fugacity = 10})), Method::kRecursive);
  EXPECT_EQ(ChoiceFor(OnGraph("matching", 4, {{0, 1}, {0, 2}, {1, 2}, {2, 3}})),
            Method::kKasteleyn);
  EXPECT_EQ(ChoiceFor(Grid("matching", 100)), Method::kKasteleyn);
}

TEST(Auto, TakesNoChainAlongANarrowStripOfLozenges) {
  using Parts = std::vector<int64_t>;
  EXPECT_NE(
      ChoiceFor({.family = "tableaux", .sizes = {5000}, .shape = Parts{3, 2}, .inner = Parts{1}}),
      Method::kCftp);
}

TEST(Auto, BuildsNoGraphThatTheFamilysOwnAlgorithmSpares) {
  const Problem problem({.family = "box", .sizes = {2000, 2000, 2000}, .symmetry = "scpp"});
  EXPECT_TRUE(SparesLattice(problem.model()));
  EXPECT_EQ(Sampler(problem, {}).method(), Method::kDirect);
}

TEST(Auto, TakesTheFamilysOwnAlgorithmBeyondSmallJobs) {
  for (const Spec& spec :
       {Spec{"aztec", {150}}, Spec{"dyck", {5000}}, Spec{"permutation", {300}},
        Spec{"chains", {60, 60, 60}}, With({"box", {200, 200, 200}}, {.rank = 10000})}) {
    EXPECT_EQ(ChoiceFor(spec), Method::kDirect) << spec.family;
  }
  // A sample and its text take 1.2 GB, and the lattice would take 15.
  const Budget budget{.memory = size_t{1} << 31};
  EXPECT_EQ(Sampler(Problem({"aztec", {5000}}), {}, budget).method(), Method::kDirect);
  EXPECT_EQ(InfoOnAuto({"aztec", {5000}}), "direct");
}

TEST(Auto, KeepsAChainThatIsQuick) {
  EXPECT_EQ(ChoiceFor({"asm", {200}}), Method::kCftp);
  EXPECT_EQ(ChoiceFor(Grid("independent", 100)), Method::kCftp);
}

TEST(Info, NamesTheChoiceUnlessThatTakesARace) {
  EXPECT_EQ(InfoOnAuto({"box", {2, 2, 2}}), "recursive");
  EXPECT_EQ(InfoOnAuto({"asm", {200}}), "cftp");
  EXPECT_THAT(InfoOnAuto(With(Grid("independent", 20), {.fugacity = 10})), HasSubstr("race"));
  // The recursion withdraws from so wide a mesh, which leaves the chain no rival.
  EXPECT_EQ(InfoOnAuto(With(Grid("independent", 40), {.fugacity = 10})), "cftp");
}

TEST(Advice, NamesNoCounterWhereTheCountItselfIsTooLarge) {
  const Problem box(With({"box", {2000, 2000, 2000}}, {.q = mpq_class(1, 3)}));
  for (const Method method : {Method::kAuto, Method::kKasteleyn, Method::kRecursive}) {
    EXPECT_THAT(MessageOf([&] { Count(box, method, {.memory = 1 << 28}); }),
                HasSubstr("no other method"));
  }
}

TEST(Advice, NamesNoSamplerThatWouldReachTheSameLimit) {
  const Problem grid(Grid("matching", 60));
  ASSERT_NE(grid.model().lattice(), nullptr);  // as after a failure
  const LimitError error("too large");
  EXPECT_THAT(SamplingAdvice(grid.model(), Method::kRecursive, error, {}),
              HasSubstr("--method kasteleyn"));
  EXPECT_THAT(SamplingAdvice(grid.model(), Method::kRecursive, error, {.memory = 1000}),
              Not(HasSubstr("kasteleyn")));
}

TEST(Advice, NamesShufflingForTheTwoPeriodicDiamond) {
  const mpq_class half(1, 2);
  const PeriodicWeights periodic{2, 2, {half, 1, half, 1}, {half, half, 1, 1}};
  const Problem diamond(With({"aztec", {300}}, {.periodic = periodic}));
  const Budget budget{.memory = 1 << 26};
  EXPECT_THAT(MessageOf([&] { Sampler(diamond, {.method = Method::kKasteleyn}, budget); }),
              HasSubstr("--method direct"));
}

TEST(Advice, FollowsALimitThatIsReachedWhileDrawing) {
  const mpq_class half(1, 2);
  const PeriodicWeights periodic{2, 2, {half, 1, half, 1}, {half, half, 1, 1}};
  const Problem diamond(With({"aztec", {100}}, {.periodic = periodic}));
  const Sampler sampler(diamond, {1, Method::kKasteleyn}, {.threads = 1, .memory = 22 << 20});
  EXPECT_THAT(MessageOf([&] { sampler.Draw(0, 1, [](const Sample&) {}); }),
              HasSubstr("--method direct"));
}

TEST(Advice, NamesNoChainThatWouldNotMeet) {
  const Problem problem(FortyBelowForty());
  EXPECT_THAT(MessageOf([&] { Sampler(problem, {.method = Method::kRecursive}, {.memory = 100}); }),
              HasSubstr("no other method"));
}

}  // namespace
}  // namespace birkhoff
