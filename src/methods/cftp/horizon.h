#pragma once

#include <cstdint>
#include <mutex>

#include "src/random/coins.h"

namespace birkhoff {

// How many steps the bottom and top chains have needed to meet.
struct MeetingTimes {
  uint64_t runs = 0;
  double mean = 0;
  double deviation = 0;
};

// Learns from the runs so far how far back to start the next. That changes no sample.
// Safe to share between threads.
class HorizonTuner {
 public:
  explicit HorizonTuner(Time guess) : guess_(guess) {}

  Time Next() const;
  void Record(Time meeting_time);
  MeetingTimes times() const;

 private:
  const Time guess_;
  mutable std::mutex mutex_;
  uint64_t runs_ = 0;
  double sum_ = 0;
  double sum_of_squares_ = 0;
};

}  // namespace birkhoff
