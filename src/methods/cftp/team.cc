#include "src/methods/cftp/team.h"

#include <chrono>
#include <thread>

namespace birkhoff {

void Team::Await(int thread, uint64_t steps, const Budget& budget) {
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
    if (const uint64_t end = steps / 2 + 1 + threads();
        Budget::Clock::now() > patience && end < planned_) {
      uint64_t expected = planned_;
      rounds_.compare_exchange_strong(expected, end, std::memory_order_relaxed);
    }
  } while (!Ready(thread, steps));
}

}  // namespace birkhoff
