// Everything that can be known about a problem's law without sampling it.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "src/api/problem.h"
#include "src/base/budget.h"
#include "src/methods/recursive/recursion.h"
#include "verifiers/audit/attempt.h"
#include "verifiers/audit/rank_law.h"
#include "verifiers/definitions/exact_law.h"

namespace birkhoff::audit {

inline constexpr SearchLimits kListLimits = {.objects = 250'000, .steps = 30'000'000};

struct TileLaw {
  std::string source;
  std::vector<double> probabilities;  // by tile
};

struct Expectations {
  Problem problem;
  std::shared_ptr<const Definition> definition;
  bool weighted = false;  // by q or explicitly
  bool explicit_weights = false;

  Known<Recursion> recursion;
  Known<ExactLaw> list;
  std::vector<double> list_probabilities;
  std::optional<mpq_class> total;  // the weight of all objects
  Known<RankLaw> ranks;
  Known<TileLaw> tiles;
  std::optional<RefinedCount> refined;

  // With fewer samples, the verdict is never a pass.
  uint64_t least_samples = 0;

  bool empty() const { return total && *total == 0; }
  // The definition's rank if it has one, and otherwise the model's.
  std::optional<int64_t> RankOf(const Object& object) const;
};

Expectations Expect(const Problem& problem, const Budget& budget);

// Whether so many samples let the test of all objects stand for the whole law: nearly all of the
// probability is on objects that have a cell of their own.
bool ListCoversTheLaw(const Expectations& expectations, uint64_t samples);

// The length of an object of a family that has no tiles.
int64_t EntriesOf(const Model& model);

// About how much work an object is to examine, in tiles.
double SizeOfObjects(const Model& model);

// The model and its law, in one line.
std::string Describe(const Expectations& expectations);

}  // namespace birkhoff::audit
