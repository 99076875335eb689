#include "src/base/parallel.h"

#include <gtest/gtest.h>

#include <atomic>
#include <mutex>
#include <string>
#include <vector>

#include "src/base/error.h"
#include "src/base/progress.h"

namespace birkhoff {
namespace {

TEST(ParallelInOrder, CommitsInOrderAndKeepsFewWaiting) {
  std::atomic<uint64_t> committed = 0;
  ParallelInOrder(2000, {.threads = 3}, [&](uint64_t i, const Budget&) {
    EXPECT_LT(i, committed + 4 * 3);
    return [&, i] { EXPECT_EQ(committed++, i); };
  });
  EXPECT_EQ(committed, 2000);
}

TEST(ParallelInOrder, AFailureLeavesAPrefix) {
  for (const bool in_commit : {false, true}) {
    uint64_t committed = 0;
    const auto prepare = [&](uint64_t i, const Budget&) {
      if (i == 50 && !in_commit) throw InputError("fifty");
      return [&, i] {
        if (i == 50) throw InputError("fifty");
        EXPECT_EQ(committed++, i);
      };
    };
    EXPECT_THROW(ParallelInOrder(1000, {.threads = 3}, prepare), InputError);
    EXPECT_LE(committed, 50);
  }
}

TEST(ParallelFor, DoesEachTaskOnceOrStops) {
  std::vector<int> done(500);
  ParallelFor(500, {.threads = 4}, [&](int64_t i) { ++done[i]; });
  EXPECT_EQ(done, std::vector<int>(500, 1));
  const Budget interrupted{.threads = 2, .interrupted = [] { return true; }};
  EXPECT_THROW(ParallelFor(5, interrupted, [](int64_t) {}), Stopped);
  EXPECT_THROW(Budget().Within(0).Check(), Stopped);
  EXPECT_THROW(Budget{.memory = 10}.Require(11, "a table"), LimitError);
}

TEST(Progress, CountsOverThreadsAndEstimatesOnlyOnTheWay) {
  std::mutex mutex;
  std::vector<std::string> said;
  const Budget budget{.threads = 3, .progress = [&](const std::string& text) {
                        const std::scoped_lock lock(mutex);
                        said.push_back(text);
                      }};
  const Budget headed = Headed(budget, "sieve");
  Progress progress(headed, 100, "primes");
  EXPECT_EQ(said, (std::vector<std::string>{"sieve", "sieve: 0 of 100 primes"}));
  ParallelFor(99, budget, [&](int64_t) { progress.Add(1); });
  progress.Add(0);
  EXPECT_EQ(said.back(), "sieve: 99 of 100 primes, about 1 s left");
  progress.Add(1);
  EXPECT_EQ(said.back(), "sieve: 100 of 100 primes");
  EXPECT_EQ(DescribeSeconds(119), "119 s");
  EXPECT_EQ(DescribeSeconds(600), "10 min");
  EXPECT_EQ(DescribeSeconds(36000), "10 h");
  EXPECT_EQ(DescribeSeconds(864000), "10 days");
}

}  // namespace
}  // namespace birkhoff
