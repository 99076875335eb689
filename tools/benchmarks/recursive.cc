// Counting and sampling by recursion alone. Each time includes building the model.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "src/api/problem.h"
#include "src/api/sampler.h"
#include "src/base/error.h"
#include "src/methods/recursive/recursion.h"
#include "src/model/model.h"
#include "src/random/coins.h"

namespace birkhoff {
namespace {

const Budget kBudget{.threads = 1, .memory = size_t{4} << 30};

WordStream Words() { return WordStream(Coins(1, Purpose::kVerifier, 0)); }

Spec Sized(std::string family, std::vector<int64_t> sizes) {
  return {.family = std::move(family), .sizes = std::move(sizes)};
}

// The vertices are renumbered at random, as if the file's lines and labels were shuffled.
Spec Shuffled(std::string family, int vertices, const std::vector<Edge>& edges) {
  WordStream words = Words();
  std::vector<Vertex> name(vertices);
  std::iota(name.begin(), name.end(), 0);
  for (int v = 1; v < vertices; ++v) std::swap(name[v], name[words.Below(v + 1)]);
  Spec spec{.family = std::move(family)};
  for (const Vertex v : name) spec.graph.labels.push_back(std::to_string(v));
  for (const Edge& edge : edges) spec.graph.edges.push_back({name[edge.u], name[edge.v]});
  return spec;
}

Spec GridIndependentSets(int side) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < side * side; ++v) {
    if (v % side > 0) edges.push_back({v - 1, v});
    if (v >= side) edges.push_back({v - side, v});
  }
  return Shuffled("independent", side * side, edges);
}

// Each element is above or below one of the `reach` before it, or now and then starts a new tree.
Spec Forest(int elements, int reach) {
  WordStream words = Words();
  std::vector<Edge> edges;
  for (Vertex v = 1; v < elements; ++v) {
    if (words.Below(10000) == 0) continue;
    const Vertex u = v - 1 - static_cast<Vertex>(words.Below(std::min(v, reach)));
    edges.push_back(words.Below(2) == 0 ? Edge{u, v} : Edge{v, u});
  }
  return Shuffled("poset", elements, edges);
}

// A subgraph of a random k-tree with k = `width`. Every relation goes from an even element to an
// odd one, the hard case: no relation implies another.
Spec DependencyGraph(int elements, int width) {
  WordStream words = Words();
  std::vector<std::vector<Vertex>> cliques(1, std::vector<Vertex>(width));
  std::iota(cliques[0].begin(), cliques[0].end(), 0);
  std::vector<Edge> edges;
  for (Vertex v = width; v < elements; ++v) {
    std::vector<Vertex> clique =
        cliques[cliques.size() - 1 - words.Below(std::min<size_t>(cliques.size(), 4))];
    for (const Vertex u : clique) {
      if (u % 2 == v % 2 || words.Below(4) == 0) continue;
      edges.push_back(u % 2 == 0 ? Edge{u, v} : Edge{v, u});
    }
    clique[words.Below(width)] = v;
    cliques.push_back(std::move(clique));
  }
  return Shuffled("poset", elements, edges);
}

Spec FortyBelowForty() {
  std::vector<Edge> edges;
  for (int pair = 0; pair < 40 * 40; ++pair) edges.push_back({pair / 40, 40 + pair % 40});
  return Shuffled("poset", 80, edges);
}

void Draw(const Sampler& sampler, uint64_t count) {
  sampler.Draw(0, count, [](const Sample& sample) { benchmark::DoNotOptimize(sample); });
}

void RecursiveCount(benchmark::State& state, const Spec& spec) {
  for (auto _ : state) benchmark::DoNotOptimize(Count(Problem(spec), Method::kRecursive, kBudget));
}

void RecursiveCountByRank(benchmark::State& state, const Spec& spec) {
  for (auto _ : state) {
    benchmark::DoNotOptimize(CountByRank(Problem(spec), Method::kRecursive, kBudget));
  }
}

void RecursiveFirstSample(benchmark::State& state, const Spec& spec) {
  for (auto _ : state) Draw(Sampler(Problem(spec), {.method = Method::kRecursive}, kBudget), 1);
}

void RecursiveFurtherSamples(benchmark::State& state, const Spec& spec) {
  constexpr int kBatch = 1000;
  const Sampler sampler(Problem(spec), {.method = Method::kRecursive}, kBudget);
  for (auto _ : state) Draw(sampler, kBatch);
  state.SetItemsProcessed(state.iterations() * kBatch);
}

void RecursiveRefusal(benchmark::State& state, const Spec& spec) {
  for (auto _ : state) {
    try {
      Count(Problem(spec), Method::kRecursive, kBudget);
      state.SkipWithError("it was counted");
    } catch (const LimitError& refusal) {
      benchmark::DoNotOptimize(refusal);
    }
  }
}

// What `auto` pays to learn that the recursion is hopeless, with the lattice already built.
void RecursiveAttempt(benchmark::State& state, const Spec& spec) {
  const Problem problem(spec);
  const HeightLattice& lattice = problem.model().lattice()->lattice;
  for (auto _ : state) {
    benchmark::DoNotOptimize(Recursion::TryWithin(lattice, {}, std::nullopt, 64 << 20, kBudget));
  }
}

#define RECURSIVE_BENCHMARK(function, name, spec) \
  BENCHMARK_CAPTURE(function, name, spec)->Unit(benchmark::kMillisecond)

RECURSIVE_BENCHMARK(RecursiveFirstSample, box_8, Sized("box", {8, 8, 8}));
RECURSIVE_BENCHMARK(RecursiveFirstSample, asm_14, Sized("asm", {14}));
RECURSIVE_BENCHMARK(RecursiveFirstSample, rectangle_16, Sized("rectangle", {16, 16}));
RECURSIVE_BENCHMARK(RecursiveFirstSample, independent_grid_14, GridIndependentSets(14));
RECURSIVE_BENCHMARK(RecursiveFirstSample, boolean_6, Sized("boolean", {6}));
RECURSIVE_BENCHMARK(RecursiveFirstSample, shallow_forest_100000, Forest(100000, 100000));
RECURSIVE_BENCHMARK(RecursiveFirstSample, deep_forest_100000, Forest(100000, 3));
RECURSIVE_BENCHMARK(RecursiveFirstSample, treewidth_12, DependencyGraph(200, 12));
RECURSIVE_BENCHMARK(RecursiveFirstSample, dyck_1000, Sized("dyck", {1000}));
RECURSIVE_BENCHMARK(RecursiveFirstSample, forty_below_forty, FortyBelowForty());
RECURSIVE_BENCHMARK(RecursiveFurtherSamples, box_8, Sized("box", {8, 8, 8}));
RECURSIVE_BENCHMARK(RecursiveCount, box_10, Sized("box", {10, 10, 10}));
RECURSIVE_BENCHMARK(RecursiveCountByRank, box_8, Sized("box", {8, 8, 8}));
RECURSIVE_BENCHMARK(RecursiveRefusal, boolean_9, Sized("boolean", {9}));
RECURSIVE_BENCHMARK(RecursiveRefusal, box_40, Sized("box", {40, 40, 40}));
RECURSIVE_BENCHMARK(RecursiveAttempt, box_32, Sized("box", {32, 32, 32}));
RECURSIVE_BENCHMARK(RecursiveAttempt, box_200, Sized("box", {200, 200, 200}));

}  // namespace
}  // namespace birkhoff
