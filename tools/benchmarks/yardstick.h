#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace birkhoff {

struct YardstickRun {
  double seconds_per_sample;
  double mean_rank;
  size_t distinct_samples;
};

// Nothing unless the family is hexagon, asm, aztec or boolean.
std::optional<YardstickRun> RunYardstick(const std::string& family, int size, int samples);

}  // namespace birkhoff
