// Plain threads, not a task library: ThreadSanitizer can then see every synchronisation.
#include "src/base/parallel.h"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

#include "src/base/error.h"

namespace birkhoff {
namespace {

Budget AtMostThreads(Budget budget, uint64_t threads) {
  budget.threads = static_cast<int>(std::min<uint64_t>(budget.threads, threads));
  return budget;
}

}  // namespace

void RunOnThreads(const Budget& budget, const std::function<void(int, const Budget&)>& work) {
  if (budget.threads <= 1) return work(0, budget);
  std::atomic<bool> failed = false;
  std::exception_ptr first_failure;
  const auto fail = [&](std::exception_ptr failure) {
    if (!failed.exchange(true)) first_failure = std::move(failure);
  };
  Budget shared = budget.OnOneThread();
  shared.interrupted = [&] { return failed || (budget.interrupted && budget.interrupted()); };
  const auto run = [&](int thread) {
    try {
      work(thread, shared);
    } catch (...) {
      fail(std::current_exception());
    }
  };
  {
    std::vector<std::jthread> others;
    try {
      for (int thread = 1; thread < budget.threads; ++thread) others.emplace_back(run, thread);
      run(0);
    } catch (const std::exception&) {
      fail(std::make_exception_ptr(LimitError("cannot start another thread; use fewer threads")));
    }
  }
  if (first_failure) std::rethrow_exception(first_failure);
}

void ParallelFor(int64_t count, const Budget& budget, const std::function<void(int64_t)>& work) {
  std::atomic<int64_t> next = 0;
  RunOnThreads(AtMostThreads(budget, count), [&](int, const Budget& shared) {
    for (int64_t i = next++; i < count; i = next++) {
      shared.Check();
      work(i);
    }
  });
}

void ParallelInOrder(uint64_t count, const Budget& budget,
                     const std::function<Commit(uint64_t, const Budget&)>& prepare) {
  const Budget team = AtMostThreads(budget, count);
  std::vector<Commit> waiting(size_t{4} * std::max(1, team.threads));
  uint64_t started = 0;
  uint64_t committed = 0;
  std::mutex mutex;
  std::condition_variable advanced;
  RunOnThreads(team, [&](int, const Budget& shared) {
    Budget own = shared;  // with fewer tasks than threads, a task may use the spare ones
    own.threads = budget.threads / std::max(1, team.threads);
    std::unique_lock lock(mutex);
    while (started < count) {
      shared.Check();
      if (started - committed == waiting.size()) {
        advanced.wait_for(lock, std::chrono::milliseconds(20));
        continue;
      }
      const uint64_t task = started++;
      lock.unlock();
      Commit commit = prepare(task, own);
      lock.lock();
      waiting[task % waiting.size()] = std::move(commit);
      // Taking the next commit empties its place, which keeps other threads out until it is done.
      while ((commit = std::exchange(waiting[committed % waiting.size()], nullptr))) {
        lock.unlock();
        commit();
        lock.lock();
        ++committed;
        advanced.notify_all();
      }
    }
  });
}

}  // namespace birkhoff
