// What the flawed samplers are built from.
#pragma once

#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "src/random/coins.h"
#include "verifiers/flawed/flawed.h"

namespace birkhoff::flawed {

inline WordStream WordsOf(uint64_t seed) { return WordStream({seed, Purpose::kVerifier, 0}); }

// Hands out the samples of one batch after another.
inline Samples InBatches(std::function<std::vector<Object>()> draw) {
  return [draw = std::move(draw), batch = std::vector<Object>(), next = size_t{0}]() mutable {
    if (next == batch.size()) {
      batch = draw();
      next = 0;
    }
    return std::move(batch[next++]);
  };
}

// The sound sampler of the same objects under another law, with coins of its own for each `part`.
inline Samples SoundUnder(const Problem& problem, Law law, uint64_t seed, uint64_t part) {
  Spec spec = problem.spec();
  spec.law = std::move(law);
  return Sound(Problem(spec), seed + (part << 32));
}

// Each sample comes from one of the two, at random.
inline Samples Mixture(Samples first, Samples second, uint64_t seed) {
  return [first = std::move(first), second = std::move(second), words = WordsOf(seed)]() mutable {
    return words.Below(2) == 0 ? first() : second();
  };
}

// The flaws of each file.
std::vector<Flaw> ChainFlaws();
std::vector<Flaw> LawFlaws();
std::vector<Flaw> OrderFlaws();

}  // namespace birkhoff::flawed
