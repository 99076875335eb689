// The vector sweeps equal the reference chain bit for bit, on every instruction set.
#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <numeric>
#include <set>

#include "src/base/error.h"
#include "src/families/family.h"
#include "src/methods/cftp/cftp_sampler.h"
#include "src/methods/cftp/driver.h"
#include "src/methods/cftp/kernels.h"
#include "src/methods/cftp/packing.h"
#include "src/methods/cftp/vector_chains.h"
#include "tests/support/laws.h"
#include "tests/support/specs.h"

namespace birkhoff {
namespace {

template <class Check>
void OnEveryTarget(Check check) {
  std::set<std::string> seen;
  for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    SCOPED_TRACE(InstructionSet());
    if (!seen.insert(InstructionSet()).second) continue;
    check();
    if (target != HWY_AVX2 || !UsesWideAes()) continue;
    AllowWideAes(false);
    check();
    AllowWideAes(true);
  }
  hwy::SetSupportedTargetsForTest(0);
  EXPECT_GE(seen.size(), 2);
}

// A rectangle without these cells.
Spec Holed(int rows, int cols, const std::vector<std::pair<int, int>>& holes) {
  Spec spec{.family = "region", .region = {rows, cols, std::vector<uint8_t>(rows * cols, 31)}};
  for (const auto& [row, col] : holes) spec.region.cells[row * cols + col] = 0;
  return spec;
}

// A rhombus of lozenges without these triangles.
Spec HoledRhombus(int side, const std::set<Triangle>& holes) {
  Spec spec{.family = "lozenges"};
  for (int i = 0; i < 2 * side * side; ++i) {
    const Triangle triangle{i / 2 / side, i / 2 % side, i % 2 + 1};
    // Cutting two corners off leaves a hexagon.
    const int reach = triangle.n + triangle.j + triangle.type - side;
    if (reach > -side / 2 && reach <= side / 2 && !holes.contains(triangle)) {
      spec.triangles.push_back(triangle);
    }
  }
  return spec;
}

// Uniform; q^rank; and a different weight from site to site, some with long binary expansions.
std::vector<SiteWeights> Laws(const HeightLattice& lattice) {
  SiteWeights mixed{{mpq_class(1), mpq_class(7, 3), mpq_class(1, 3), mpq_class(999, 1000)}};
  for (Site v = 0; v < lattice.sites(); ++v) mixed.value_of.push_back(v * 7 % 11 % 4);
  return {{}, {{mpq_class(9, 10)}}, mixed};
}

// The bottom and the top after `steps` steps.
std::pair<State, State> Reference(const ReferenceChain& chain, const Coins& coins, Time steps) {
  std::pair<State, State> states = {chain.Bottom(), chain.Top()};
  while (steps-- > 0) {
    chain.Step(coins, steps, states.first);
    chain.Step(coins, steps, states.second);
  }
  return states;
}

GridPlan ExpectGridEqualsReference(const Spec& spec, Time steps, int threads = 1) {
  SCOPED_TRACE(spec.family + testing::PrintToString(spec.sizes));
  const auto model = BuildModel(spec);
  const LatticeView& view = *model->lattice();
  const Coins coins(7, Purpose::kCftp, 3, 1);
  for (const SiteWeights& weights : Laws(view.lattice)) {
    const GridPlan plan = GridPlan::Make(view.lattice, *view.grid, weights).value();
    EXPECT_EQ(plan.AsSchedule().moves.size(), view.lattice.sites());
    const auto expected = Reference({view.lattice, plan.AsSchedule(), weights}, coins, steps);
    EXPECT_NE(expected, std::pair(view.lattice.Bottom(), view.lattice.Top()));
    OnEveryTarget([&] {
      const GridChain chain(plan, {.threads = threads}, /*least_slab=*/0);
      GridState low = chain.Bottom();
      GridState high = chain.Top();
      chain.Run(coins, steps, steps / 3, low, &high);
      chain.Run(coins, steps / 3, 0, low, nullptr);
      chain.Run(coins, steps / 3, 0, high, nullptr);
      EXPECT_TRUE(plan.Decode(low) == expected.first);
      EXPECT_TRUE(plan.Decode(high) == expected.second);
    });
  }
  return GridPlan::Make(view.lattice, *view.grid, {}).value();
}

TEST(GridSweep, EqualsTheReferenceAtAwkwardSizes) {
  const std::vector<Spec> specs = {
      {"box", {1, 1, 1}},  {"box", {2, 3, 5}}, {"box", {1, 70, 2}},     {"box", {23, 22, 21}},
      {"box", {40, 3, 9}}, {"asm", {2}},       {"asm", {31}},           {"asm", {32}},
      {"aztec", {1}},      {"aztec", {22}},    {"rectangle", {2, 301}}, {"rectangle", {34, 31}}};
  for (const Spec& spec : specs) {
    const GridPlan plan = ExpectGridEqualsReference(spec, 40);
    EXPECT_TRUE(plan.loose.empty());
    EXPECT_TRUE(plan.corrections.empty()) << spec.family << spec.sizes[0];
  }
}

TEST(GridSweep, MovesHolesBesideTheStencil) {
  const GridPlan even = ExpectGridEqualsReference(Holed(12, 13, {{5, 5}, {5, 6}}), 400);
  EXPECT_EQ(even.loose.size(), 1);
  EXPECT_TRUE(even.corrections.empty());
  // The last two holes are close enough to be linked.
  const GridPlan odd =
      ExpectGridEqualsReference(Holed(14, 12, {{3, 3}, {3, 8}, {9, 4}, {10, 6}}), 400);
  EXPECT_EQ(odd.loose.size(), 4);
  EXPECT_FALSE(odd.corrections.empty());
  const GridPlan lozenges =
      ExpectGridEqualsReference(HoledRhombus(14, {{5, 6, 1}, {8, 7, 2}}), 400);
  EXPECT_EQ(lozenges.loose.size(), 2);
  EXPECT_FALSE(lozenges.corrections.empty());
}

TEST(GridSweep, AWrongLayoutChangesNoMove) {
  const auto model = BuildModel({"asm", {12}});
  const LatticeView& view = *model->lattice();
  GridLayout layout = *view.grid;
  std::swap(layout.node_at[40], layout.node_at[100]);
  layout.node_at[70] = kNoNode;
  layout.stencil = Stencil::kDomino;
  const GridPlan plan = GridPlan::Make(view.lattice, layout, {}).value();
  const Coins coins(1, Purpose::kCftp, 0);
  EXPECT_FALSE(plan.loose.empty());
  EXPECT_EQ(plan.Decode(CoupleFromThePast(GridChain(plan, {}), coins)),
            CoupleFromThePast(ReferenceChain(view.lattice, plan.AsSchedule()), coins));
}

TEST(GridSweep, ThreadsShareOneSample) {
  EXPECT_GE(ExpectGridEqualsReference({"box", {66, 67, 68}}, 12, 3).bytes, 2 * 384);
  EXPECT_GE(ExpectGridEqualsReference({"asm", {130}}, 23, 4).bytes, 2 * 512);
  EXPECT_EQ(ExpectGridEqualsReference(Holed(9, 9, {{4, 4}}), 100, 2).loose.size(), 1);
}

// A team's threads may do their insides in any order, and then their seams in any order.
TEST(GridSweep, SlabsMakeWholeSweepsInAnyOrder) {
  const Coins coins(2, Purpose::kCftp, 0);
  for (const Spec& spec :
       {Spec{"asm", {300}}, Spec{"box", {200, 190, 210}}, Spec{"aztec", {200}}}) {
    const auto model = BuildModel(spec);
    const GridPlan plan =
        GridPlan::Make(model->lattice()->lattice, *model->lattice()->grid, {}).value();
    GridState start = plan.bottom;
    SweepGrid({plan, coins, 20000, 12, start, nullptr}, WholePass(plan));
    GridState expected = start;
    SweepGrid({plan, coins, 12, 0, expected, nullptr}, WholePass(plan));
    for (const size_t sweeps : {1, 2}) {
      std::vector<Slab> slabs =
          CutIntoSlabs(plan, plan.bytes / NarrowestSlab(plan, sweeps), sweeps);
      ASSERT_GE(slabs.size(), 3 - sweeps);
      GridState state = start;
      for (Time time = 12; time > 0; time -= sweeps) {
        const GridTask task{plan, coins, time, time - sweeps, state, nullptr};
        for (const Slab& slab : slabs) SweepGrid(task, slab.inside);
        if (time % 3 == 0) std::ranges::reverse(slabs);
        for (const Slab& slab : slabs) SweepGrid(task, slab.seam);
      }
      EXPECT_TRUE(state == expected) << spec.family << sweeps;
    }
  }
}

// Runs both states together and then apart, and compares them with the reference.
template <class Chain, class Decoder>
void ExpectEqualsReference(const Chain& chain, const Decoder& decoder,
                           const ReferenceChain& reference, const Coins& coins, Time steps) {
  const auto expected = Reference(reference, coins, steps);
  auto low = chain.Bottom();
  auto high = chain.Top();
  chain.Run(coins, steps, steps / 3, low, &high);
  chain.Run(coins, steps / 3, 0, low, nullptr);
  chain.Run(coins, steps / 3, 0, high, nullptr);
  EXPECT_EQ(decoder.Decode(low), expected.first);
  EXPECT_EQ(decoder.Decode(high), expected.second);
  EXPECT_EQ(low == high, expected.first == expected.second);
}

// Links in no pattern, each of them from a later node to an earlier one or both ways.
HeightLattice Tangle(Node nodes, Height span, int links, uint64_t seed) {
  WordStream words(Coins(seed, Purpose::kVerifier, 0));
  HeightSystem system{Heights(nodes, 0), Heights(nodes, span)};
  while (std::ssize(system.links) < links) {
    const auto u = static_cast<Node>(words.Below(nodes)), v = static_cast<Node>(words.Below(nodes));
    if (u > v || (u < v && span > 1))
      system.links.push_back({u, v, static_cast<Height>(words.Below(span))});
  }
  return HeightLattice::Normalise(system).value();
}

std::vector<HeightLattice> Lattices(const std::vector<Spec>& specs, Height span) {
  std::vector<HeightLattice> lattices;
  lattices.reserve(specs.size());
  for (const Spec& spec : specs) lattices.push_back(BuildModel(spec)->lattice()->lattice);
  for (const Node nodes : {2, 7, 8, 9, 63, 64, 65, 128, 129, 300}) {
    lattices.push_back(Tangle(nodes, span, nodes / 2, nodes));
    lattices.push_back(Tangle(nodes, span, 3 * nodes, nodes));
  }
  return lattices;
}

TEST(ActiveSweep, EqualsTheReference) {
  for (const HeightLattice& lattice : Lattices({{"boolean", {7}},
                                                {"box", {3, 4, 5}},
                                                {"box", {0, 1, 1}},
                                                {"paths", {40, 30}},
                                                Holed(6, 7, {{2, 2}, {3, 4}})},
                                               1)) {
    for (const SiteWeights& weights : Laws(lattice)) {
      const LanePlan lanes = LanePlan::Make(lattice, weights).value();
      const ActivePlan plan(lanes);
      const uint64_t lane = lattice.sites() * 37 % LanePlan::kLanes;
      ExpectEqualsReference(ActiveChain(plan, lane), plan,
                            {lattice, lanes.AsSchedule(lane), weights},
                            Coins(7, Purpose::kCftpLanes, 3), 60);
    }
  }
}

TEST(BandSweep, EqualsTheReference) {
  for (const HeightLattice& lattice : Lattices(
           {{"chains", {5, 6, 7, 8}}, {"motzkin", {2}}, {"motzkin", {130}}, {"dyck", {33}}}, 5)) {
    const Schedule schedule = MakeSchedule(lattice, Order::kColourClasses);
    for (const SiteWeights& weights : Laws(lattice)) {
      const BandChain chain = BandChain::Make(lattice, schedule, weights).value();
      ExpectEqualsReference(chain, chain, {lattice, schedule, weights}, Coins(7, Purpose::kCftp, 3),
                            150);
    }
  }
}

// One biased coin in 2^16 is left open by the digits that the sweep keeps.
TEST(BandSweep, TossesTheCoinsThatItsDigitsLeaveOpen) {
  const HeightLattice lattice =
      HeightLattice::Normalise({Heights(1000, 0), Heights(1000, 2000)}).value();
  const Schedule schedule = MakeSchedule(lattice, Order::kColourClasses);
  const SiteWeights weights{{mpq_class(21, 10)}};
  const BandChain chain = BandChain::Make(lattice, schedule, weights).value();
  ExpectEqualsReference(chain, chain, {lattice, schedule, weights}, Coins(1, Purpose::kCftp, 0),
                        800);
}

TEST(BandSweep, TakesSpansOfFourteenBitsAndNoMore) {
  const HeightLattice tall = Tangle(20, (1 << 14) - 1, 40, 1);
  const Schedule schedule = MakeSchedule(tall, Order::kColourClasses);
  const BandChain chain = BandChain::Make(tall, schedule, {}).value();
  ExpectEqualsReference(chain, chain, {tall, schedule}, Coins(1, Purpose::kCftp, 0), 500);
  const HeightLattice taller = Tangle(20, 1 << 14, 40, 1);
  EXPECT_FALSE(BandChain::Make(taller, MakeSchedule(taller, Order::kColourClasses), {}));
}

TEST(CftpSampler, ASampleOfALargePosetIsTheSameAloneAndInItsGroup) {
  const auto model = BuildModel({"boolean", {12}});
  const CftpSampler sampler(model->lattice()->lattice, std::nullopt, {});
  std::vector<uint64_t> indices(200);
  std::iota(indices.begin(), indices.end(), 512);
  const std::vector<State> group = sampler.Draw({.seed = 5}, indices, {});
  for (const size_t i : {0, 1, 199}) {
    EXPECT_TRUE(sampler.Draw({.seed = 5}, {&indices[i], 1}, {})[0] == group[i]);
  }
}

void ExpectVerticesEqualReference(const Spec& spec, Time steps, bool loose = false) {
  SCOPED_TRACE(testing::PrintToString(spec));
  const auto model = BuildModel(spec);
  const LatticeView& view = *model->lattice();
  const Coins coins(7, Purpose::kCftp, 3, 1);
  const VertexChain chain = VertexChain::Make(view.lattice, *view.grid, view.weights).value();
  EXPECT_EQ(chain.has_loose_sites(), loose);
  EXPECT_EQ(chain.AsSchedule().moves.size(), view.lattice.sites());
  const ReferenceChain reference(view.lattice, chain.AsSchedule(), view.weights);
  OnEveryTarget([&] { ExpectEqualsReference(chain, chain, reference, coins, steps); });
}

// The last law has nine different chances. Thousands of its coins are tossed, so that some outlast
// the digits that the vectors compare.
TEST(VertexSweep, EqualsTheReferenceAtAwkwardSizes) {
  Law tilted = Abc(5, 6, 7);
  tilted.q = mpq_class(9, 10);
  for (const Law& law : {Abc(1, 2, 2), Abc(2, 1, 2), Law{.x = 3}, tilted}) {
    for (const int n : {2, 3, 4, 5, 14})
      ExpectVerticesEqualReference({.family = "asm", .sizes = {n}, .law = law}, 60);
  }
  for (const int n : {44, 45, 63})
    ExpectVerticesEqualReference({.family = "asm", .sizes = {n}, .law = tilted}, 60);
}

// The conditions tie heights together in the middle, and freeze some near the rim.
TEST(VertexSweep, MovesTiedHeightsBesideTheVectors) {
  Spec spec{.family = "asm",
            .sizes = {11},
            .law = Abc(2, 3, 4),
            .require = {"row [5,5]", "row [5,4]", "column [4,5]", "row [0,7]"},
            .forbid = {"column [7,3]", "row [2,2]", "row [10,1]"}};
  ExpectVerticesEqualReference(spec, 300, /*loose=*/true);
  spec.law.q = mpq_class(5, 4);
  ExpectVerticesEqualReference(spec, 300, /*loose=*/true);
}

TEST(VertexSweep, MovesASiteOfAnotherWeightOnItsOwn) {
  const auto model = BuildModel({.family = "asm", .sizes = {7}, .law = Abc(2, 3, 4)});
  const LatticeView& view = *model->lattice();
  SiteWeights weights = view.weights;
  weights.values = {1, 3};
  for (Site v = 0; v < view.lattice.sites(); ++v) weights.value_of.push_back(v % 5 / 4);
  const VertexChain chain = VertexChain::Make(view.lattice, *view.grid, weights).value();
  EXPECT_TRUE(chain.has_loose_sites());
  const Coins coins(1, Purpose::kCftp, 0);
  EXPECT_EQ(chain.Decode(CoupleFromThePast(chain, coins)),
            CoupleFromThePast(ReferenceChain(view.lattice, chain.AsSchedule(), weights), coins));
}

TEST(VertexSweep, LeavesOtherWeightsAndWrongLayoutsToTheReference) {
  const auto model = BuildModel({.family = "asm", .sizes = {16}, .law = Abc(2, 3, 4)});
  const LatticeView& view = *model->lattice();
  EXPECT_EQ(CftpSampler(view.lattice, view.grid, view.weights).sweep(), CftpSampler::Sweep::kGrid);
  SiteWeights weights = view.weights;
  weights.differences[100].table ^= 1;
  const CftpSampler sampler(view.lattice, view.grid, weights);
  EXPECT_EQ(sampler.sweep(), CftpSampler::Sweep::kScalar);
  EXPECT_EQ(sampler.Draw({}, std::vector<uint64_t>{0}, {})[0],
            CoupleFromThePast(ReferenceChain(view.lattice, sampler.ScheduleOf(0), weights),
                              sampler.CoinsOf({}, 0), 512));
  GridLayout layout = *view.grid;
  std::swap(layout.node_at[40], layout.node_at[100]);
  EXPECT_EQ(CftpSampler(view.lattice, layout, view.weights).sweep(), CftpSampler::Sweep::kScalar);
  weights.tables[0][0] = 2;
  EXPECT_THROW(CftpSampler(view.lattice, view.grid, weights), InputError);
}

TEST(LaneSweep, EqualsTheReference) {
  const Coins coins(7, Purpose::kCftpLanes, 3);
  constexpr Time kSteps = 30;
  for (const Spec& spec : {Spec{"boolean", {5}}, Spec{"box", {3, 4, 5}}, Spec{"paths", {5, 6}},
                           Holed(6, 7, {{2, 2}, {3, 4}})}) {
    const auto model = BuildModel(spec);
    const HeightLattice& lattice = model->lattice()->lattice;
    for (const SiteWeights& weights : Laws(lattice)) {
      const LanePlan plan = LanePlan::Make(lattice, weights).value();
      for (const std::vector<uint64_t>& lanes :
           {std::vector<uint64_t>{0, 63, 64, 127, 128, 300, 511}, {257, 383}}) {
        std::vector<std::pair<State, State>> expected;
        for (const uint64_t lane : lanes) {
          expected.push_back(Reference({lattice, plan.AsSchedule(lane), weights}, coins, kSteps));
        }
        OnEveryTarget([&] {
          const LaneChain chain(plan, lanes);
          BitArray low = chain.Bottom();
          BitArray high = chain.Top();
          chain.Run(coins, kSteps, 5, low, &high);
          chain.Run(coins, 5, 0, low, nullptr);
          chain.Run(coins, 5, 0, high, nullptr);
          for (size_t i = 0; i < lanes.size(); ++i) {
            EXPECT_EQ(chain.Decode(low, lanes[i]), expected[i].first);
            EXPECT_EQ(chain.Decode(high, lanes[i]), expected[i].second);
          }
        });
      }
    }
  }
}

TEST(CftpSampler, ASampleDependsOnNoHorizonAndNoInstructionSet) {
  using Sweep = CftpSampler::Sweep;
  const std::vector<std::pair<Spec, Sweep>> cases = {{{"box", {9, 9, 10}}, Sweep::kGrid},
                                                     {{"boolean", {4}}, Sweep::kLanes},
                                                     {{"box", {0, 3, 4}}, Sweep::kLanes},
                                                     {{"motzkin", {9}}, Sweep::kScalar}};
  const std::vector<uint64_t> indices = {0, 511, 512, UINT64_MAX};
  for (const auto& [spec, sweep] : cases) {
    const auto model = BuildModel(spec);
    const LatticeView& view = *model->lattice();
    const CftpSampler sampler(view.lattice, view.grid, {});
    EXPECT_EQ(sampler.sweep(), sweep);
    const std::vector<State> samples = sampler.Draw({.seed = 5}, indices, {});
    OnEveryTarget([&] { EXPECT_EQ(sampler.Draw({.seed = 5}, indices, {}), samples); });
    for (size_t i = 0; i < indices.size(); ++i) {
      const ReferenceChain chain(view.lattice, sampler.ScheduleOf(indices[i]));
      const Coins coins = sampler.CoinsOf({.seed = 5}, indices[i]);
      for (const Time horizon : {1, 77, 1 << 30}) {
        EXPECT_EQ(CoupleFromThePast(chain, coins, horizon), samples[i]);
      }
    }
  }
}

TEST(VectorCoins, AreTheScalarOnes) {
  const Coins coins(UINT64_MAX, Purpose::kVerifier, 9, Coins::kAttempts - 1);
  OnEveryTarget([&] {
    BitArray bits(256);
    FillWithCoins(coins, Coins::kTimes - 1, 256, bits);
    for (size_t i = 0; i < 2048; ++i) ASSERT_EQ(bits[i], coins.Bit(Coins::kTimes - 1, i));
  });
}

TEST(Packing, WindsADiamondTightlyWithoutCollisions) {
  constexpr int kRadius = 100;
  std::vector<Row> rows;
  for (int y = -kRadius; y <= kRadius; ++y)
    rows.push_back({std::abs(y), 2 * kRadius - std::abs(y)});
  const Packing packing = Pack(rows, 2);
  std::set<uint64_t> bits;
  for (int y = 0; y < std::ssize(rows); ++y) {
    for (int x = rows[y].first; x <= rows[y].last; ++x) bits.insert(packing.BitOf(x, y));
  }
  EXPECT_EQ(bits.size(), 2 * kRadius * (kRadius + 1) + 1);
  EXPECT_GT(bits.size(), 0.85 * 16 * packing.bytes);
}

}  // namespace
}  // namespace birkhoff
