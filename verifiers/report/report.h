// What a verification or an audit found, as plain data.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace birkhoff {

// How often an object, a tile or a range of values was seen.
struct Frequency {
  std::string name;
  double observed = 0;
  double expected = 0;
  double residual = 0;  // about standard normal, if the sampler is right
};

struct Check {
  enum class Kind { kExact, kOneSample, kTwoSample };
  enum class Outcome { kPassed, kFailed, kSkipped };

  std::string name;
  Kind kind = Kind::kExact;
  Outcome outcome = Outcome::kPassed;
  std::string detail;   // what was found, or why the check was skipped
  std::string subject;  // whose samples, if any

  // The rest belongs to statistical tests that ran.
  std::optional<double> p_value;
  // The bias that the test would have found about nine times in ten, and the same in words.
  double detectable_bias = 0;
  std::string detectable;
  std::vector<Frequency> worst;        // the few that are most off, the worst first
  std::vector<Frequency> plot;         // at most a thousand, in the order of the plot
  std::vector<double> tile_residuals;  // by tile, in the tests of tiles
};

struct Report {
  // kInconclusive means that nothing failed, but too little was seen to call it a pass.
  enum class Verdict { kPassed, kFailed, kInconclusive };

  struct SampleSet {
    std::string subject;
    uint64_t samples = 0;
    // The independent samples that they are worth: all of them, unless a correlation is clear.
    uint64_t effective_samples = 0;
  };

  Verdict verdict = Verdict::kInconclusive;
  std::string reason;  // for the verdict
  std::string model;
  std::optional<uint64_t> seed;  // of a verification
  double alpha = 0;              // the overall chance of a false alarm
  int tests = 0;                 // the number of p-values
  double level = 0;              // alpha / tests: a test fails at or below it
  std::vector<SampleSet> sample_sets;
  std::vector<Check> checks;
};

}  // namespace birkhoff
