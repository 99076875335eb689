#include "src/methods/cftp/horizon.h"

#include <algorithm>
#include <cmath>

namespace birkhoff {

// A pass that fails costs about four times the mean, and a spare step about half of a useful one.
// The meeting time has an exponential tail, and the best start is near two deviations out.
Time HorizonTuner::Next() const {
  const MeetingTimes seen = times();
  if (seen.runs == 0) return guess_;
  const double doubt = 0.4 / static_cast<double>(seen.runs);
  return static_cast<Time>(seen.mean * (1 + doubt) + 2 * seen.deviation) + 1;
}

void HorizonTuner::Record(Time meeting_time) {
  const std::scoped_lock lock(mutex_);
  const auto time = static_cast<double>(meeting_time);
  ++runs_;
  sum_ += time;
  sum_of_squares_ += time * time;
}

MeetingTimes HorizonTuner::times() const {
  const std::scoped_lock lock(mutex_);
  if (runs_ == 0) return {};
  const double mean = sum_ / static_cast<double>(runs_);
  const double variance = sum_of_squares_ / static_cast<double>(runs_) - mean * mean;
  return {runs_, mean, std::sqrt(std::max(0.0, variance))};
}

}  // namespace birkhoff
