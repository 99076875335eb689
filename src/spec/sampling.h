// How to sample, and what comes of it, as plain data.
#pragma once

#include <cstdint>
#include <optional>

#include "src/spec/object.h"

namespace birkhoff {

enum class Method { kAuto, kCftp, kRecursive, kKasteleyn, kFormula, kDirect };

struct SamplerOptions {
  uint64_t seed = 0;
  Method method = Method::kAuto;
  bool exact_arithmetic = false;  // Kasteleyn's method in rationals
};

struct Sample {
  uint64_t index;
  std::optional<int64_t> rank;  // nothing where there is no lattice
  Object object;
};

// How many sweeps coupling from the past has needed for its two chains to meet.
struct Coalescence {
  uint64_t runs = 0;  // a run of the lane sweep draws many samples, and waits for the slowest
  double mean = 0;
  double deviation = 0;
};

}  // namespace birkhoff
