// What a long computation says to Budget::progress. Without a listener, all of this does nothing.
#pragma once

#include <atomic>
#include <cstdint>
#include <string>
#include <string_view>

#include "src/base/budget.h"

namespace birkhoff {

void Announce(const Budget& budget, std::string_view activity);

// Announces `heading`, and returns the budget with "heading: " before all that is said on it.
Budget Headed(const Budget& budget, std::string_view heading);

// The way through a known number of like things: "30 of 100 samples, about 7 s left". Any thread
// may use it. The budget must outlive it.
class Progress {
 public:
  // `things` is a plural, or empty for a percentage. Announces that none is done.
  Progress(const Budget& budget, uint64_t total, std::string things);

  void Add(uint64_t done);

  // The budget for the work on the things, which must not outlive this. What is said on it follows
  // the count, and is dropped while the count itself keeps moving.
  Budget ForParts() const;

 private:
  double Seconds() const;
  std::string Text() const;

  const Budget& budget_;
  const uint64_t total_;
  const std::string things_;
  const Budget::Clock::time_point start_ = Budget::Clock::now();
  std::atomic<uint64_t> done_ = 0;
  std::atomic<double> last_added_ = 0;  // in seconds from the start
};

// A time as people round it: "40 s", "12 min", "5 h", "3 days".
std::string DescribeSeconds(double seconds);

}  // namespace birkhoff
