// Runs a test binary with RapidCheck's seed fixed, so that a failure repeats.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <string>

#include "tests/support/scale.h"

int birkhoff::Scaled(int rounds) {
  const char* scale = std::getenv("BIRKHOFF_TEST_SCALE");
  return rounds * (scale == nullptr ? 1 : std::max(1, std::atoi(scale)));
}

int main(int argc, char** argv) {
  const std::string parameters = "seed=1 max_success=" + std::to_string(birkhoff::Scaled(50));
  setenv("RC_PARAMS", parameters.c_str(), /*replace=*/0);
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
