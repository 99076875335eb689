// The laws that coupling from the past draws from. Each check has a false-alarm level of 1e-6, and
// there are under a thousand.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "src/base/error.h"
#include "src/families/family.h"
#include "src/methods/cftp/cftp_sampler.h"
#include "src/methods/cftp/driver.h"
#include "tests/support/generators.h"
#include "tests/support/scale.h"
#include "verifiers/definitions/exact_law.h"
#include "verifiers/statistics/chi_square.h"

namespace birkhoff {
namespace {

constexpr double kAlpha = 1e-6;
constexpr Order kOrders[] = {Order::kRandomSite, Order::kFixedCycle, Order::kColourClasses};

std::vector<uint64_t> Indices(size_t count) {
  std::vector<uint64_t> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

double PValue(const Model& model, const ExactLaw& law, const Schedule& schedule,
              const SiteWeights& weights = {}) {
  const ReferenceChain chain(model.lattice()->lattice, schedule, weights);
  std::vector<Object> samples;
  for (const uint64_t i : Indices(Scaled(6) * law.objects().size() + 300)) {
    samples.push_back(
        model.heights()->FromState(CoupleFromThePast(chain, Coins(1, Purpose::kCftp, i), 16)));
  }
  return law.PValue(samples);
}

// The least p-value over every schedule, with element moves and with filament moves.
double LeastPValue(const Spec& spec, size_t objects = 0) {
  std::vector<Poset::Relation> relations;
  for (const Edge& edge : spec.graph.edges) relations.emplace_back(edge.u, edge.v);
  const Filaments filaments = GreedyFilaments(Poset(spec.graph.vertices(), relations));
  const auto model = BuildModel(spec);
  const ExactLaw law(spec);
  if (objects != 0 && objects != law.objects().size()) return 0;
  const HeightLattice& lattice = model->lattice()->lattice;
  double least = 1;
  for (const Order order : kOrders) {
    least = std::min({least, PValue(*model, law, MakeSchedule(lattice, order)),
                      PValue(*model, law, MakeSchedule(lattice, order, filaments))});
  }
  return least;
}

// A product of `factors` chains of `length` elements each, as a list of covers.
Spec Product(int factors, int length) {
  Spec spec{.family = "poset"};
  const auto size = static_cast<int>(std::pow(length, factors));
  for (int e = 0; e < size; ++e) {
    spec.graph.labels.push_back(std::to_string(e));
    for (int step = 1; step < size; step *= length) {
      if (e / step % length + 1 < length) spec.graph.edges.push_back({e, e + step});
    }
  }
  return spec;
}

TEST(Schedules, EachIsUniformOnTheBox) { EXPECT_GT(LeastPValue(Product(3, 3), 980), kAlpha); }

TEST(Schedules, EachIsUniformOnTheBooleanLattice) {
  EXPECT_GT(LeastPValue(Product(4, 2), 168), kAlpha);
}

RC_GTEST_PROP(Schedules, EachIsUniformOnRandomPosets, ()) {
  RC_ASSERT(LeastPValue(*PosetSpec(6)) > kAlpha);
}

TEST(Schedules, HexagonMovesAreUniformAndATiltedCoinIsNot) {
  const Spec box{.family = "box", .sizes = {3, 3, 3}};
  const auto model = BuildModel(box);
  const ExactLaw law(box);
  for (const Order order : kOrders) {
    const Schedule schedule = MakeSchedule(model->lattice()->lattice, order);
    EXPECT_GT(PValue(*model, law, schedule), kAlpha);
    EXPECT_LT(PValue(*model, law, schedule, {{mpq_class(11, 10)}}), kAlpha);
  }
}

TEST(Schedules, ColourClassesOfAGradedPosetAreItsRankParities) {
  const auto model = BuildModel({.family = "boolean", .sizes = {4}});
  const Schedule schedule = MakeSchedule(model->lattice()->lattice, Order::kColourClasses);
  ASSERT_EQ(schedule.moves.size(), 16);
  for (int i = 0; i < 16; ++i) EXPECT_EQ(__builtin_parity(schedule.moves[i].site), i / 8);
}

// The lesser p-value of the mean and of the variance of the volume, each by a normal test.
double VolumePValue(int a, int b, int c, const mpq_class& q) {
  const auto model = BuildModel({.family = "box", .sizes = {a, b, c}});
  const CftpSampler sampler(model->lattice()->lattice, model->lattice()->grid, {{q}});
  EXPECT_EQ(sampler.sweep(), CftpSampler::Sweep::kGrid);
  const double mean = a * b * c / 2.0;
  const double deviation = std::sqrt(a * b * c * (a + b + c) / 12.0);
  const int samples = Scaled(1500);
  double first = 0;
  double second = 0;
  for (const State& state : sampler.Draw({.seed = 3}, Indices(samples), {})) {
    const double z = (static_cast<double>(Rank(state)) - mean) / deviation;
    first += z / std::sqrt(samples);
    second += (z * z - 1) / std::sqrt(2 * samples);
  }
  return 2 * std::erfc(std::max(std::abs(first), std::abs(second)) / std::sqrt(2));
}

TEST(GridSweep, TheVolumeHasItsMeanAndVariance) {
  EXPECT_GT(VolumePValue(23, 26, 29, 1), kAlpha);
  EXPECT_LT(VolumePValue(23, 26, 29, mpq_class(1001, 1000)), kAlpha);
}

// Three free heights from 0 to 3, which can move both ways. The first has so many factors that its
// odds are not listed.
TEST(HeatBath, FollowsLogConcaveWeightsOnAnyLattice) {
  const HeightLattice lattice = *HeightLattice::Normalise({{0, 0, 0}, {3, 3, 3}});
  const SiteWeights weights{
      .values = {mpq_class(3, 2)},
      .differences = {{0, 1, -3, 0}, {2, 0, -3, 0}, {0, 2, -3, 1}, {0, kFrozen, 0, 2}},
      .tables = {{1, 3, 5, 6, 6, 5, 4}, {2, 3, 4, 5, 6, 7, 8}, {2, 3, 3, 2}}};
  const ReferenceChain chain(lattice, MakeSchedule(lattice, Order::kFixedCycle), weights);
  std::vector<int64_t> counts(64);
  for (const uint64_t i : Indices(Scaled(6000))) {
    const State x = CoupleFromThePast(chain, Coins(1, Purpose::kCftp, i), 16);
    ++counts[x[0] * 16 + x[1] * 4 + x[2]];
  }
  const auto p_value = [&](const SiteWeights& law) {
    std::vector<double> chances;
    for (int i = 0; i < 64; ++i)
      chances.push_back(WeightOfState(law, {i / 16, i / 4 % 4, i % 4}).get_d());
    const double total = std::accumulate(chances.begin(), chances.end(), 0.0);
    for (double& chance : chances) chance /= total;
    return GoodnessOfFit(counts, chances).p_value;
  };
  EXPECT_GT(p_value(weights), kAlpha);
  SiteWeights turned = weights;
  turned.differences[2] = {2, 0, -3, 1};
  EXPECT_LT(p_value(turned), kAlpha);
}

// The heat bath is monotone only if one address gives every bias the same uniform number.
TEST(HeatBath, ACoinThatIsHeadsStaysHeadsAtHigherOdds) {
  const Coins coins(1, Purpose::kCftp, 0);
  const std::vector<Bias> biases = {Bias(mpq_class(1, 3)),
                                    Bias(mpq_class(999, 1000)),
                                    Bias(1),
                                    Bias(mpq_class(1001, 1000)),
                                    Bias(3),
                                    Bias(mpq_class(22, 7))};
  for (uint64_t site = 0; site < 20000; ++site) {
    ASSERT_TRUE(std::ranges::is_sorted(
        biases, {}, [&](const Bias& bias) { return bias.Toss(coins, 0, site); }));
  }
}

TEST(Driver, StopsWhenTheChainsWillNotMeet) {
  std::vector<Poset::Relation> relations;
  for (int i = 0; i < 1600; ++i) relations.emplace_back(i / 40, 40 + i % 40);
  const HeightLattice lattice = IdealLattice(Poset(80, relations));
  const CftpSampler sampler(lattice, std::nullopt, {});
  EXPECT_FALSE(sampler.Affords(1, 1 << 22, {}));
  EXPECT_THROW(sampler.Draw({}, Indices(1), Budget().Within(0.05)), Stopped);
}

}  // namespace
}  // namespace birkhoff
