// A model builds its graph and its lattice on first use, deep inside calls that take no budget.
// This is how that work still stops on time.
#pragma once

#include <cstdint>

#include "src/base/budget.h"

namespace birkhoff {

// While a Watch lives, building on its thread obeys the budget's deadline and interrupt. The
// innermost Watch counts. The budget must outlive it.
class Watch {
 public:
  explicit Watch(const Budget& budget);
  explicit Watch(Budget&&) = delete;
  Watch(const Watch&) = delete;
  ~Watch();

  // Throws Stopped as that budget says. Without a Watch it does nothing.
  static void Check();
  // A long loop calls this at each turn, and so checks every few milliseconds.
  static void Tick() {
    if (++ticks_ == 0) Check();
  }

 private:
  static inline thread_local uint16_t ticks_ = 0;
  const Budget* outer_;
};

}  // namespace birkhoff
