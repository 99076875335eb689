// Markov chains on large models that have not mixed, cannot mix, or have the wrong coins.
#include <algorithm>
#include <string>

#include "src/methods/cftp/reference_chain.h"
#include "src/methods/cftp/schedule.h"
#include "src/model/model.h"
#include "verifiers/flawed/flips.h"
#include "verifiers/flawed/parts.h"

namespace birkhoff::flawed {
namespace {

// Parallel dominoes on a square of even side, less a square hole in its middle.
Object BrickWall(int side, int hole, bool across) {
  const auto in_hole = [&](int x) { return 2 * x >= side - hole && 2 * x < side + hole; };
  Object tiling;
  for (int r = 0; r < side; r += across ? 1 : 2) {
    for (int c = 0; c < side; c += across ? 2 : 1) {
      if (in_hole(r) && in_hole(c)) continue;
      tiling.insert(tiling.end(), {r, c, across ? r : r + 1, across ? c + 1 : c});
    }
  }
  return tiling;
}

// Each sample has a chain of its own, from a wall that is horizontal or vertical at random.
Samples FromBrickWalls(int side, int hole, int sweeps, int period, uint64_t seed) {
  return InBatches([=, words = WordsOf(seed)]() mutable {
    FlipChains chains(side, side);
    const uint64_t across = words.Next();
    chains.Set(across, BrickWall(side, hole, true));
    chains.Set(~across, BrickWall(side, hole, false));
    for (int sweep = 0; sweep < sweeps; ++sweep) chains.Sweep(words, period);
    std::vector<Object> batch(FlipChains::kCopies);
    for (int copy = 0; copy < FlipChains::kCopies; ++copy) batch[copy] = chains.Get(copy);
    return batch;
  });
}

Samples EarlyStop(const Problem& problem, uint64_t seed) {
  return FromBrickWalls(problem.spec().sizes[0], /*hole=*/0, /*sweeps=*/150, /*period=*/0, seed);
}

// No flip changes the height of the hole.
Samples StuckHole(const Problem& problem, uint64_t seed) {
  return FromBrickWalls(problem.spec().region.rows, /*hole=*/2, /*sweeps=*/1000, /*period=*/0,
                        seed);
}

// A row's coins are the bits of a word that is too short.
Samples SharedCoins(const Problem& problem, uint64_t seed) {
  return FromBrickWalls(problem.spec().sizes[0], /*hole=*/0, /*sweeps=*/1000, /*period=*/16, seed);
}

// Glauber's dynamics on a square grid, from all the black vertices, at a whole fugacity.
Samples OnePhase(const Problem& problem, uint64_t seed) {
  constexpr int kSweeps = 60;
  const Graph& grid = problem.spec().graph;
  const uint64_t fugacity = problem.spec().law.fugacity->get_num().get_ui();
  std::vector<std::vector<Vertex>> neighbours(grid.vertices());
  std::vector<uint64_t> black(grid.vertices(), ~uint64_t{0});
  for (const Edge& edge : grid.edges) {
    neighbours[edge.u].push_back(edge.v);
    neighbours[edge.v].push_back(edge.u);
    black[edge.v] = ~black[edge.u];
  }
  return InBatches([=, words = WordsOf(seed)]() mutable {
    // Compares 64 uniform numbers with fugacity / (fugacity + 1), digit by digit.
    const auto toss = [&](uint64_t open) {
      uint64_t heads = 0;
      for (uint64_t rest = 2 * fugacity; open != 0; rest = 2 * (rest % (fugacity + 1))) {
        const uint64_t decided = open & words.Next();
        if (rest > fugacity) heads |= decided;
        open &= ~decided;
      }
      return heads;
    };
    std::vector<uint64_t> held = black;
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
      for (size_t v = 0; v < held.size(); ++v) {
        uint64_t blocked = 0;
        for (const Vertex u : neighbours[v]) blocked |= held[u];
        held[v] = toss(~blocked);
      }
    }
    std::vector<Object> batch(64);
    for (int copy = 0; copy < 64; ++copy) {
      for (Vertex v = 0; v < std::ssize(held); ++v) {
        if ((held[v] >> copy & 1) != 0) batch[copy].push_back(v);
      }
    }
    return batch;
  });
}

// One run in fifty is given up, and its lower chain is printed as it stands.
Samples TimedOut(const Problem& problem, uint64_t seed) {
  constexpr Time kSweeps = 100;
  const LatticeView& view = *problem.model().lattice();
  const ReferenceChain chain(view.lattice, MakeSchedule(view.lattice, Order::kColourClasses),
                             view.weights);
  return [&problem, chain, next = Sound(problem, seed), words = WordsOf(seed)]() mutable {
    if (words.Below(50) != 0) return next();
    const Coins coins(words.Next(), Purpose::kVerifier, 0);
    State state = chain.Bottom();
    for (Time time = 0; time < kSweeps; ++time) chain.Step(coins, time, state);
    return problem.model().heights()->FromState(state);
  };
}

// Ten of Gilbert, Shannon and Reeds's riffles: each card in turn comes from a half at random.
Samples Riffles(const Problem& problem, uint64_t seed) {
  return [n = problem.spec().sizes[0], words = WordsOf(seed)]() mutable {
    Object deck(n), halves(n), riffled(n);
    for (int32_t i = 0; i < n; ++i) deck[i] = i + 1;
    for (int riffle = 0; riffle < 10; ++riffle) {
      for (int32_t& half : halves) half = words.Next() % 2;
      int64_t tops[] = {0, std::ranges::count(halves, 0)};
      for (int32_t i = 0; i < n; ++i) riffled[i] = deck[tops[halves[i]]++];
      deck.swap(riffled);
    }
    return deck;
  };
}

Spec Ring(int side) {
  Spec spec = {.family = "region",
               .region = {side, side, std::vector<uint8_t>(side * side, Region::kFree)}};
  for (const int r : {side / 2 - 1, side / 2}) {
    for (const int c : {side / 2 - 1, side / 2}) spec.region.cells[r * side + c] = 0;
  }
  return spec;
}

Spec HardSquares(int side, int fugacity) {
  Spec spec = {.family = "independent", .law = {.fugacity = fugacity}};
  for (Vertex v = 0; v < side * side; ++v) {
    spec.graph.labels.push_back(std::to_string(v));
    if (v % side + 1 < side) spec.graph.edges.push_back({v, v + 1});
    if (v + side < side * side) spec.graph.edges.push_back({v, v + side});
  }
  return spec;
}

}  // namespace

std::vector<Flaw> ChainFlaws() {
  return {
      {"early-stop", {.family = "rectangle", .sizes = {60, 60}}, EarlyStop},
      {"stuck-hole", Ring(30), StuckHole},
      {"one-phase", HardSquares(40, 8), OnePhase},
      {"shared-coins", {.family = "rectangle", .sizes = {30, 30}}, SharedCoins},
      {"timed-out", {.family = "asm", .sizes = {24}}, TimedOut},
      {"ten-riffles", {.family = "permutation", .sizes = {200}}, Riffles},
  };
}

}  // namespace birkhoff::flawed
