#include "verifiers/flawed/flawed.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "src/api/sampler.h"
#include "src/base/error.h"
#include "src/methods/cftp/reference_chain.h"
#include "src/methods/cftp/schedule.h"
#include "src/methods/kasteleyn/kasteleyn.h"
#include "src/methods/recursive/recursion.h"
#include "src/model/model.h"
#include "src/random/coins.h"
#include "verifiers/flawed/parts.h"

namespace birkhoff::flawed {
namespace {

Coins CoinsOf(uint64_t seed, uint64_t sample, uint64_t attempt = 0) {
  return {seed, Purpose::kVerifier, sample, attempt};
}

// The bottom and top states under the same moves.
struct Pair {
  explicit Pair(const ReferenceChain& moves)
      : chain(moves), low(moves.Bottom()), high(moves.Top()) {}

  bool met() const { return low == high; }

  void Step(const Coins& coins, Time time) {
    chain.Step(coins, time, low);
    chain.Step(coins, time, high);
  }

  const ReferenceChain& chain;
  State low, high;
};

std::optional<State> FromThePast(const ReferenceChain& chain, const Coins& coins, Time horizon) {
  Pair pair(chain);
  while (horizon > 0) pair.Step(coins, --horizon);
  return pair.met() ? std::optional(pair.low) : std::nullopt;
}

// Sample i is `draw(chain, i)`.
template <typename Draw>
Samples ByChain(const Problem& problem, Order order, Draw draw) {
  const LatticeView& view = *problem.model().lattice();
  const ReferenceChain chain(view.lattice, MakeSchedule(view.lattice, order), view.weights);
  return [&problem, chain, draw, i = uint64_t{0}]() mutable {
    return problem.model().heights()->FromState(draw(chain, i++));
  };
}

Samples Forwards(const Problem& problem, uint64_t seed) {
  return ByChain(problem, Order::kRandomSite, [seed](const ReferenceChain& chain, uint64_t i) {
    Pair pair(chain);
    for (Time time = 0; !pair.met(); ++time) pair.Step(CoinsOf(seed, i), time);
    return pair.low;
  });
}

Samples FreshCoins(const Problem& problem, uint64_t seed) {
  return ByChain(problem, Order::kRandomSite, [seed](const ReferenceChain& chain, uint64_t i) {
    for (int doubling = 0;; ++doubling) {
      if (auto state = FromThePast(chain, CoinsOf(seed, i, doubling), Time{1} << doubling))
        return *state;
    }
  });
}

Samples FirstMeeting(const Problem& problem, uint64_t seed) {
  return ByChain(problem, Order::kRandomSite, [seed](const ReferenceChain& chain, uint64_t i) {
    for (Time horizon = 1;; horizon *= 2) {
      Pair pair(chain);
      for (Time time = horizon; time > 0 && !pair.met();) pair.Step(CoinsOf(seed, i), --time);
      if (pair.met()) return pair.low;
    }
  });
}

// One generator gives the seeds and, reseeded with them, the sweeps' coins. Every run ends with the
// sweeps of the first seed, so every later seed is the same.
Samples RecycledSeeds(const Problem& problem, uint64_t seed) {
  WordStream generator(CoinsOf(seed, 0));
  return ByChain(problem, Order::kColourClasses,
                 [generator](const ReferenceChain& chain, uint64_t) mutable {
                   for (std::vector<uint64_t> seeds;;) {
                     seeds.push_back(generator.Next());
                     Pair pair(chain);
                     for (size_t k = seeds.size(); k-- > 0;) {
                       generator = WordStream(CoinsOf(seeds[k], 0));
                       for (Time sweep = 0; sweep < Time{1} << k; ++sweep)
                         pair.Step(CoinsOf(generator.Next(), 0), 0);
                     }
                     if (pair.met()) return pair.low;
                   }
                 });
}

Samples DropSlowRuns(const Problem& problem, uint64_t seed) {
  constexpr Time kPatience = 8;
  return ByChain(problem, Order::kColourClasses, [seed](const ReferenceChain& chain, uint64_t i) {
    for (uint64_t attempt = 0;; ++attempt) {
      if (auto state = FromThePast(chain, CoinsOf(seed, i, attempt), kPatience)) return *state;
    }
  });
}

Samples ShortRun(const Problem& problem, uint64_t seed) {
  constexpr Time kSweeps = 50;
  return ByChain(problem, Order::kColourClasses, [seed](const ReferenceChain& chain, uint64_t i) {
    State state = chain.Bottom();
    for (Time time = 0; time < kSweeps; ++time) chain.Step(CoinsOf(seed, i), time, state);
    return state;
  });
}

// The ordinal is a number of two more bits than the count, modulo the count.
Samples ModuloBias(const Problem& problem, uint64_t seed) {
  const LatticeView& view = *problem.model().lattice();
  const Recursion recursion(view.lattice, view.weights, std::nullopt, {});
  return [&problem, recursion, words = WordStream(CoinsOf(seed, 0))]() mutable {
    const mpz_class& count = recursion.count().get_num();
    const mpz_class word = words.Next() >> (62 - mpz_sizeinbase(count.get_mpz_t(), 2));
    return problem.model().heights()->FromState(recursion.StateAt(word % count));
  };
}

// The least likely edge points the wrong way.
Samples WrongSign(const Problem& problem, uint64_t seed) {
  const DimerView& view = problem.model().dimers()->view();
  const Budget budget;
  const std::vector<double> probabilities = EdgeProbabilities(view.graph, view.weights, budget);
  const double least = std::ranges::min(probabilities);
  Orientation orientation = KasteleynOrientation(view.graph);
  orientation[std::ranges::find_if(probabilities, [&](double p) { return p < least + 1e-9; }) -
              probabilities.begin()]
      .flip();
  const RationalSampler sampler(view.graph, view.weights, orientation, budget);
  return [&problem, sampler, budget, seed, i = uint64_t{0}]() mutable {
    return problem.model().dimers()->FromMatching(sampler.Draw(CoinsOf(seed, i++), budget));
  };
}

// Up with chance 0.505.
Samples BiasedCoin(const Problem& problem, uint64_t seed) {
  Spec spec = problem.spec();
  spec.law.q = mpq_class(101, 99);
  return Sound(Problem(spec), seed);
}

Samples PrintedTwice(const Problem& problem, uint64_t seed) {
  return [next = Sound(problem, seed), last = Object(), again = true]() mutable {
    again = !again;
    if (!again) last = next();
    return last;
  };
}

}  // namespace

Samples Sound(const Problem& problem, uint64_t seed) {
  constexpr uint64_t kBatch = 512;
  const Sampler sampler(problem, {.seed = seed}, {.threads = 1});
  return [sampler, batch = std::vector<Object>(kBatch), i = uint64_t{0}]() mutable {
    if (i % kBatch == 0) {
      sampler.Draw(i, kBatch,
                   [&](const Sample& sample) { batch[sample.index % kBatch] = sample.object; });
    }
    return batch[i++ % kBatch];
  };
}

std::vector<Flaw> ClassicFlaws() {
  const auto cube = [](int64_t side) { return Spec{.family = "box", .sizes = {side, side, side}}; };
  const Spec poset = {.family = "poset", .graph = {.labels = {"a", "b"}, .edges = {{0, 1}}}};
  return {
      {"forwards", poset, Forwards},
      {"fresh-coins", poset, FreshCoins},
      {"first-meeting", poset, FirstMeeting},
      {"recycled-seeds", {.family = "aztec", .sizes = {3}}, RecycledSeeds},
      {"drop-slow-runs", cube(2), DropSlowRuns},
      {"short-run", cube(5), ShortRun},
      {"modulo-bias", cube(3), ModuloBias},
      {"wrong-sign", {.family = "rectangle", .sizes = {4, 4}}, WrongSign},
      {"biased-coin", cube(10), BiasedCoin},
      {"printed-twice", {.family = "asm", .sizes = {8}}, PrintedTwice},
  };
}

std::vector<Flaw> GlobalFlaws() {
  std::vector<Flaw> flaws;
  for (const auto& more : {ChainFlaws(), LawFlaws(), OrderFlaws()}) {
    flaws.insert(flaws.end(), more.begin(), more.end());
  }
  return flaws;
}

Flaw FindFlaw(const std::string& name) {
  std::string names;
  for (const auto& flaws : {ClassicFlaws(), GlobalFlaws()}) {
    for (const Flaw& flaw : flaws) {
      if (flaw.name == name) return flaw;
      names += " " + flaw.name;
    }
  }
  throw InputError("there is no flaw '" + name + "'; the flaws are" + names);
}

}  // namespace birkhoff::flawed
