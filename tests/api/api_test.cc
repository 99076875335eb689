// Each statistical check has a false-alarm level of 1e-6, and there are under a hundred.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "src/api/problem.h"
#include "src/api/sampler.h"
#include "src/base/error.h"
#include "src/base/watch.h"
#include "src/model/model.h"
#include "tests/api/specs.h"
#include "tests/support/scale.h"
#include "verifiers/definitions/exact_law.h"
#include "verifiers/statistics/chi_square.h"

namespace birkhoff {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr double kAlpha = 1e-6;
constexpr Method kSamplers[] = {Method::kCftp, Method::kRecursive, Method::kKasteleyn};

std::vector<Object> Draw(const Problem& problem, Method method, uint64_t first, uint64_t count,
                         const Budget& budget = {}) {
  std::vector<Object> objects;
  Sampler(problem, {.seed = 1, .method = method}, budget).Draw(first, count, [&](const Sample& s) {
    EXPECT_EQ(s.index, first + objects.size());
    EXPECT_EQ(s.rank, problem.model().RankOf(s.object));
    objects.push_back(s.object);
  });
  EXPECT_EQ(objects.size(), count);
  return objects;
}

ExactLaw LawOf(const Problem& problem) {
  return ExactLaw(problem.spec(), [&](const Object& o) { return problem.model().RankOf(o); });
}

// Every method that applies has the law and its total, and the samples reject `wrong`.
void ExpectLaw(const Spec& spec, const Spec& wrong) {
  const Problem problem(spec);
  const ExactLaw law = LawOf(problem);
  EXPECT_EQ(Count(problem), law.total());
  for (const Method method : kSamplers) {
    if (WhyNot(problem, method)) continue;
    SCOPED_TRACE(spec.family + " by " + std::string(NameOf(method)));
    const std::vector<Object> samples = Draw(problem, method, 0, Scaled(4000));
    EXPECT_GT(law.PValue(samples), kAlpha);
    EXPECT_LT(LawOf(Problem(wrong)).PValue(samples), kAlpha);
    if (method == Method::kCftp) continue;
    EXPECT_EQ(Count(problem, method), law.total());
  }
}

TEST(Laws, QToTheRank) {
  for (const Spec& spec : {Spec{"box", {2, 2, 3}}, Spec{"aztec", {3}}, Spec{"motzkin", {6}},
                           Spec{"permutation", {4}}}) {
    ExpectLaw(With(spec, {.q = mpq_class(3, 4)}), spec);
    ExpectLaw(With(spec, {.q = mpq_class(7, 5)}), spec);
  }
  ExpectLaw({"permutation", {4}}, With({"permutation", {4}}, {.q = mpq_class(5, 4)}));
}

TEST(Laws, BoltzmannWeights) {
  const mpq_class half(1, 2);
  for (const char* family : {"poset", "independent"}) {
    ExpectLaw(With(Ladder(family), {.vertex_weights = {2, 1, half, 3, 1, half, 2, 1}}),
              Ladder(family));
  }
  ExpectLaw(With(Ladder("independent"), {.fugacity = half}), Ladder("independent"));
  Spec matching = Ladder("matching");
  matching.graph.weights = {2, 1, half, 3, 1, half, 2, 1, 1, half};
  ExpectLaw(matching, Ladder("matching"));
  const PeriodicWeights periodic{2, 2, {half, 1, half, 1}, {half, half, 1, 1}};
  ExpectLaw(With({"aztec", {3}}, {.periodic = periodic}), {"aztec", {3}});
}

TEST(Laws, FixedRank) {
  for (const Spec& spec : {Spec{"box", {3, 3, 3}}, Spec{"asm", {4}}, Spec{"permutation", {5}}}) {
    ExpectLaw(With(spec, {.rank = 4}), With(spec, {.rank = 5}));
  }
  // On the grid sweep: the 86 plane partitions of 7 all fit in this box.
  const Problem big(With({"box", {9, 9, 9}}, {.rank = 7}));
  std::map<Object, int64_t> seen;
  for (const Object& object : Draw(big, Method::kCftp, 0, Scaled(900))) ++seen[object];
  EXPECT_GT(UniformFit(seen, 86).p_value, kAlpha);
  EXPECT_LT(UniformFit(seen, 99).p_value, kAlpha);

  for (const int64_t rank : {0, 27}) {
    const Problem extreme(With({"box", {3, 3, 3}}, {.rank = rank}));
    EXPECT_EQ(Draw(extreme, Method::kCftp, 0, 1)[0], Object(9, rank / 9));
  }
  EXPECT_THAT(
      [] {
        Problem(With({"box", {3, 3, 3}}, {.rank = 28}));
      },
      ThrowsMessage<InputError>(HasSubstr("from 0 to 27")));
}

TEST(Laws, ExtremeWeightsGiveTheExtremeObjects) {
  const mpq_class billion(1000000000);
  for (const Method method : kSamplers) {
    EXPECT_EQ(Draw(Problem(With({"box", {3, 3, 3}}, {.q = billion})), method, 0, 1)[0],
              Object(9, 3));
    EXPECT_EQ(Draw(Problem(With({"box", {3, 3, 3}}, {.q = 1 / billion})), method, 0, 1)[0],
              Object(9, 0));
  }
}

TEST(Sampler, ASampleDependsOnItsIndexAlone) {
  for (const Spec& spec : {Spec{"box", {2, 3, 3}}, Spec{"asm", {17}},
                           With({"box", {2, 3, 3}}, {.rank = 6}), Spec{"permutation", {7}}}) {
    const Problem problem(spec);
    const uint64_t count = spec.family == "asm" ? 12 : 530;
    for (const Method method : kSamplers) {
      if (WhyNot(problem, method) || (spec.family == "asm" && method != Method::kCftp)) continue;
      const std::vector<Object> all = Draw(problem, method, 0, count, {.threads = 1});
      EXPECT_EQ(Draw(problem, method, 0, count, {.threads = 3, .memory = 1 << 20}), all);
      EXPECT_EQ(Draw(problem, method, count - 5, 1)[0], all[count - 5]);
      EXPECT_EQ(Draw(problem, method, 3, count - 3), std::vector(all.begin() + 3, all.end()));
      EXPECT_EQ(Draw(problem, method, UINT64_MAX - 1, 2).size(), 2);
      EXPECT_THROW(Draw(problem, method, UINT64_MAX, 2), InputError);
    }
  }
}

TEST(Sampler, DegenerateProblemsHaveTheirObjects) {
  for (const Spec& spec :
       {Spec{"box", {0, 3, 4}}, Spec{"asm", {0}}, Spec{"dyck", {0}}, Spec{"rectangle", {0, 5}},
        Spec{"permutation", {0}}, OnGraph("poset", 0, {}), OnGraph("poset", 1, {}),
        OnGraph("poset", 4, {{0, 1}, {2, 3}})}) {
    const Problem problem(spec);
    const ExactLaw law = LawOf(problem);
    for (const Method method :
         {Method::kAuto, Method::kCftp, Method::kRecursive, Method::kKasteleyn}) {
      if (WhyNot(problem, method)) continue;
      EXPECT_GT(law.PValue(Draw(problem, method, 0, 200)), kAlpha) << spec.family;
    }
  }
}

TEST(Methods, ANamedOneIsUsedOrRefused) {
  const Problem matrices({"asm", {4}});
  EXPECT_THROW(Sampler(matrices, {.method = Method::kKasteleyn}), InputError);
  EXPECT_THROW(Sampler(matrices, {.method = Method::kFormula}), InputError);
  EXPECT_THROW(Sampler(matrices, {.exact_arithmetic = true}), InputError);
  EXPECT_THROW(Count(matrices, Method::kCftp), InputError);
  EXPECT_THROW(Count(Problem({"boolean", {3}}), Method::kFormula), InputError);
  EXPECT_EQ(Count(Problem({"rectangle", {3, 3}})), 0);
  EXPECT_THROW(Sampler(Problem({"rectangle", {3, 3}}), {}), InputError);
  EXPECT_THAT(
      [] {
        Count(Problem({"box", {40, 40, 40}}), Method::kRecursive, {.memory = 1 << 24});
      },
      ThrowsMessage<LimitError>(HasSubstr("--method formula")));
}

// A V has ideals of sizes 0, 1, 2, 2 and 3, of mean 1.6 and variance 1.04. So at q = 1 half of the
// elements of 4000 Vs are six deviations below the mean.
TEST(FixedRank, TheMiddleOfRanksThatAreNotSymmetricIsReached) {
  std::vector<Edge> edges;
  for (int i = 0; i < 4000; ++i) {
    edges.push_back({3 * i, 3 * i + 1});
    edges.push_back({3 * i, 3 * i + 2});
  }
  const Problem problem(With(OnGraph("poset", 12000, edges), {.rank = 6000}));
  uint64_t polls = 0;
  const Budget budget{.threads = 1, .interrupted = [&] { return ++polls > 100'000; }};
  EXPECT_EQ(Draw(problem, Method::kCftp, 0, 1, budget)[0].size(), 6000);
}

TEST(Budget, BuildingAModelStopsOnAnInterruptAndCanBeTakenUpAgain) {
  const Problem problem({"aztec", {200}});
  int polls = 0;
  const Budget third_poll{.threads = 1, .interrupted = [&] { return ++polls > 2; }};
  {
    const Watch watch(third_poll);
    EXPECT_THROW(problem.model().lattice(), Stopped);
  }
  const Budget stopped{.interrupted = [] { return true; }};
  EXPECT_THROW(Sampler(problem, {.method = Method::kCftp}, stopped), Stopped);
  EXPECT_EQ(problem.model().lattice()->lattice.sites(), 2 * 200 * 199 + 1);
}

// Builds the model with a poll at that turn of its loops, and stops at the poll given, if it comes.
bool BuildingStops(const Model& model, int turn, int poll) {
  int polls = 0;
  bool armed = false;
  const Budget budget{.interrupted = [&] { return ++polls == poll && armed; }};
  const Watch watch(budget);
  while (polls == 0) Watch::Tick();
  for (int i = turn; i < 1 << 16; ++i) Watch::Tick();
  polls = 0;
  armed = true;
  try {
    model.lattice();
    if (model.dimers() != nullptr) model.dimers()->view();
  } catch (const Stopped&) {
    return true;
  }
  return false;
}

TEST(Budget, AStopAnywhereInTheBuildingDoesNoHarm) {
  const PeriodicWeights periodic{1, 2, {2, 1}, {1, 3}};
  for (const Spec& spec : {With({"aztec", {2}}, {.q = 2, .periodic = periodic}),
                           With({"box", {2, 2, 2}}, {.q = 2}), Ladder("matching")}) {
    const mpq_class total = LawOf(Problem(spec)).total();
    for (int turn = 1; turn < 240; turn += 7) {
      for (int poll = 1;; ++poll) {
        const Problem problem(spec);
        if (!BuildingStops(problem.model(), turn, poll)) break;
        EXPECT_EQ(Count(problem, Method::kRecursive), total);
      }
    }
  }
}

TEST(List, VisitsEachObjectOnce) {
  const Spec k4 = OnGraph("matching", 4, {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}});
  for (const Spec& spec : {Spec{"asm", {4}}, With({"box", {3, 3, 3}}, {.rank = 5}), k4,
                           With({"permutation", {5}}, {.rank = 3}), Spec{"rectangle", {3, 3}}}) {
    const Problem problem(spec);
    std::vector<Object> listed;
    List(problem, [&](const Sample& sample) { listed.push_back(sample.object); });
    std::ranges::sort(listed);
    EXPECT_EQ(listed, LawOf(problem).objects());
  }
}

TEST(CountByRank, PermutationsHaveTheMahonianNumbers) {
  EXPECT_EQ(CountByRank(Problem({"permutation", {4}})),
            (std::vector<mpq_class>{1, 3, 5, 6, 5, 3, 1}));
}

}  // namespace
}  // namespace birkhoff
