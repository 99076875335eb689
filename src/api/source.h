// The three methods behind one face.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "src/api/problem.h"
#include "src/api/sampler.h"
#include "src/base/budget.h"

namespace birkhoff {

struct Source {
  Method method;
  // How many consecutive samples are best drawn together. Runs start at its multiples.
  uint64_t run = 1;
  // The samples with these increasing indices. Safe to call from several threads.
  std::function<std::vector<Sample>(std::span<const uint64_t>, const Budget&)> draw;
  // In a large batch, runs may be joined up to this length.
  uint64_t longest_run = 1;
  // Unset unless the method runs a chain.
  std::function<Coalescence()> coalescence;
};

// Coupling from the past; for a fixed rank, with rejection. The model must outlive the source.
Source ChainSource(const Model& model, uint64_t seed, const Budget& budget);

}  // namespace birkhoff
