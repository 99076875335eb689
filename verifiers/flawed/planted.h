// For each statistical test, samples with a bias of any given size, of the kind that the test's
// "could have found" names.
#pragma once

#include <cstdint>
#include <functional>
#include <random>
#include <string>
#include <vector>

#include "verifiers/audit/findings.h"

namespace birkhoff::flawed {

struct Plant {
  std::string check;
  // Runs the test, and perhaps others, on fresh samples. A bias of 0 leaves them sound.
  std::function<void(double bias, std::mt19937_64&, audit::Findings&)> test;
  bool slow = false;
};

std::vector<Plant> Plants();

struct Power {
  Check sound;    // the test of sound samples, which states what it could have found
  int found = 0;  // the trials in which it did find that
};

Power MeasurePower(const Plant& plant, int trials);

}  // namespace birkhoff::flawed
