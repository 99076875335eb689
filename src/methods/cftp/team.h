#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "src/base/budget.h"

namespace birkhoff {

// Keeps in step the threads that sweep one grid, each its own slab of the ring.
//
// A round has two steps, and before each a thread waits until its two neighbours have finished the
// one before. No thread waits for any but its neighbours, so the cost does not grow with their
// number.
class Team {
 public:
  Team(int threads, uint64_t rounds) : progress_(threads), rounds_(rounds), planned_(rounds) {}

  int threads() const { return static_cast<int>(progress_.size()); }

  // If a thread is kept waiting, as on a busy machine, the team stops early, after a round that all
  // of them can still reach.
  uint64_t rounds() const { return rounds_.load(std::memory_order_relaxed); }

  // Waits until both neighbours have announced `steps`.
  void Await(int thread, uint64_t steps, const Budget& budget);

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

  std::vector<Progress> progress_;
  std::atomic<uint64_t> rounds_;
  const uint64_t planned_;
};

}  // namespace birkhoff
