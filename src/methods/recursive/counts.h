// The arithmetic of the recursion: the total weight of every subproblem, from the leaves up.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "src/methods/recursive/diagram.h"
#include "src/methods/recursive/factors.h"
#include "src/methods/recursive/meter.h"

namespace birkhoff::recursive {

// A natural number, least significant limb first.
using Limbs = std::span<const mp_limb_t>;

// The ranks from `begin` up to, but not including, `end`.
struct Ranks {
  int64_t begin = 0, end = 0;

  int64_t size() const { return end > begin ? end - begin : 0; }
};

// The counts of one step, all of the same width. A graded table has a count for each subproblem and
// each rank in that subproblem's window. Any other has one a subproblem, filed under rank 0.
struct Table {
  struct Window {
    int64_t lowest;  // its first rank
    size_t first;    // its counts run up to the next window's first
  };

  size_t width = 1;  // limbs a count
  std::vector<mp_limb_t> limbs;
  std::vector<Window> windows;  // by subproblem, and one more; empty unless graded

  size_t size() const { return limbs.size() / width; }

  Ranks RanksOf(uint32_t subproblem) const {
    if (windows.empty()) return {0, 1};
    const Window& window = windows[subproblem];
    return {window.lowest,
            window.lowest + static_cast<int64_t>(windows[subproblem + 1].first - window.first)};
  }

  // These require a rank in the window.
  size_t IndexOf(uint32_t subproblem, int64_t rank) const {
    if (windows.empty()) return subproblem;
    return windows[subproblem].first + (rank - windows[subproblem].lowest);
  }
  Limbs At(uint32_t subproblem, int64_t rank) const {
    return {limbs.data() + IndexOf(subproblem, rank) * width, width};
  }
};

// A table for each step, and the table of a part that is absent: one way, of rank 0.
struct Counts {
  std::vector<Table> tables;
  Table absent = {1, {1}, {}};

  const Table& Of(StepIndex t) const { return t == kNoStep ? absent : tables[t]; }
};

// Which tables outlive the computation. Sampling needs them all.
enum class Keep { kRoot, kAll };

Counts CountTotals(const Diagram& diagram, const Factors& factors, Keep keep, Meter& meter);

// Graded tables, with just the ranks that could contribute to the `wanted` ranks of the whole.
Counts CountByRank(const Diagram& diagram, const Factors& factors, Ranks wanted, Keep keep,
                   Meter& meter);

inline Limbs Trimmed(Limbs number) {
  size_t size = number.size();
  while (size > 0 && number[size - 1] == 0) --size;
  return number.first(size);
}

// Lends limbs to GMP's integer functions, as an input.
class Borrowed {
 public:
  explicit Borrowed(Limbs number)
      : value_ MPZ_ROINIT_N(const_cast<mp_limb_t*>(number.data()),
                            static_cast<int>(Trimmed(number).size())) {}

  mpz_srcptr get() const { return value_; }

 private:
  mpz_t value_;
};

}  // namespace birkhoff::recursive
