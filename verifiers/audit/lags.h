// Dependence between samples that are far apart in the run, in memory that grows as its logarithm.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "verifiers/audit/bits.h"

namespace birkhoff::audit {

inline constexpr int kLags = 256;

// The gains of a game that is fair if the samples are independent; see FairGameTest.
struct Game {
  double sum = 0, squares = 0;
};

// The serial correlations of one string of numbers.
//
// A number's score comes from its rank among those before it, with ties broken at random. If the
// numbers are independent and have one law, whatever it is, the scores are independent and uniform.
// So a score times anything made of earlier scores is a fair gain.
struct Correlogram {
  static constexpr size_t kRankedAmong = 1024;  // then the ranking starts afresh
  static constexpr std::array<int, 4> kWindows = {4, 16, 64, kLags};

  // Returns the score, which has mean 0 and variance 1.
  double Add(double value, uint64_t random);

  double Variance() const { return count > 0 ? squared_deviations / count : 0; }

  int64_t count = 0;
  double mean = 0, squared_deviations = 0;
  std::vector<double> sorted;
  std::array<double, size_t{2} * kLags> recent{};  // twice over; the latest score is at `newest`
  size_t newest = 0;
  double squares = 0;                    // of the scores
  std::array<double, kLags> products{};  // entry k is the sum of those k + 1 apart
  // The score against the sum of the last few, which shows a faint but long memory.
  std::array<double, kWindows.size()> window_sums{};
  std::array<Game, kWindows.size()> windows{};
};

// Level j is the correlogram of the sums of 4^j consecutive values, and so reaches 4^j times as
// far.
struct Series {
  static constexpr int kBlock = 4;

  // Returns the value's score.
  double Add(double value, uint64_t random);

  std::vector<Correlogram> levels;
  std::vector<double> open_sums;  // by level
};

// Takes the samples in twos, and asks at each lag whether the two resemble the earlier samples more
// in their true order than swapped. If the order is random, each answer is as likely as its
// opposite.
struct Overlaps {
  void Add(const Bits& fingerprint);

  int64_t count = 0;
  std::vector<Bits> recent = std::vector<Bits>(kLags + 2);  // by number, in a ring
  std::array<Game, kLags> games{};                          // by lag - 1
  double stakes = 0;  // about what a game would have gained had every sample been a copy
};

}  // namespace birkhoff::audit
