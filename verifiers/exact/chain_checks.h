// The three facts that make coupling from the past exact, checked on every state of a small chain.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "src/base/budget.h"
#include "verifiers/report/report.h"

namespace birkhoff::exact {

// A chain whose step is a fixed sequence of moves, each of which tosses its own coins.
struct SmallChain {
  using State = std::vector<int32_t>;

  // Every state, with its weight under the target law. The order is that of the components.
  std::vector<State> states;
  std::vector<mpq_class> weights;
  State bottom, top;

  std::vector<std::vector<mpq_class>> chances;  // by move, then by the way its coins fall
  std::function<void(State&, size_t move, size_t toss)> apply;
  std::function<std::string(size_t state)> name;
};

// "monotone": each move, however its coins fall, keeps every covering pair of states in order.
// "stationary": the step's transition matrix, in rationals, fixes the target law.
// "connected": moves lead from the bottom to every state, and so they do from the top.
std::vector<Check> CheckChain(const SmallChain& chain, const Budget& budget);

}  // namespace birkhoff::exact
