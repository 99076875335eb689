// Samples of large models that each have the right law, or nearly, but depend on one another.
#include <algorithm>

#include "src/methods/cftp/reference_chain.h"
#include "src/methods/cftp/schedule.h"
#include "src/model/model.h"
#include "verifiers/flawed/flips.h"
#include "verifiers/flawed/parts.h"

namespace birkhoff::flawed {
namespace {

// Eight stationary chains print in turn, every 20 sweeps.
Samples EightChains(const Problem& problem, uint64_t seed) {
  constexpr int kChains = 8, kSweeps = 20;
  FlipChains chains(problem.spec().sizes[0], problem.spec().sizes[1]);
  const Samples start = Sound(problem, seed);
  for (int copy = 0; copy < kChains; ++copy) chains.Set(uint64_t{1} << copy, start());
  return InBatches([chains, words = WordsOf(seed)]() mutable {
    for (int sweep = 0; sweep < kSweeps; ++sweep) chains.Sweep(words);
    std::vector<Object> batch(kChains);
    for (int copy = 0; copy < kChains; ++copy) batch[copy] = chains.Get(copy);
    return batch;
  });
}

// One stationary chain prints every 60 sweeps.
Samples ThinnedChain(const Problem& problem, uint64_t seed) {
  constexpr Time kSweeps = 60;
  const Model& model = problem.model();
  const LatticeView& view = *model.lattice();
  const ReferenceChain chain(view.lattice, MakeSchedule(view.lattice, Order::kColourClasses),
                             view.weights);
  return [&model, chain, state = model.heights()->ToState(Sound(problem, seed)()),
          coins = Coins(seed, Purpose::kVerifier, 0), time = Time{0}]() mutable {
    for (Time sweep = 0; sweep < kSweeps; ++sweep) chain.Step(coins, time++, state);
    return model.heights()->FromState(state);
  };
}

// Of each thousand matrices, half are the transposes of the others. The order is random.
Samples MirrorPadding(const Problem& problem, uint64_t seed) {
  return InBatches(
      [n = problem.spec().sizes[0], next = Sound(problem, seed), words = WordsOf(seed)]() mutable {
        std::vector<Object> batch;
        while (batch.size() < 1000) {
          const Object matrix = next();
          Object transpose(n * n);
          for (int64_t i = 0; i < n * n; ++i) transpose[i] = matrix[i % n * n + i / n];
          batch.insert(batch.end(), {matrix, transpose});
        }
        for (size_t i = 1; i < batch.size(); ++i) batch[i].swap(batch[words.Below(i + 1)]);
        return batch;
      });
}

// Within each batch of four, the samples are printed in order of rank.
Samples SortedBatches(const Problem& problem, uint64_t seed) {
  return InBatches([&problem, next = Sound(problem, seed)] {
    std::vector<Object> batch(4);
    for (Object& object : batch) object = next();
    std::ranges::stable_sort(batch, {}, [&](const Object& x) { return problem.model().RankOf(x); });
    return batch;
  });
}

// The q is a little low for 250 samples, then a little high for 250, and so on.
Samples Drift(const Problem& problem, uint64_t seed) {
  return [low = SoundUnder(problem, {.q = mpq_class(199, 200)}, seed, 0),
          high = SoundUnder(problem, {.q = mpq_class(200, 199)}, seed, 1),
          i = 0]() mutable { return i++ / 250 % 2 == 0 ? low() : high(); };
}

}  // namespace

std::vector<Flaw> OrderFlaws() {
  return {
      {"eight-chains", {.family = "rectangle", .sizes = {30, 30}}, EightChains},
      {"thinned-chain",
       {.family = "rectangle", .sizes = {20, 20}, .law = {.q = mpq_class(21, 20)}},
       ThinnedChain},
      {"mirror-padding", {.family = "asm", .sizes = {20}}, MirrorPadding},
      {"sorted-batches", {.family = "motzkin", .sizes = {200}}, SortedBatches},
      {"drift", {.family = "box", .sizes = {12, 12, 12}}, Drift},
  };
}

}  // namespace birkhoff::flawed
