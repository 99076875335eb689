#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "src/base/budget.h"
#include "src/random/coins.h"

namespace birkhoff {

// Keeps in step the threads that sweep one grid, each its own slab of the ring.
//
// In each colour a thread waits until its two neighbours have finished the edges of the colour
// before, does its own edges, says so, and then does the inside of its slab while the news travels.
// No thread waits for any but its neighbours, so the cost does not grow with their number.
class Team {
 public:
  // The sweeps end at time `to`.
  Team(int threads, Time to) : progress_(threads), to_(to), planned_to_(to) {}

  int threads() const { return static_cast<int>(progress_.size()); }

  // Where the sweeps end. If a thread is kept waiting, as on a busy machine, the team stops early
  // at a time that all of them can still reach.
  Time to() const { return to_.load(std::memory_order_relaxed); }

  // Waits until both neighbours have announced `steps`. `time` is that of the caller's sweep.
  void Await(int thread, uint64_t steps, Time time, const Budget& budget) {
    if (!Ready(thread, steps)) Wait(thread, steps, time, budget);
  }

  void Announce(int thread, uint64_t steps) {
    progress_[thread].steps.store(steps, std::memory_order_release);
  }

 private:
  struct alignas(128) Progress {
    std::atomic<uint64_t> steps = 0;
  };

  bool Ready(int thread, uint64_t steps) const {
    const auto reached = [&](int other) {
      return progress_[other].steps.load(std::memory_order_acquire) >= steps;
    };
    return reached(thread == 0 ? threads() - 1 : thread - 1) &&
           reached(thread + 1 == threads() ? 0 : thread + 1);
  }
  void Wait(int thread, uint64_t steps, Time time, const Budget& budget);

  std::vector<Progress> progress_;
  std::atomic<Time> to_;
  const Time planned_to_;
};

}  // namespace birkhoff
