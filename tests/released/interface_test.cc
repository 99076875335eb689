// A program written against the public names of commit 4b49f18. It must keep compiling.
#include <birkhoff/birkhoff.h>
#include <gtest/gtest.h>

namespace {

using birkhoff::Method;

TEST(Interface, EnumsKeepTheirValues) {
  EXPECT_EQ(static_cast<int>(Method::kAuto), 0);
  EXPECT_EQ(static_cast<int>(Method::kCftp), 1);
  EXPECT_EQ(static_cast<int>(Method::kRecursive), 2);
  EXPECT_EQ(static_cast<int>(Method::kKasteleyn), 3);
  EXPECT_EQ(static_cast<int>(Method::kFormula), 4);
  EXPECT_EQ(static_cast<int>(birkhoff::PictureFormat::kDot), 2);
  EXPECT_EQ(static_cast<int>(birkhoff::Shape::Kind::kItem), 5);
  EXPECT_EQ(birkhoff::ParseMethod("kasteleyn"), Method::kKasteleyn);
  EXPECT_EQ(birkhoff::NameOf(Method::kFormula), "formula");
  EXPECT_EQ(birkhoff::PictureFormatNamed("png"), birkhoff::PictureFormat::kPng);
}

TEST(Interface, SpecKeepsTheOrderOfItsFields) {
  const birkhoff::Law law{mpq_class(2), {}, std::nullopt, std::nullopt, std::nullopt};
  const birkhoff::Graph graph{{}, {}, {}};
  const birkhoff::Spec spec{"paths", {1, 1}, graph, {}, {0, 0, {}}, {}, "EN", "NE", law};
  EXPECT_EQ(birkhoff::Count(birkhoff::Problem(spec)), 3);
}

TEST(Interface, AnswersQuestions) {
  const birkhoff::Problem box({.family = "box", .sizes = {1, 1, 2}});
  const birkhoff::Budget budget =
      birkhoff::Budget{.threads = 1, .memory = birkhoff::DefaultMemory()}.Within(600);
  EXPECT_EQ(birkhoff::Count(box, Method::kKasteleyn, budget), 3);
  EXPECT_EQ(birkhoff::CountByRank(box, Method::kRecursive, budget).size(), 3);
  EXPECT_FALSE(birkhoff::WhyNot(box, Method::kCftp));
  EXPECT_EQ(birkhoff::Describe(box, budget)[0].value, "box 1 1 2");
  int64_t ranks = 0;
  birkhoff::List(box, [&](const birkhoff::Sample& sample) { ranks += *sample.rank; });
  EXPECT_EQ(ranks, 3);
  EXPECT_EQ(box.ToJson({2}), "[[2]]");
  EXPECT_EQ(box.shape().kind, birkhoff::Shape::Kind::kMatrix);
  birkhoff::CheckRenderable(box.spec(), birkhoff::PictureFormat::kSvg);
  EXPECT_NE(birkhoff::Render(box.spec(), {2}, birkhoff::PictureFormat::kSvg, budget).find("<svg"),
            std::string::npos);
  EXPECT_THROW(birkhoff::Problem({.family = "box"}), birkhoff::InputError);
  EXPECT_THROW(birkhoff::Problem({.family = "asm", .sizes = {1 << 30}}), birkhoff::LimitError);
}

TEST(Interface, SamplesAndAudits) {
  const birkhoff::Problem box({.family = "box", .sizes = {1, 1, 2}});
  const birkhoff::Sampler sampler(box, {1, Method::kCftp, false});
  birkhoff::Auditor auditor(box, {.alpha = 0.001});
  sampler.Draw(0, 1000, [&](const birkhoff::Sample& sample) { auditor.Add(sample.object); });
  EXPECT_EQ(sampler.method(), Method::kCftp);
  EXPECT_GE(sampler.coalescence().mean, 0);
  const birkhoff::Report report = auditor.Conclude();
  EXPECT_EQ(report.verdict, birkhoff::Report::Verdict::kPassed);
  EXPECT_NE(birkhoff::ReportAsTable(report), birkhoff::ReportAsJson(report));
  EXPECT_FALSE(auditor.Add({3}, "file", 1));
  auditor.Reject("not an object");
  EXPECT_EQ(birkhoff::Verify(box, {.seed = 1, .alpha = 0.001, .samples = 1000}).verdict,
            birkhoff::Report::Verdict::kPassed);
}

}  // namespace
