// Coupling from the past, for any monotone chain. docs/own-chain.md has a worked example.
#pragma once

#include <algorithm>
#include <concepts>
#include <string>
#include <utility>

#include "src/base/budget.h"
#include "src/random/coins.h"

namespace birkhoff {

// A Markov chain on a partial order with a bottom and a top. Step(coins, time, state) must depend
// on its arguments alone, use the coins of that time alone, and preserve the order.
template <class Chain>
concept SteppedChain = requires(const Chain chain, Coins coins, typename Chain::State state) {
  chain.Step(coins, Time{}, state);
};

// A chain that is faster when it takes many steps at once. Run(coins, from, to, low, high) takes
// the steps from - 1 down to `to` on `low`, and on `high` unless that is null. Stride(wish) is how
// many to take at once: `wish`, unless that would take over a fraction of a second or be wasteful.
template <class Chain>
concept StridingChain = requires(const Chain chain, Coins coins, typename Chain::State state) {
  chain.Run(coins, Time{}, Time{}, state, &state);
  { chain.Stride(Time{}) } -> std::convertible_to<Time>;
};

template <class Chain>
concept MonotoneChain = std::equality_comparable<typename Chain::State> &&
    (SteppedChain<Chain> || StridingChain<Chain>)&&requires(const Chain chain) {
  { chain.Bottom() } -> std::convertible_to<typename Chain::State>;
  { chain.Top() } -> std::convertible_to<typename Chain::State>;
};

namespace internal {

// Takes some of the steps that are left at `time`, about `wish` of them, and returns the new time.
template <MonotoneChain Chain, class State>
Time Advance(const Chain& chain, const Coins& coins, Time time, Time wish, State& low,
             State* high) {
  if constexpr (StridingChain<Chain>) {
    const Time to = time - std::min<Time>(time, chain.Stride(wish));
    chain.Run(coins, time, to, low, high);
    return to;
  } else {
    chain.Step(coins, time - 1, low);
    if (high != nullptr) chain.Step(coins, time - 1, *high);
    return time - 1;
  }
}

// Of a pass that began at `start`.
void Report(const Budget& budget, Budget::Clock::time_point start, Time horizon, Time time);

}  // namespace internal

// Whether the bottom and top states meet within `horizon` steps: a trial of how fast a chain mixes.
template <MonotoneChain Chain>
bool MeetsWithin(const Chain& chain, const Coins& coins, Time horizon, const Budget& budget = {}) {
  typename Chain::State low = chain.Bottom();
  typename Chain::State high = chain.Top();
  const auto start = Budget::Clock::now();
  for (Time time = horizon; time > 0 && low != high;) {
    internal::Report(budget, start, horizon, time);
    time = internal::Advance(chain, coins, time, (horizon - time) / 16 + 16, low, &high);
  }
  return low == high;
}

// Draws exactly from the stationary law of a monotone chain (Propp and Wilson, 1996).
//
// Runs the bottom and top states from ever earlier times until they agree at time 0.
// The coins are addressed by time, so the result does not depend on `first_horizon`.
// `meeting_time` receives about how many steps the two needed. Throws Stopped as the budget says.
template <MonotoneChain Chain>
typename Chain::State CoupleFromThePast(const Chain& chain, const Coins& coins,
                                        Time first_horizon = 1, const Budget& budget = {},
                                        Time* meeting_time = nullptr) {
  using State = typename Chain::State;
  Time too_near = 0;
  for (Time horizon = std::max<Time>(first_horizon, 1);;) {
    State low = chain.Bottom();
    State high = chain.Top();
    Time time = horizon;
    const auto start = Budget::Clock::now();
    while (time > 0 && low != high) {
      internal::Report(budget, start, horizon, time);
      time = internal::Advance(chain, coins, time, (horizon - time) / 16 + 16, low, &high);
    }
    const Time steps = horizon - time;
    if (low != high) {
      too_near = std::exchange(horizon, 2 * horizon);
    } else if (too_near == 0 && steps < horizon / 8) {
      horizon = steps + steps / 2 + 1;  // a nearer start gives the same sample sooner
    } else {
      // Every history is squeezed between the two, so from here one of them speaks for all.
      while (time > 0) {
        internal::Report(budget, start, horizon, time);
        time = internal::Advance<Chain, State>(chain, coins, time, time, low, nullptr);
      }
      if (meeting_time != nullptr) *meeting_time = std::max(steps, too_near);
      return low;
    }
  }
}

}  // namespace birkhoff
