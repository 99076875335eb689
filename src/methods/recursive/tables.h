// The finished tables, and the walks through them.
#pragma once

#include <gmpxx.h>

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "src/base/budget.h"
#include "src/lattice/height_lattice.h"
#include "src/methods/recursive/counts.h"
#include "src/methods/recursive/diagram.h"
#include "src/methods/recursive/factors.h"

namespace birkhoff::recursive {

// A subproblem of some step, with the rank that its sites must make up (0 if no rank is fixed).
struct Task {
  uint32_t subproblem = 0;
  int64_t rank = 0;
};

struct Tables {
  Site sites;
  std::optional<int64_t> rank;  // above that of the bottom state
  Diagram diagram;
  Factors factors;
  Counts counts;  // graded if there is a rank
  size_t bytes = 0;

  Task Root() const { return {0, rank.value_or(0)}; }
  Borrowed CountOf(StepIndex t, Task task) const {
    return Borrowed(counts.Of(t).At(task.subproblem, task.rank));
  }
};

// Runs through the ways to begin a task that can be completed: a height for the step's site and,
// if the rank is fixed, a share of it for each part. The order defines the ordinals.
class Choice {
 public:
  // Starts before the first choice.
  Choice(const Tables& tables, StepIndex t, Task task);

  // Returns false if there are no more.
  bool Next();

  Height height() const { return height_; }
  Task task(int part) const { return tasks_[part]; }
  Borrowed CountOf(int part) const { return tables_->CountOf(step().parts[part], tasks_[part]); }

  // Null if the factor is 1.
  mpz_srcptr factor() const {
    const std::span<const mpz_class> row =
        tables_->factors.Of(t_, tables_->diagram.ContextOf(t_, whole_.subproblem));
    return row.empty() ? nullptr : row[height_].get_mpz_t();
  }

  // Sets `weight` to the total weight of the completions.
  void Weigh(mpz_class& weight) const;

 private:
  const Step& step() const { return tables_->diagram.steps[t_]; }
  bool NextBranch();

  const Tables* tables_;
  StepIndex t_;
  Task whole_;
  uint32_t next_branch_;
  Height height_ = 0;
  std::array<Task, 2> tasks_;
  int64_t shares_left_ = 0;
};

// The state that an ordinal below the root's count stands for. Each state has as many ordinals as
// the product of its factors.
State Decode(const Tables& tables, mpz_class ordinal);

// The inverse of Decode where all factors are 1. Returns nothing for a vector that is no state, or
// not of the fixed rank.
std::optional<mpz_class> Encode(const Tables& tables, const State& state);

// Visits the states, in the order of their ordinals if there are no factors, until told to stop.
void Enumerate(const Tables& tables, const std::function<bool(const State&)>& visit,
               const Budget& budget);

// Entry [v][k - 1] is the probability that x[v] >= k.
std::vector<std::vector<mpq_class>> Marginals(const Tables& tables, const Budget& budget);

}  // namespace birkhoff::recursive
