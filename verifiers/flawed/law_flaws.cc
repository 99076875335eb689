// Independent samples of large models, from a law that is wrong as a whole.
#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <string>

#include "src/model/model.h"
#include "verifiers/flawed/parts.h"

namespace birkhoff::flawed {
namespace {

// The sound samples that `keep` accepts.
template <typename Keep>
Samples Only(const Problem& problem, uint64_t seed, Keep keep) {
  return [next = Sound(problem, seed), keep]() mutable {
    for (;;) {
      if (Object object = next(); keep(object)) return object;
    }
  };
}

Samples MixedQ(const Problem& problem, uint64_t seed) {
  return Mixture(SoundUnder(problem, {.q = mpq_class(99, 100)}, seed, 0),
                 SoundUnder(problem, {.q = mpq_class(100, 99)}, seed, 1), seed);
}

// Two squares side by side, a column apart.
Spec TwoSquares(int side) {
  const int cols = 2 * side + 1;
  Spec spec = {.family = "region",
               .region = {side, cols, std::vector<uint8_t>(side * cols, Region::kFree)}};
  for (int r = 0; r < side; ++r) spec.region.cells[r * cols + side] = 0;
  return spec;
}

Samples TwinSquares(const Problem& problem, uint64_t seed) {
  const int side = problem.spec().region.rows;
  return [side, next = Sound(Problem({.family = "rectangle", .sizes = {side, side}}), seed)] {
    const Object one = next();
    Object both;
    for (size_t first = 0, end = 0; first < one.size(); first = end) {
      while (end < one.size() && one[end] == one[first]) end += 4;  // the dominoes of one row
      for (const int shift : {0, side + 1}) {
        for (size_t i = first; i < end; ++i) both.push_back(one[i] + (i % 2 == 1 ? shift : 0));
      }
    }
    return both;
  };
}

Samples EvenVolumes(const Problem& problem, uint64_t seed) {
  return Only(problem, seed, [](const Object& parts) {
    return std::accumulate(parts.begin(), parts.end(), 0) % 2 == 0;
  });
}

// Swaps each entry in turn with the one at `partner(place, n, words)`.
template <typename Partner>
Samples Shuffle(const Problem& problem, uint64_t seed, Partner partner) {
  return [n = problem.spec().sizes[0], partner, words = WordsOf(seed)]() mutable {
    Object values(n);
    std::iota(values.begin(), values.end(), 1);
    for (int64_t i = 0; i < n; ++i) std::swap(values[i], values[partner(i, n, words)]);
    return values;
  };
}

// Fisher and Yates's shuffle, off by one: no entry may stay.
Samples SingleCycles(const Problem& problem, uint64_t seed) {
  return Shuffle(problem, seed,
                 [](int64_t i, int64_t, WordStream& words) { return i == 0 ? 0 : words.Below(i); });
}

Samples NaiveShuffle(const Problem& problem, uint64_t seed) {
  return Shuffle(problem, seed,
                 [](int64_t, int64_t n, WordStream& words) { return words.Below(n); });
}

// Drops the ranks that are over two deviations from the mean. That of the Aztec diamond is a sum of
// independent terms 0 or 2k + 1, n - k times for each k.
Samples Trimmed(const Problem& problem, uint64_t seed) {
  const int64_t n = problem.spec().sizes[0], top = *problem.model().TopRank();
  int64_t four_variances = 0;
  for (int64_t k = 0; k < n; ++k) four_variances += (n - k) * (2 * k + 1) * (2 * k + 1);
  return Only(problem, seed, [=, &problem](const Object& tiling) {
    const int64_t twice = 2 * *problem.model().RankOf(tiling) - top;
    return twice * twice <= 4 * four_variances;
  });
}

// Reaches a fixed rank from a uniform sample, by random moves towards it.
Samples CarvedRank(const Problem& problem, uint64_t seed) {
  return [&problem, next = SoundUnder(problem, {}, seed, 0), words = WordsOf(seed)]() mutable {
    const HeightLattice& lattice = problem.model().lattice()->lattice;
    State state = problem.model().heights()->ToState(next());
    for (int64_t excess = Rank(state) - *problem.spec().law.rank; excess != 0;) {
      const Site v = words.Below(lattice.sites());
      if (!(excess > 0 ? lattice.CanLower(state, v) : lattice.CanRaise(state, v))) continue;
      const int step = excess > 0 ? -1 : 1;
      state[v] += step;
      excess += step;
    }
    return problem.model().heights()->FromState(state);
  };
}

// A square grid with one diagonal in each cell, which is not bipartite.
Spec TriangularGrid(int side, const mpq_class& diagonal) {
  Spec spec = {.family = "matching"};
  const auto join = [&](Vertex u, Vertex v, const mpq_class& weight) {
    spec.graph.edges.push_back({u, v});
    if (diagonal != 1) spec.graph.weights.push_back(weight);
  };
  for (Vertex v = 0; v < side * side; ++v) {
    spec.graph.labels.push_back(std::to_string(v));
    const bool right = v % side + 1 < side, below = v + side < side * side;
    if (right) join(v, v + 1, 1);
    if (below) join(v, v + side, 1);
    if (right && below) join(v, v + side + 1, diagonal);
  }
  return spec;
}

constexpr int kGridSide = 14;

Samples MixedWeights(const Problem&, uint64_t seed) {
  return Mixture(Sound(Problem(TriangularGrid(kGridSide, mpq_class(6, 5))), seed),
                 Sound(Problem(TriangularGrid(kGridSide, mpq_class(5, 6))), ~seed), seed);
}

// Drops half of the paths whose first and last tenths both go north more than east, or both less.
Samples LinkedEnds(const Problem& problem, uint64_t seed) {
  return Only(problem, seed, [words = WordsOf(seed)](const Object& steps) mutable {
    const int tenth = std::ssize(steps) / 10;
    const int first = 2 * std::accumulate(steps.begin(), steps.begin() + tenth, 0) - tenth;
    const int last = 2 * std::accumulate(steps.end() - tenth, steps.end(), 0) - tenth;
    return first * last <= 0 || words.Below(2) == 0;
  });
}

// Drops half of the tilings in which the first and the last corner's dominoes are not parallel.
Samples LinkedCorners(const Problem& problem, uint64_t seed) {
  return Only(problem, seed, [words = WordsOf(seed)](const Object& tiling) mutable {
    const int32_t rows = tiling[tiling.size() - 2] + 1;
    const bool first_across = tiling[0] == tiling[2];
    const bool last_across = tiling[tiling.size() - 4] == rows - 1 && tiling.back() == rows - 1;
    return first_across == last_across || words.Below(2) == 0;
  });
}

// Two neighbouring entries, far from the ends, are always in order.
Samples OrderedPair(const Problem& problem, uint64_t seed) {
  return [next = Shuffle(problem, seed, [](int64_t i, int64_t, WordStream& words) {
            return words.Below(i + 1);
          })] {
    Object values = next();
    std::sort(values.begin() + 100, values.begin() + 102);
    return values;
  };
}

}  // namespace

std::vector<Flaw> LawFlaws() {
  const Spec permutations = {.family = "permutation", .sizes = {300}};
  return {
      {"mixed-q", {.family = "rectangle", .sizes = {30, 30}}, MixedQ},
      {"twin-squares", TwoSquares(30), TwinSquares},
      {"even-volumes", {.family = "box", .sizes = {10, 10, 10}}, EvenVolumes},
      {"single-cycles", permutations, SingleCycles},
      {"naive-shuffle", permutations, NaiveShuffle},
      {"trimmed", {.family = "aztec", .sizes = {16}}, Trimmed},
      {"carved-rank", {.family = "box", .sizes = {10, 10, 10}, .law = {.rank = 400}}, CarvedRank},
      {"mixed-weights", TriangularGrid(kGridSide, 1), MixedWeights},
      {"linked-ends", {.family = "paths", .sizes = {150, 150}}, LinkedEnds},
      {"linked-corners", {.family = "rectangle", .sizes = {30, 30}}, LinkedCorners},
      {"ordered-pair", permutations, OrderedPair},
  };
}

}  // namespace birkhoff::flawed
