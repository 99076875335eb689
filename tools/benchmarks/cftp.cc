// Coupling from the past on one thread. Each figure comes with its ratio to a baseline that is
// timed in the same run.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <numeric>

#include "src/families/family.h"
#include "src/methods/cftp/cftp_sampler.h"
#include "src/methods/cftp/kernels.h"
#include "tools/benchmarks/yardstick.h"

namespace birkhoff {
namespace {

// Runs the benchmark's loop, and returns the seconds that one round took.
template <class Work>
double Measure(benchmark::State& state, Work work) {
  const auto start = Budget::Clock::now();
  while (state.KeepRunning()) work();
  return std::chrono::duration<double>(Budget::Clock::now() - start).count() /
         static_cast<double>(state.iterations());
}

// The least of a few timings.
template <class Work>
double Baseline(Work work) {
  double least = 1e9;
  for (int round = 0; round < 5; ++round) {
    const auto start = Budget::Clock::now();
    work();
    least = std::min(least, std::chrono::duration<double>(Budget::Clock::now() - start).count());
  }
  return least;
}

void Samples(benchmark::State& state, const Spec& spec, const char* yardstick, int samples) {
  const auto model = BuildModel(spec);
  const LatticeView& view = *model->lattice();
  const CftpSampler sampler(view.lattice, view.grid, view.weights);
  std::vector<uint64_t> indices(sampler.group());
  std::iota(indices.begin(), indices.end(), 0);
  CoinStream stream;
  const double seconds = Measure(state, [&] {
    ++stream.seed;
    benchmark::DoNotOptimize(sampler.Draw(stream, indices, {.threads = 1}));
  });
  state.SetLabel(InstructionSet());
  state.counters["sweeps_to_meet"] = sampler.meeting_times().mean;
  if (yardstick == nullptr) return;
  const auto baseline = RunYardstick(yardstick, static_cast<int>(spec.sizes[0]), samples);
  state.counters["times_yardstick"] =
      baseline->seconds_per_sample * static_cast<double>(indices.size()) / seconds;
}

// A site update is one move in one of the two chains, so each coin serves two.
void Sweeps(benchmark::State& state, const Spec& spec, const mpq_class& q) {
  const auto model = BuildModel(spec);
  const LatticeView& view = *model->lattice();
  const GridPlan fair = *GridPlan::Make(view.lattice, *view.grid, {});
  const GridPlan plan = *GridPlan::Make(view.lattice, *view.grid, {{q}});
  const Coins coins(1, Purpose::kCftp, 0);
  const Time sweeps = (1 << 24) / plan.bytes;
  GridState low = plan.bottom;
  GridState high = plan.top;
  const Pass pass = WholePass(plan);
  const double unweighted = Baseline([&] {
    SweepGrid({fair, coins, sweeps, 0, low, &high}, pass);
  });
  const double seconds = Measure(state, [&] {
    SweepGrid({plan, coins, sweeps, 0, low, &high}, pass);
  });
  constexpr size_t kCoinBytes = 1 << 14;
  BitArray bits(kCoinBytes);
  const double coin_rate = 8e3 * kCoinBytes / Baseline([&] {
                             for (Time time = 0; time < 1000; ++time)
                               FillWithCoins(coins, time, kCoinBytes, bits);
                           });
  const double rate = 2.0 * plan.sites * static_cast<double>(sweeps) / seconds;
  state.counters["updates_a_second"] = rate;
  state.counters["share_of_coin_rate"] = rate / (2 * coin_rate);
  state.counters["times_unweighted"] = seconds / unweighted;
  state.SetLabel(InstructionSet());
}

const Spec kBox{"box", {32, 32, 32}};
const Spec kAsm{"asm", {100}};
const Spec kAztec{"aztec", {40}};
const Spec kLargeBox{"box", {200, 200, 200}};
const mpq_class kNearlyFair(999, 1000);

BENCHMARK_CAPTURE(Samples, box_32, kBox, "hexagon", 20)->Iterations(1000);
BENCHMARK_CAPTURE(Samples, asm_100, kAsm, "asm", 6)->Iterations(300);
BENCHMARK_CAPTURE(Samples, aztec_40, kAztec, "aztec", 20)->Iterations(1000);
BENCHMARK_CAPTURE(Samples, boolean_7, {"boolean", {7}}, "boolean", 3000)->Iterations(500);
BENCHMARK_CAPTURE(Samples, box_200, kLargeBox, nullptr, 0)->Iterations(3);

BENCHMARK_CAPTURE(Sweeps, box_32, kBox, 1)->Iterations(30);
BENCHMARK_CAPTURE(Sweeps, box_200, kLargeBox, 1)->Iterations(30);
BENCHMARK_CAPTURE(Sweeps, asm_100, kAsm, 1)->Iterations(30);
BENCHMARK_CAPTURE(Sweeps, aztec_40, kAztec, 1)->Iterations(30);
BENCHMARK_CAPTURE(Sweeps, box_32_weighted, kBox, kNearlyFair)->Iterations(10);
BENCHMARK_CAPTURE(Sweeps, box_200_weighted, kLargeBox, kNearlyFair)->Iterations(10);
BENCHMARK_CAPTURE(Sweeps, asm_100_weighted, kAsm, kNearlyFair)->Iterations(10);
BENCHMARK_CAPTURE(Sweeps, aztec_40_weighted, kAztec, kNearlyFair)->Iterations(10);

}  // namespace
}  // namespace birkhoff
