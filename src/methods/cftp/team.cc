#include "src/methods/cftp/team.h"

#include <chrono>
#include <thread>

namespace birkhoff {

void Team::Wait(int thread, uint64_t steps, Time time, const Budget& budget) {
  constexpr int kSpins = 20000;
  for (int spin = 0; spin < kSpins; ++spin) {
    if (Ready(thread, steps)) return;
  }
  const auto patience = Budget::Clock::now() + std::chrono::milliseconds(1);
  do {
    budget.Check();
    std::this_thread::yield();
    // No thread is more than threads() steps ahead of this one, and none can go further without
    // its next announcement, which carries the new end with it.
    if (Budget::Clock::now() > patience && time > planned_to_ + threads()) {
      Time expected = planned_to_;
      to_.compare_exchange_strong(expected, time - threads(), std::memory_order_relaxed);
    }
  } while (!Ready(thread, steps));
}

}  // namespace birkhoff
