// Models whose objects cannot be listed. Each audit's false-alarm level is 0.001.
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "tests/support/scale.h"
#include "tests/verifiers/reports.h"
#include "verifiers/report/writers.h"
#include "verifiers/verify.h"

namespace birkhoff {
namespace {

// The sound sampler passes, and the same sampler at this q fails, each of these checks.
void ExpectToTellApart(const Spec& spec, const mpq_class& wrong_q, int samples,
                       const std::vector<std::string>& checks) {
  const Problem problem(spec);
  const Auditor auditor(problem);
  Spec wrong = spec;
  wrong.law.q = wrong_q;
  const Report good = Audit(auditor, flawed::Sound(problem, 1), Scaled(samples));
  const Report bad = Audit(auditor, flawed::Sound(Problem(wrong), 1), samples);
  EXPECT_EQ(good.verdict, Report::Verdict::kPassed) << ReportAsTable(good);
  for (const std::string& name : checks) {
    EXPECT_TRUE(Passes(good, name)) << name << "\n" << ReportAsTable(good);
    EXPECT_TRUE(Fails(bad, name)) << name << "\n" << ReportAsTable(bad);
  }
}

TEST(LargeModels, HexagonByQMacMahonAndTheInverseKasteleynMatrix) {
  ExpectToTellApart({.family = "box", .sizes = {16, 16, 16}}, mpq_class(6, 5), 500,
                    {"rank", "mean rank", "tiles", "balance"});
}

TEST(LargeModels, LargerHexagonByTheMomentsOfTheVolume) {
  ExpectToTellApart({.family = "box", .sizes = {37, 37, 37}}, mpq_class(99, 100), 100,
                    {"rank variance", "mean rank"});
}

TEST(LargeModels, AsmsByTheRefinedCountAndByComparison) {
  ExpectToTellApart({.family = "asm", .sizes = {20}}, mpq_class(9, 10), 500,
                    {"first row", "rank symmetry", "balance", "same ranks", "same tiles"});
}

TEST(LargeModels, PathsByTheRecursion) {
  ExpectToTellApart({.family = "dyck", .sizes = {20}}, mpq_class(11, 10), 1000,
                    {"rank", "tiles", "ordinals"});
}

// The recursion cannot count these, and the refined count is of one row.
TEST(LargeModels, VerifyIsInconclusiveOnLocalTestsAlone) {
  const Report report =
      Verify(Problem({.family = "asm", .sizes = {30}}), {.seed = 1, .samples = 100});
  EXPECT_TRUE(Passes(report, "balance"));
  EXPECT_EQ(report.verdict, Report::Verdict::kInconclusive);
  EXPECT_TRUE(report.reason.ends_with("local tests cannot earn a pass")) << report.reason;
}

TEST(LargeModels, VerifyComparesAllTheMethods) {
  const Report report =
      Verify(Problem({.family = "aztec", .sizes = {7}, .law = {.q = mpq_class(9, 10)}}),
             {.seed = 1, .samples = Scaled(1000)});
  EXPECT_EQ(report.verdict, Report::Verdict::kPassed) << ReportAsTable(report);
  EXPECT_EQ(report.sample_sets.size(), 4);
  for (const char* name :
       {"counts", "counts by rank", "vector sweep", "same ranks", "same tiles"}) {
    EXPECT_TRUE(Passes(report, name)) << name;
  }
}

}  // namespace
}  // namespace birkhoff
