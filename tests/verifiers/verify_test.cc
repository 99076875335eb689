#include "verifiers/verify.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "src/base/error.h"
#include "src/model/formulas.h"
#include "src/model/model.h"
#include "tests/support/laws.h"
#include "tests/support/specs.h"
#include "tests/verifiers/reports.h"
#include "verifiers/audit/rank_law.h"
#include "verifiers/counts.h"
#include "verifiers/exact/method_checks.h"
#include "verifiers/report/html.h"
#include "verifiers/report/writers.h"

namespace birkhoff {
namespace {

using Verdict = Report::Verdict;

bool Holds(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

TEST(Verify, RunsEveryCheckOnASmallBox) {
  const Report report = Verify(Problem(Sized("box", {2, 2, 2})), {.seed = 1, .samples = 600});
  EXPECT_EQ(report.verdict, Verdict::kPassed) << ReportAsTable(report);
  EXPECT_EQ(report.sample_sets.size(), 4);
  EXPECT_EQ(CheckNamed(report, "counts").detail,
            "20 by formula, recursive, kasteleyn, brute force");
  for (const Check& check : report.checks)
    EXPECT_EQ(check.outcome, Check::Outcome::kPassed) << check.name;
  EXPECT_DOUBLE_EQ(report.level * report.tests, 0.001);
}

// No other method serves a graph with triangles, and this one is far beyond brute force.
TEST(Verify, CallsASecondWitnessForKasteleynsMethod) {
  constexpr Vertex kSide = 10;
  Spec spec{.family = "matching"};
  for (Vertex v = 0; v < kSide * kSide; ++v) {
    spec.graph.labels.push_back(std::to_string(v));
    if (v % kSide > 0) spec.graph.edges.push_back({v - 1, v});
    if (v >= kSide) spec.graph.edges.push_back({v - kSide, v});
    if (v % kSide > 0 && v >= kSide) spec.graph.edges.push_back({v - kSide - 1, v});
  }
  const Problem problem(spec);
  const Report report = Verify(problem, {.seed = 1, .samples = 200});
  EXPECT_EQ(report.verdict, Verdict::kPassed) << ReportAsTable(report);
  for (const char* name : {"orientation", "log Z", "edge probabilities"}) {
    EXPECT_TRUE(Passes(report, name)) << name;
  }
  EXPECT_TRUE(Holds(CheckNamed(report, "log Z").detail, "the exact count"));
  EXPECT_TRUE(Fails({.checks = exact::CheckElimination(problem, Count(problem) * 2, {})}, "log Z"));

  const Report alone = Verify(problem, {.seed = 1, .samples = 200}, {.memory = 800'000});
  EXPECT_EQ(alone.verdict, Verdict::kInconclusive);
  EXPECT_TRUE(Holds(alone.reason, "second witness")) << ReportAsTable(alone);
}

TEST(Verify, ChecksTheChainOfPermutationsExactly) {
  const Report report = Verify(Problem(Sized("permutation", {4}, {.q = mpq_class(2, 3)})),
                               {.seed = 1, .samples = 600});
  EXPECT_EQ(report.verdict, Verdict::kPassed) << ReportAsTable(report);
  for (const char* name : {"monotone", "stationary", "connected", "objects"}) {
    EXPECT_TRUE(Passes(report, name)) << name;
  }
}

TEST(Verify, ChecksTheChainOfSixVertexWeightsExactly) {
  Law law = Abc(2, 3, 4);
  law.q = mpq_class(4, 5);
  const Problem problem(Sized("asm", {4}, law));
  const Report report = Verify(problem, {.seed = 1, .samples = 2000});
  EXPECT_EQ(report.verdict, Verdict::kPassed) << ReportAsTable(report);
  for (const char* name : {"states", "monotone", "stationary", "connected", "vector sweep"}) {
    EXPECT_TRUE(Passes(report, name)) << name;
  }
  (*law.six_vertex)[0] = mpq_class(2001, 1000);
  const ExactLaw other(Sized("asm", {4}, law));
  EXPECT_TRUE(
      Fails({.checks = exact::CheckChain(exact::ChainOf(problem, other), {})}, "stationary"));
}

TEST(Verify, PassesOnModelsWithOneObjectOrNone) {
  for (const Spec& spec :
       {Sized("box", {0, 3, 4}), Sized("asm", {0}), Sized("asm", {1}), Sized("dyck", {0}),
        Sized("rectangle", {3, 3}), Sized("permutation", {0}), Sized("box", {2, 2, 2}, {.rank = 8}),
        Sized("box", {2, 2, 2}, {.q = mpq_class(1, 1000000000)})}) {
    const Report report = Verify(Problem(spec), {.seed = 1, .samples = 100});
    EXPECT_EQ(report.verdict, Verdict::kPassed) << ReportAsTable(report);
  }
}

TEST(Verify, GivesOneReportWhateverTheThreads) {
  const Problem problem(Sized("aztec", {2}));
  const VerifyOptions options = {.seed = 5, .samples = 1000};
  EXPECT_EQ(ReportAsJson(Verify(problem, options, {.threads = 1})),
            ReportAsJson(Verify(problem, options, {.threads = 3})));
}

TEST(Verify, NeverPassesOnTooFewSamples) {
  const Problem problem(Sized("asm", {3}));
  EXPECT_EQ(Verify(problem, {.samples = 0}).verdict, Verdict::kInconclusive);
  EXPECT_EQ(Verify(problem, {.samples = 99}).verdict, Verdict::kInconclusive);
  EXPECT_THROW(Verify(problem, {.alpha = 1}), InputError);
  EXPECT_THROW(Verify(problem, {}, {.interrupted = [] { return true; }}), Stopped);
}

// The names of the checks that fail when the real chain on `box 2 2 2` is damaged.
template <typename Damage>
std::string FailuresAfter(Damage damage) {
  const Problem problem(Sized("box", {2, 2, 2}));
  const ExactLaw law(problem.spec());
  exact::SmallChain chain = exact::ChainOf(problem, law);
  damage(chain);
  std::string names;
  for (const Check& check : exact::CheckChain(chain, {})) {
    if (check.outcome == Check::Outcome::kFailed) names += check.name + ";";
  }
  return names;
}

TEST(ExactChecks, CatchEachFaultOfAChain) {
  using exact::SmallChain;
  EXPECT_EQ(FailuresAfter([](SmallChain&) {}), "");
  EXPECT_EQ(FailuresAfter([](SmallChain& chain) {
              chain.chances[0] = {mpq_class(99, 200), mpq_class(101, 200)};
            }),
            "stationary;");
  EXPECT_EQ(FailuresAfter([](SmallChain& chain) { chain.chances.pop_back(); }), "connected;");
  EXPECT_EQ(FailuresAfter([](SmallChain& chain) {  // toggles instead of going the coin's way
              chain.apply = [real = chain.apply](State& state, size_t move, size_t toss) {
                const State before = state;
                real(state, move, toss);
                if (state == before) real(state, move, 1 - toss);
              };
            })
                .substr(0, 9),
            "monotone;");
  EXPECT_EQ(FailuresAfter([](SmallChain& chain) {
              chain.apply = [](State& state, size_t, size_t) { ++state[0]; };
            }),
            "monotone;");
}

TEST(ExactChecks, CatchAWrongSignAWrongWeightAndAWrongList) {
  const Problem problem(Sized("rectangle", {2, 3}));
  const ExactLaw law(problem.spec());
  Orientation orientation = KasteleynOrientation(problem.model().dimers()->view().graph);
  EXPECT_EQ(exact::CheckDecisionPaths(problem, orientation, law, {}).outcome,
            Check::Outcome::kPassed);
  orientation[0].flip();
  EXPECT_EQ(exact::CheckDecisionPaths(problem, orientation, law, {}).outcome,
            Check::Outcome::kFailed);

  const Problem box(Sized("box", {1, 2, 2}));
  EXPECT_EQ(exact::CheckStates(box, ExactLaw(Sized("box", {1, 2, 2}, {.q = 2})), {}).detail,
            "[[1,0]] has the wrong weight");
  const Recursion one_rank(box.model().lattice()->lattice, {}, 2, {});
  EXPECT_EQ(exact::CheckOrdinals(box, one_rank, ExactLaw(box.spec()), {}).detail,
            "2 ordinals for 6 objects");
}

TEST(ExactChecks, CatchAVectorSweepWithOtherCoins) {
  const Problem problem(Sized("box", {5, 5, 5}));
  const LatticeView& view = *problem.model().lattice();
  const auto outcome = [&](const SiteWeights& weights) {
    const CftpSampler sampler(view.lattice, view.grid, weights);
    return exact::CheckVectorSweep(view, sampler, /*seed=*/1, /*samples=*/2, {}).outcome;
  };
  EXPECT_EQ(outcome(view.weights), Check::Outcome::kPassed);
  EXPECT_EQ(outcome({.values = {mpq_class(9, 10)}}), Check::Outcome::kFailed);
}

TEST(ExactChecks, CatchCountsThatDisagree) {
  audit::Expectations expectations = audit::Expect(Problem(Sized("box", {2, 2, 2})), {});
  expectations.list.value.emplace(Sized("box", {2, 2, 1}));
  const Report report{.checks = CheckCounts(expectations, {})};
  EXPECT_TRUE(Fails(report, "counts"));
  EXPECT_EQ(CheckNamed(report, "counts").detail, "formula gives 20, but brute force gives 6");
  EXPECT_EQ(CheckNamed(report, "counts by rank").detail,
            "at rank 2, formula gives 3, but brute force gives 2");
}

TEST(RankLaw, ByProductAgreesWithTheCoefficientsAndTheMoments) {
  const QProduct product = MacMahon(3, 4, 5);
  const audit::RankLaw uniform = audit::RankLawFromProduct("", product.exponents, 0);
  EXPECT_NEAR(uniform.mean, 60 / 2.0, 1e-9);
  EXPECT_NEAR(uniform.variance, 60 * 12 / 12.0, 1e-9);
  for (const double log_q : {-2.0, 0.0, 1e-4, 0.3}) {
    std::vector<double> logs;
    for (const mpz_class& count : product.Coefficients({}))
      logs.push_back(audit::Log(count) + logs.size() * log_q);
    const audit::RankLaw listed = audit::RankLawFromWeights("", logs);
    const audit::RankLaw closed = audit::RankLawFromProduct("", product.exponents, log_q);
    EXPECT_NEAR(closed.mean, listed.mean, 1e-6);
    EXPECT_NEAR(closed.variance, listed.variance, 1e-4);
    for (const double t : {-40.0, -0.3, 0.01, 2.0})
      EXPECT_NEAR(closed.cumulant(t), listed.cumulant(t), 1e-9);
  }
}

TEST(Auditor, FailsAtTheFirstInvalidSample) {
  Auditor auditor(Problem(Sized("box", {1, 2, 2}, {.rank = 2})));
  Auditor copy = auditor;
  EXPECT_TRUE(auditor.Add({1, 1}));
  EXPECT_FALSE(auditor.Add({1, 0}, "parts.txt", 7));
  EXPECT_FALSE(auditor.Add({2, 0}));
  EXPECT_EQ(auditor.Conclude().verdict, Verdict::kFailed);
  EXPECT_EQ(auditor.Conclude().reason, "invalid sample: parts.txt:7: its rank is 1, not 2");
  EXPECT_EQ(copy.Conclude().verdict, Verdict::kInconclusive);
  EXPECT_FALSE(copy.Add({}));
  EXPECT_EQ(copy.Conclude().reason, "invalid sample: sample 0: it has 0 parts, not 1 x 2");
}

TEST(Auditor, NeedsFiveSamplesAnObjectWhereThatIsInReach) {
  const Problem problem(Sized("asm", {4}));
  const Auditor auditor(problem);
  EXPECT_EQ(Audit(auditor, flawed::Sound(problem, 1), 5 * 42 - 1).verdict, Verdict::kInconclusive);
  const Report enough = Audit(auditor, flawed::Sound(problem, 1), 5 * 42);
  EXPECT_EQ(enough.verdict, Verdict::kPassed);
  EXPECT_TRUE(Passes(enough, "objects"));
  // The refined count of order 4 is 7, 14, 14, 7.
  const std::vector<Frequency> columns = CheckNamed(enough, "first row").plot;
  ASSERT_EQ(columns.size(), 4);
  EXPECT_NEAR(columns[0].expected, 5 * 7, 1e-9);
  EXPECT_NEAR(columns[2].expected, 5 * 14, 1e-9);
}

TEST(Auditor, CatchesSamplesThatAreSortedOrNeverRepeat) {
  const Problem problem(Sized("dyck", {7}));
  const Auditor auditor(problem);
  std::vector<Object> objects(1000);
  std::generate(objects.begin(), objects.end(), flawed::Sound(problem, 1));
  size_t i = 0;
  const flawed::Samples next = [&] { return objects[i++]; };

  std::vector<Object> distinct;
  for (const Object& object : objects) {
    if (std::find(distinct.begin(), distinct.end(), object) == distinct.end())
      distinct.push_back(object);
  }
  std::sort(objects.begin(), objects.end());
  EXPECT_TRUE(Fails(Audit(auditor, next, objects.size()), "neighbours"));
  objects = distinct;
  i = 0;
  EXPECT_TRUE(Fails(Audit(auditor, next, objects.size()), "repeats"));
}

TEST(Reports, KeepLabelsAsText) {
  Spec spec{.family = "poset", .graph = GraphOf("a b")};
  spec.graph.labels[0] = "<script>\"{}";
  const Problem problem(spec);
  const Report report = Audit(
      Auditor(problem), [] { return Object{0}; }, 200);
  ASSERT_EQ(report.verdict, Verdict::kFailed);
  const std::string html = ReportAsHtml(report, problem);
  EXPECT_TRUE(Holds(html, "&lt;script&gt;"));
  EXPECT_FALSE(Holds(html, "<script"));
  EXPECT_TRUE(Holds(ReportAsJson(report), R"("name":"[\"<script>\\\"{}\"]","observed":200,)"));
  EXPECT_TRUE(Holds(ReportAsTable(report), R"(["<script>\"{}"]: seen 200, expected 66.7)"));
}

}  // namespace
}  // namespace birkhoff
