// Building a lattice, reading an object off a state, and the closed forms.
#include <benchmark/benchmark.h>

#include "src/families/family.h"

namespace birkhoff {
namespace {

Spec Chain(Vertex elements) {
  Spec spec{.family = "poset"};
  for (Vertex v = 0; v < elements; ++v) {
    spec.graph.labels.push_back(std::to_string(v));
    if (v > 0) spec.graph.edges.push_back({v - 1, v});
  }
  return spec;
}

void BuildView(benchmark::State& timer, const Spec& spec) {
  for (auto _ : timer) benchmark::DoNotOptimize(BuildModel(spec)->lattice());
}

void ReadObject(benchmark::State& timer, const Spec& spec) {
  const auto model = BuildModel(spec);
  const State& top = model->lattice()->lattice.Top();
  for (auto _ : timer) benchmark::DoNotOptimize(model->heights()->FromState(top));
  timer.SetItemsProcessed(timer.iterations() * std::ssize(top));
}

void ClosedForm(benchmark::State& timer, const Spec& spec) {
  for (auto _ : timer) benchmark::DoNotOptimize(BuildModel(spec)->formulas()->total({}));
}

void ClosedFormByRank(benchmark::State& timer, const Spec& spec) {
  for (auto _ : timer)
    benchmark::DoNotOptimize(BuildModel(spec)->formulas()->by_rank().Coefficients({}));
}

BENCHMARK_CAPTURE(BuildView, box_32, Spec{"box", {32, 32, 32}});
BENCHMARK_CAPTURE(BuildView, asm_100, Spec{"asm", {100}});
BENCHMARK_CAPTURE(BuildView, aztec_40, Spec{"aztec", {40}});
BENCHMARK_CAPTURE(BuildView, rectangle_1000, Spec{"rectangle", {1000, 1000}});
BENCHMARK_CAPTURE(BuildView, chain_of_a_million, Chain(1'000'000));
BENCHMARK_CAPTURE(ReadObject, box_32, Spec{"box", {32, 32, 32}});
BENCHMARK_CAPTURE(ReadObject, asm_100, Spec{"asm", {100}});
BENCHMARK_CAPTURE(ReadObject, aztec_40, Spec{"aztec", {40}});
BENCHMARK_CAPTURE(ClosedForm, box_1000, Spec{"box", {1000, 1000, 1000}});
BENCHMARK_CAPTURE(ClosedFormByRank, box_30, Spec{"box", {30, 30, 30}});

}  // namespace
}  // namespace birkhoff
