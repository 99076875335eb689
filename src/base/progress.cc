#include "src/base/progress.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace birkhoff {

void Announce(const Budget& budget, std::string_view activity) {
  if (budget.progress) budget.progress(std::string(activity));
}

Budget Headed(const Budget& budget, std::string_view heading) {
  if (!budget.progress) return budget;
  Announce(budget, heading);
  Budget headed = budget;
  headed.progress = [say = budget.progress, before = std::string(heading) + ": "](
                        const std::string& activity) { say(before + activity); };
  return headed;
}

Progress::Progress(const Budget& budget, uint64_t total, std::string things)
    : budget_(budget), total_(total), things_(std::move(things)) {
  Add(0);
}

void Progress::Add(uint64_t done) {
  if (!budget_.progress) return;
  last_added_ = Seconds();
  done_ += done;
  budget_.progress(Text());
}

Budget Progress::ForParts() const {
  constexpr double kStandstill = 0.5;
  if (!budget_.progress) return budget_;
  Budget parts = budget_;
  parts.progress = [this](const std::string& activity) {
    if (Seconds() - last_added_ >= kStandstill) budget_.progress(Text() + ", " + activity);
  };
  return parts;
}

double Progress::Seconds() const {
  return std::chrono::duration<double>(Budget::Clock::now() - start_).count();
}

std::string Progress::Text() const {
  const uint64_t done = done_;
  std::string count = things_.empty()
                          ? fmt::format("{}%", 100 * done / std::max<uint64_t>(total_, 1))
                          : fmt::format("{} of {} {}", done, total_, things_);
  if (done == 0 || done >= total_) return count;
  const double end = last_added_ * static_cast<double>(total_) / static_cast<double>(done);
  return fmt::format("{}, about {} left", count, DescribeSeconds(std::max(end - Seconds(), 1.0)));
}

std::string DescribeSeconds(double seconds) {
  constexpr double kMinute = 60, kHour = 60 * kMinute, kDay = 24 * kHour;
  if (seconds < 2 * kMinute) return fmt::format("{:.0f} s", seconds);
  if (seconds < 2 * kHour) return fmt::format("{:.0f} min", seconds / kMinute);
  if (seconds < 2 * kDay) return fmt::format("{:.0f} h", seconds / kHour);
  return fmt::format("{:.0f} days", seconds / kDay);
}

}  // namespace birkhoff
