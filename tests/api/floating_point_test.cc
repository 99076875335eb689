// A host program may round in any direction, and must get the same answers and its mode back.
#include <birkhoff/birkhoff.h>
#include <gtest/gtest.h>

#include <cfenv>
#include <string>

namespace birkhoff {
namespace {

class HostRounding : public testing::TestWithParam<int> {
 protected:
  void SetUp() override { ASSERT_EQ(std::fesetround(GetParam()), 0); }
  void TearDown() override {
    EXPECT_EQ(std::fegetround(), GetParam());
    std::fesetround(FE_TONEAREST);
  }
};

TEST_P(HostRounding, LeavesCountsExact) {
  for (const int threads : {1, 3}) {
    for (const Method method : {Method::kKasteleyn, Method::kRecursive}) {
      EXPECT_EQ(Count(Problem({"rectangle", {12, 12}}), method, {.threads = threads}),
                mpq_class("53060477521960000"));
    }
  }
  EXPECT_THROW(Count(Problem({"rectangle", {30, 30}}), Method::kKasteleyn, Budget().Within(0)),
               Stopped);
}

std::string Results() {
  const int mode = std::fegetround();
  const Problem box({.family = "box", .sizes = {3, 3, 2}, .law = {.q = mpq_class(2, 3)}});
  std::string text;
  const auto draw = [&](const Problem& problem, Method method) {
    Sampler(problem, {.seed = 1, .method = method}, {.threads = 2})
        .Draw(0, 20, [&](const Sample& sample) {
          EXPECT_EQ(std::fegetround(), mode);
          text += problem.ToJson(sample.object);
        });
  };
  draw(box, Method::kAuto);
  draw(Problem({"aztec", {14}}), Method::kKasteleyn);
  draw(Problem({.family = "box", .sizes = {4, 4, 4}, .law = {.rank = 9}}), Method::kCftp);
  Auditor auditor(box);
  List(box, [&](const Sample& sample) {
    EXPECT_EQ(std::fegetround(), mode);
    auditor.Add(sample.object);
    if (sample.index == 99) text += Render(box.spec(), sample.object, PictureFormat::kSvg);
  });
  return text + ReportAsJson(auditor.Conclude()) +
         ReportAsJson(Verify(Problem({"rectangle", {2, 4}}), {.seed = 1, .samples = 100}));
}

TEST_P(HostRounding, ChangesNoSamplePictureOrReport) {
  const std::string results = Results();
  std::fesetround(FE_TONEAREST);
  EXPECT_EQ(results, Results());
  std::fesetround(GetParam());
}

INSTANTIATE_TEST_SUITE_P(, HostRounding, testing::Values(FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO));

}  // namespace
}  // namespace birkhoff
