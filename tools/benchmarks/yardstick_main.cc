// Prints seconds per sample, the mean rank and the number of distinct samples.
#include <cstdio>
#include <cstdlib>

#include "tools/benchmarks/yardstick.h"

int main(int argc, char** argv) {
  const auto run = argc == 4
                       ? birkhoff::RunYardstick(argv[1], std::atoi(argv[2]), std::atoi(argv[3]))
                       : std::nullopt;
  if (!run) {
    std::fputs("usage: yardstick hexagon|asm|aztec|boolean SIZE SAMPLES\n", stderr);
    return 2;
  }
  std::printf("%.9f %.2f %zu\n", run->seconds_per_sample, run->mean_rank, run->distinct_samples);
}
