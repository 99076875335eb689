// The parts of an audit of a large model, on models that are small enough to work out by hand.
#include "verifiers/audit/battery.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "src/api/sampler.h"
#include "src/base/error.h"
#include "tests/support/specs.h"
#include "tests/verifiers/reports.h"
#include "verifiers/audit/modes.h"
#include "verifiers/audit/verdict.h"

namespace birkhoff::audit {
namespace {

Observer ObserverOf(const Spec& spec) { return {Expect(Problem(spec), {}), {}}; }

std::map<std::string, int64_t> Measure(const Observer& observer, const Object& object) {
  const auto seen = observer.Observe(object);
  EXPECT_EQ(seen->fault, "");
  std::map<std::string, int64_t> values;
  for (size_t k = 0; k < seen->profile.size(); ++k) {
    values[observer.battery().statistics()[k].name] = seen->profile[k];
  }
  return values;
}

int64_t InGroup(const Spec& spec, const std::string& group) {
  return std::ranges::count(ObserverOf(spec).battery().statistics(), group, &Statistic::group);
}

Network Grid(int rows, int cols) {
  std::vector<Network::Tie> ties;
  for (const Edge& edge : GridGraph(rows, cols).edges) {
    ties.insert(ties.end(), {{edge.u, edge.v}, {edge.v, edge.u}});
  }
  return {rows * cols, ties};
}

TEST(Bits, ShiftAcrossLimbs) {
  for (const size_t places : {1, 63, 64, 65, 150}) {
    Bits bits(200), expected(200);
    for (const size_t i : {0, 63, 64, 130, 199}) {
      bits.Set(i);
      if (i >= places) expected.Set(i - places);
    }
    bits.ShiftDown(places);
    EXPECT_EQ(Distance(bits, expected), 0) << places;
    EXPECT_EQ(Distance(bits, Bits(200)), expected.Count());
  }
}

TEST(Network, HasTheSymmetriesOfItsShape) {
  EXPECT_EQ(SomeAutomorphisms(Grid(9, 9), {}).size(), 7);
  EXPECT_EQ(SomeAutomorphisms(Grid(9, 6), {}).size(), 3);
  EXPECT_EQ(SomeAutomorphisms(Network(3, {{0, 1}, {1, 2}}), {}).size(), 0);
}

TEST(Network, IsCutIntoEqualCompactBlocks) {
  const std::vector<uint8_t> blocks = Bisect(Grid(1, 32), 3);
  EXPECT_EQ(std::set(blocks.begin(), blocks.end()).size(), 8);
  for (size_t v = 0; v < blocks.size(); ++v) EXPECT_EQ(blocks[v], blocks[v / 4 * 4]);
}

TEST(Battery, MeasuresAPermutation) {
  // The cycles are (1 3)(2)(4 5 6).
  auto values = Measure(ObserverOf({.family = "permutation", .sizes = {6}}), {3, 2, 1, 5, 6, 4});
  EXPECT_EQ(values.at("the rank"), 5);
  EXPECT_EQ(values.at("the number of fixed points"), 1);
  EXPECT_EQ(values.at("the number of cycles"), 3);
  EXPECT_EQ(values.at("the number of descents"), 3);
  EXPECT_EQ(values.at("the longest increasing subsequence"), 3);
  EXPECT_EQ(values.at("the distance to image 1"), 3);
  EXPECT_EQ(values.at("entry 4"), 5);
  EXPECT_EQ(values.at("entry 4 of image 1"), 6);
}

TEST(Battery, MeasuresAMatrixThatEverySymmetryOfTheSquareFixes) {
  auto values = Measure(ObserverOf({.family = "asm", .sizes = {3}}), {0, 1, 0, 1, -1, 1, 0, 1, 0});
  EXPECT_EQ(values.at("the number of -1s"), 1);
  EXPECT_EQ(values.at("the trace"), -1);
  EXPECT_EQ(values.at("the number of possible moves"), 4);
  for (int k = 1; k <= 7; ++k)
    EXPECT_EQ(values.at("the distance to image " + std::to_string(k)), 0);
}

TEST(Battery, FindsComponentsHolesAndSelfDuality) {
  const Spec apart = {.family = "region", .region = RegionOf("XXX.XX.XX/XXX.XX.XX")};
  EXPECT_EQ(InGroup(apart, "components"), 3);
  const Spec ring = {.family = "region",
                     .region = RegionOf("XXXXXX/XXXXXX/XX..XX/XX..XX/XXXXXX/XXXXXX")};
  EXPECT_GE(InGroup(ring, "holes"), 1);
  const auto self_dual = [](int side) {
    const Spec spec = {
        .family = "independent", .graph = GridGraph(side, side), .law = {.fugacity = 3}};
    return ObserverOf(spec).battery().self_dual();
  };
  EXPECT_TRUE(self_dual(4));
  EXPECT_FALSE(self_dual(3));  // five black vertices and four white
}

// Two columns share a wide part and differ by a narrow one.
TEST(Modes, AreThePrincipalComponents) {
  const std::vector<double> x = {13, 11, 9, 7}, y = {1, 3, -3, -1};
  const auto modes = PrincipalComponents({x, y}, 5);
  ASSERT_EQ(modes.size(), 2);
  for (size_t i = 0; i < x.size(); ++i) {
    EXPECT_NEAR(std::abs(modes[0][i]), std::abs(x[i] - 10 + y[i]) / std::sqrt(2), 1e-9);
    EXPECT_NEAR(std::abs(modes[1][i]), std::abs(x[i] - 10 - y[i]) / std::sqrt(2), 1e-9);
  }
  EXPECT_EQ(PrincipalComponents({x, y, x}, 5).size(), 2);
}

TEST(Batches, HoldEverySampleInBoundedMemory) {
  Batches batches;
  for (int64_t i = 0; i < 4096; ++i) batches.Add({i});
  ASSERT_EQ(batches.full.size() * batches.size, 4096);
  EXPECT_LT(batches.full.size(), Batches::kMost);
  double sum = 0, squares = 0;
  for (const auto& batch : batches.full) {
    sum += batch[0].values;
    squares += batch[0].squares;
  }
  EXPECT_EQ(sum, 4095.0 * 4096 / 2);
  EXPECT_EQ(squares, 4095.0 * 4096 * 8191 / 6);
}

// Otherwise its count could depend on how long its samples took, and so on what they are.
TEST(OwnSamples, AreTheSamplersFirstOrNoneAtAll) {
  const Observer observer = ObserverOf({.family = "asm", .sizes = {8}});
  const SamplerOptions options = {.seed = 3, .method = Method::kCftp};
  const Known<OwnSamples> own = DrawOwnSamples(observer, options, {.most = 150, .seconds = 60}, {});
  ASSERT_TRUE(own) << own.why_not;
  Tally first(observer);
  Sampler(observer.expectations().problem, options).Draw(0, 150, [&](const Sample& sample) {
    first.Add(observer.Observe(sample.object));
  });
  EXPECT_EQ(own->tally.digest, first.digest);

  std::atomic<bool> begun = false;
  const Budget impatient = {.interrupted = [&] { return begun.load(); },
                            .progress =
                                [&](const std::string& text) {
                                  if (text.ends_with(" samples")) begun = true;
                                }};
  EXPECT_THROW(DrawOwnSamples(observer, options, {100'000, 60, /*exactly=*/true}, impatient),
               Stopped);
}

// Thirty elements lie below each of thirty others, so the two chains never meet.
TEST(OwnSamples, AreGivenUpWhereTheChainIsStuckAndThenNothingPasses) {
  Spec spec = {.family = "poset", .graph = Unconnected(60)};
  for (Vertex v = 0; v < 900; ++v) spec.graph.edges.push_back({v / 30, 30 + v % 30});
  const Observer observer = ObserverOf(spec);
  const Known<OwnSamples> none =
      DrawOwnSamples(observer, {.method = Method::kCftp}, {.most = 100, .seconds = 0.02}, {});
  ASSERT_FALSE(none);

  Tally tally(observer);
  Sampler(Problem(spec), {.method = Method::kRecursive}).Draw(0, 100, [&](const Sample& sample) {
    tally.Add(observer.Observe(sample.object));
  });
  const Report report = Judge(observer, tally, "", none, 0.001, {});
  EXPECT_TRUE(Passes(report, "balance"));
  EXPECT_EQ(report.verdict, Report::Verdict::kInconclusive);
  EXPECT_NE(report.reason.find("a trial run did not end"), std::string::npos) << report.reason;
}

}  // namespace
}  // namespace birkhoff::audit
