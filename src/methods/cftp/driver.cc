#include "src/methods/cftp/driver.h"

#include <fmt/format.h>

#include <chrono>

#include "src/base/progress.h"

namespace birkhoff::internal {

void Report(const Budget& budget, Budget::Clock::time_point start, Time horizon, Time time) {
  budget.Check();
  if (!budget.progress || horizon < 1024 || time == horizon) return;
  const double seconds = std::chrono::duration<double>(Budget::Clock::now() - start).count();
  const double left = seconds * static_cast<double>(time) / static_cast<double>(horizon - time);
  budget.progress(fmt::format("step {} of {}, about {} left in this pass", horizon - time, horizon,
                              DescribeSeconds(std::max(left, 1.0))));
}

}  // namespace birkhoff::internal
