#pragma once

#include <cstdint>
#include <functional>

#include "src/base/budget.h"

namespace birkhoff {

// Runs `work(thread, budget)` once on each of budget.threads threads, the caller's being number 0.
// When one throws, the budget that the others were given stops them, and the first exception is
// thrown again here. Throws LimitError if a thread cannot be started.
void RunOnThreads(const Budget& budget, const std::function<void(int, const Budget&)>& work);

// Calls `work(i)` for each i in [0, count), in any order, on the budget's threads.
void ParallelFor(int64_t count, const Budget& budget, const std::function<void(int64_t)>& work);

// The part of a task that must happen in order, such as writing its output.
using Commit = std::function<void()>;

// Runs `prepare(i, budget)` for each i in [0, count) on the budget's threads, and the commits that
// they return one at a time, in order of i. Only a few tasks a thread are ever waiting, so memory
// is bounded. After an exception the commits that ran are those of 0..k-1, for some k.
void ParallelInOrder(uint64_t count, const Budget& budget,
                     const std::function<Commit(uint64_t, const Budget&)>& prepare);

}  // namespace birkhoff
