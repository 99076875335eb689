// The method as users get it, with real coins. Each statistical test has the false-alarm level
// kAlpha, and is shown to reject a nearby law.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <map>
#include <string>
#include <vector>

#include "src/api/describe.h"
#include "src/api/sampler.h"
#include "src/base/error.h"
#include "src/model/model.h"
#include "tests/methods/direct/diamonds.h"
#include "tests/support/scale.h"
#include "tests/support/specs.h"
#include "verifiers/definitions/exact_law.h"
#include "verifiers/statistics/chi_square.h"
#include "verifiers/statistics/exact_tests.h"

namespace birkhoff {
namespace {

using direct::Table;

constexpr double kAlpha = 1e-6;

Spec Of(const std::string& family, std::vector<int64_t> sizes, Law law = {}) {
  return {.family = family, .sizes = std::move(sizes), .law = std::move(law)};
}

std::vector<Object> Draw(const Problem& problem, uint64_t count, Method method = Method::kDirect,
                         const Budget& budget = {}) {
  std::vector<Object> objects;
  Sampler(problem, {.seed = 1, .method = method}, budget).Draw(0, count, [&](const Sample& sample) {
    objects.push_back(sample.object);
  });
  return objects;
}

double Fit(const Spec& spec, const Spec& drawn) {
  const Problem problem(spec);
  const ExactLaw law(spec, [&](const Object& object) { return problem.model().RankOf(object); });
  return law.PValue(Draw(Problem(drawn), Scaled(20000)));
}

TEST(Direct, DrawsEachObjectOfASmallModelAsOftenAsDefined) {
  const mpq_class q(4, 5);
  for (const Spec& spec :
       {Of("aztec", {3}), Of("aztec", {3}, {.q = q, .periodic = Table(2, 3)}),
        Of("box", {3, 2, 3}, {.q = 1 / q}), Of("box", {4, 5, 3}, {.rank = 9}),
        Of("box", {3, 3, 3}, {.rank = 14}), Of("chains", {3, 1, 2, 4}), Of("chains", {1, 6, 3}),
        Of("chains", {7}, {.q = q}), Of("chains", {3, 0, 2, 2, 2}), Of("rectangle", {4, 6}),
        Of("rectangle", {5, 4}), Of("paths", {4, 5}, {.q = q}), Of("paths", {7, 5}, {.rank = 11}),
        Of("paths", {4, 8}, {.rank = 20}), Of("dyck", {6}), Of("motzkin", {8}),
        Of("trinomial", {7, -2}), Of("permutation", {5}), Of("permutation", {5}, {.q = q})}) {
    EXPECT_GT(Fit(spec, spec), kAlpha) << spec;
  }
  EXPECT_LT(Fit(Of("aztec", {3}), Of("aztec", {3}, {.q = mpq_class(19, 20)})), kAlpha);
}

// The rank, or where that is fixed, a sum that tells the ends of the object apart.
int64_t Statistic(const Model& model, const Object& object) {
  if (!model.spec().law.rank) return *model.RankOf(object);
  int64_t sum = 0;
  for (int64_t i = 0; i < std::ssize(object); ++i) sum += i * i * object[i];
  return sum;
}

// The p-value of "the two have one law", by each tile and by the statistic.
double Agreement(const Model& model, const std::vector<Object>& a, const std::vector<Object>& b) {
  std::map<int64_t, std::array<int64_t, 2>> values;
  std::vector<std::array<int64_t, 2>> tiles(model.TileCount());
  for (const int side : {0, 1}) {
    for (const Object& object : side == 0 ? a : b) {
      ++values[Statistic(model, object)][side];
      if (tiles.empty()) continue;
      for (const int32_t tile : model.tiles()->TilesOf(object)) ++tiles[tile][side];
    }
  }
  double least = 1;
  for (const auto& [in_a, in_b] : tiles) {
    least = std::min(least, tiles.size() * FisherTest(in_a, a.size(), in_b, b.size()));
  }
  std::vector<int64_t> of_a, of_b;
  for (const auto& [value, counts] : values) {
    of_a.push_back(counts[0]);
    of_b.push_back(counts[1]);
  }
  return 2 * std::min(least, TwoSampleTest(of_a, of_b, a.size() / 10.0).cautious_p_value);
}

struct Comparison {
  Spec spec;
  Method witness;
  Law wrong;
};

TEST(Direct, AgreesWithTheOtherMethodsOnModelsTooLargeToList) {
  using enum Method;
  const mpq_class q(49, 50), nearer(99, 100);
  const std::vector<Comparison> comparisons = {
      {Of("aztec", {20}), kCftp, {.q = nearer}},
      {Of("aztec", {13}, {.q = q}), kCftp, {}},
      {Of("aztec", {7}, {.periodic = Table(14, 14)}), kRecursive, {.periodic = Table(14, 15)}},
      {Of("box", {14, 8, 11}, {.q = q}), kCftp, {}},
      {Of("box", {6, 5, 7}, {.rank = 40}), kRecursive, {.rank = 46}},
      {Of("chains", {6, 4, 5}), kRecursive, {.q = mpq_class(9, 10)}},
      {Of("rectangle", {20, 16}), kCftp, {.q = q}},
      {Of("rectangle", {15, 20}), kCftp, {.q = q}},
      {Of("paths", {25, 40}, {.q = q}), kRecursive, {.q = nearer}},
      {Of("dyck", {40}), kRecursive, {.q = q}},
      {Of("motzkin", {60}), kRecursive, {.q = q}},
      {Of("trinomial", {60, 15}), kRecursive, {.q = nearer}},
      {Of("permutation", {14}, {.q = mpq_class(9, 10)}), kCftp, {}}};
  for (const auto& [spec, witness, wrong_law] : comparisons) {
    const Problem problem(spec), wrong(Of(spec.family, spec.sizes, wrong_law));
    const int samples = Scaled(1000);
    const std::vector<Object> theirs = Draw(problem, samples, witness);
    EXPECT_GT(Agreement(problem.model(), Draw(problem, samples), theirs), kAlpha) << spec;
    const Method method = WhyNot(wrong, kDirect) ? witness : kDirect;
    EXPECT_LT(Agreement(problem.model(), Draw(wrong, samples, method), theirs), kAlpha) << spec;
  }
}

// No lattice of these fits the budget.
TEST(Direct, DrawsAndDescribesLargeModelsWithoutTheirLattices) {
  const Budget budget = {.threads = 1, .memory = 24 << 20};
  for (const Spec& spec :
       {Of("aztec", {300}), Of("aztec", {260}, {.periodic = Table(2, 2)}),
        Of("box", {250, 300, 200}, {.q = mpq_class(101, 100)}),
        Of("box", {300, 300, 300}, {.rank = 26990000}), Of("rectangle", {401, 500}),
        Of("rectangle", {2, 100000}), Of("dyck", {200000}), Of("motzkin", {400000}),
        Of("trinomial", {400000, 399000}), Of("paths", {400000, 9}, {.rank = 30})}) {
    const Problem problem(spec);
    EXPECT_THROW(problem.model().RequireRoom(budget), LimitError) << spec;
    const Object object = Draw(problem, 1, Method::kDirect, budget)[0];
    EXPECT_EQ(Define(spec)->WhyInvalid(object), std::nullopt) << spec;
    const std::optional<int64_t> rank = problem.model().RankOf(object);
    EXPECT_TRUE(0 < rank && rank < problem.model().TopRank()) << spec;
    EXPECT_EQ(rank, spec.law.rank.value_or(*rank)) << spec;
    const std::vector<Fact> facts = Describe(problem, budget);
    EXPECT_EQ(std::ranges::count(facts, "direct algorithm", &Fact::name), 1) << spec;
    EXPECT_EQ(facts.back().name + " " + facts.back().value, "auto direct") << spec;
  }
}

TEST(Direct, RefusesWhatItCannotServe) {
  for (const Spec& spec :
       {Of("asm", {3}), Of("chains", {2, 2, 2, 2}), Of("aztec", {3}, {.rank = 2}),
        Of("rectangle", {4, 4}, {.q = 2}), Of("rectangle", {4, 4}, {.periodic = Table(2, 2)}),
        Of("dyck", {4}, {.q = 2}), Of("motzkin", {4}, {.rank = 1}),
        Of("trinomial", {4, 0}, {.q = 2}), Of("permutation", {4}, {.rank = 1}),
        Of("box", {300, 300, 300}, {.rank = 10000000}),
        Spec{.family = "paths", .sizes = {2, 2}, .lower = "ENEN"}}) {
    EXPECT_TRUE(WhyNot(Problem(spec), Method::kDirect)) << spec;
    EXPECT_THROW(Draw(Problem(spec), 1), InputError) << spec;
  }
  EXPECT_THROW(Draw(Problem(Of("rectangle", {9001, 9001})), 1), InputError);
  EXPECT_THROW(Draw(Problem(Of("aztec", {5000})), 1, Method::kDirect, {.memory = 1 << 28}),
               LimitError);
}

TEST(Direct, StopsWhenAsked) {
  for (const Spec& spec : {Of("aztec", {600}), Of("box", {300, 300, 300}),
                           Of("rectangle", {2000, 2000}), Of("permutation", {1000000})}) {
    int polls = 0;
    const Budget budget = {.threads = 1, .interrupted = [&] { return ++polls > 8; }};
    EXPECT_THROW(Draw(Problem(spec), 1, Method::kDirect, budget), Stopped) << spec;
  }
}

// The FNV-1a hash of the JSON of three samples. These never change.
uint32_t Pin(const Spec& spec) {
  const Problem problem(spec);
  uint32_t hash = 2166136261;
  for (const Object& object : Draw(problem, 3)) {
    for (const char c : problem.ToJson(object)) hash = (hash ^ c) * 16777619;
  }
  return hash;
}

TEST(Direct, KeepsItsSamples) {
  const mpq_class q(19, 20);
  EXPECT_EQ(Pin(Of("aztec", {140})), 3288528295U);
  EXPECT_EQ(Pin(Of("aztec", {140}, {.q = q, .periodic = Table(2, 3)})), 4015621331U);
  EXPECT_EQ(Pin(Of("box", {30, 40, 20})), 1364336114U);
  EXPECT_EQ(Pin(Of("box", {30, 20, 40}, {.q = q})), 2913709798U);
  EXPECT_EQ(Pin(Of("box", {60, 60, 60}, {.rank = 1000})), 702361507U);
  EXPECT_EQ(Pin(Of("box", {10, 10, 10}, {.rank = 480})), 4024702060U);
  EXPECT_EQ(Pin(Of("chains", {9, 8, 7})), 902295949U);
  EXPECT_EQ(Pin(Of("rectangle", {31, 40})), 1012156815U);
  EXPECT_EQ(Pin(Of("paths", {70, 50}, {.q = 1 / q})), 2655231171U);
  EXPECT_EQ(Pin(Of("paths", {70, 50}, {.rank = 200})), 4150711407U);
  EXPECT_EQ(Pin(Of("dyck", {100})), 3051149565U);
  EXPECT_EQ(Pin(Of("motzkin", {100})), 26545229U);
  EXPECT_EQ(Pin(Of("trinomial", {100, -7})), 256642814U);
  EXPECT_EQ(Pin(Of("permutation", {100})), 1915800708U);
  EXPECT_EQ(Pin(Of("permutation", {100}, {.q = q})), 1805697840U);
}

}  // namespace
}  // namespace birkhoff
