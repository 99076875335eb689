#include "verifiers/exact/chain_checks.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>

#include "verifiers/exact/outcome.h"

namespace birkhoff::exact {
namespace {

class Transitions {
 public:
  Transitions(const SmallChain& chain, const Budget& budget) : chain_(chain), budget_(budget) {
    for (size_t x = 0; x < chain.states.size(); ++x) numbers_[chain.states[x]] = x;
  }

  // Makes every move from every state. Fails if one leaves the set of states.
  std::optional<Check> Tabulate() {
    for (size_t move = 0; move < moves(); ++move) {
      for (size_t toss = 0; toss < chain_.chances[move].size(); ++toss) {
        budget_.Check();
        Map& map = maps_.emplace_back(Map{move, chain_.chances[move][toss]});
        for (SmallChain::State state : chain_.states) {
          chain_.apply(state, move, toss);
          const auto found = numbers_.find(state);
          if (found == numbers_.end()) {
            return Failed("monotone", fmt::format("move {} takes {} to a state that is no object",
                                                  move, chain_.name(map.next.size())));
          }
          map.next.push_back(found->second);
        }
      }
    }
    return std::nullopt;
  }

  Check Monotone() const {
    int64_t covers = 0;
    for (size_t x = 0; x < states(); ++x) {
      budget_.Check();
      SmallChain::State above = chain_.states[x];
      for (int32_t& component : above) {
        ++component;
        const auto y = numbers_.find(above);
        --component;
        if (y == numbers_.end()) continue;
        ++covers;
        if (const auto move = MoveThatDisorders(x, y->second)) {
          return Failed("monotone", fmt::format("move {} breaks the order of {} and {}", *move,
                                                chain_.name(x), chain_.name(y->second)));
        }
      }
    }
    return Passed("monotone", fmt::format("every move keeps all {} covers in order", covers));
  }

  Check Stationary() const {
    std::vector<mpq_class> law = chain_.weights;
    for (size_t move = 0; move < moves(); ++move) {
      budget_.Check();
      std::vector<mpq_class> moved(states());
      for (const Map& map : maps_) {
        if (map.move != move) continue;
        for (size_t x = 0; x < states(); ++x) moved[map.next[x]] += law[x] * map.chance;
      }
      law = std::move(moved);
    }
    for (size_t x = 0; x < states(); ++x) {
      if (law[x] == chain_.weights[x]) continue;
      return Failed("stationary",
                    fmt::format("a sweep multiplies the probability of {} by {:.9g}",
                                chain_.name(x), mpq_class(law[x] / chain_.weights[x]).get_d()));
    }
    return Passed("stationary", fmt::format("a sweep fixes the law on {} states", states()));
  }

  Check Connected() const {
    for (const bool up : {true, false}) {
      const char* end = up ? "bottom" : "top";
      const auto start = numbers_.find(up ? chain_.bottom : chain_.top);
      if (start == numbers_.end())
        return Failed("connected", fmt::format("the {} is no object", end));
      const std::vector<bool> reached = Reach(start->second);
      const size_t missed = std::find(reached.begin(), reached.end(), false) - reached.begin();
      if (missed == states()) continue;
      return Failed("connected",
                    fmt::format("no moves lead from the {} to {}", end, chain_.name(missed)));
    }
    return Passed("connected", "moves lead from the bottom and the top to every state");
  }

 private:
  // What a move does to each state when its coins fall one way.
  struct Map {
    size_t move;
    mpq_class chance;
    std::vector<uint32_t> next;
  };

  size_t states() const { return chain_.states.size(); }
  size_t moves() const { return chain_.chances.size(); }

  std::optional<size_t> MoveThatDisorders(size_t x, size_t y) const {
    for (const Map& map : maps_) {
      const SmallChain::State& low = chain_.states[map.next[x]];
      const SmallChain::State& high = chain_.states[map.next[y]];
      if (!std::equal(low.begin(), low.end(), high.begin(), std::less_equal())) return map.move;
    }
    return std::nullopt;
  }

  std::vector<bool> Reach(size_t start) const {
    std::vector<bool> reached(states());
    reached[start] = true;
    for (std::vector<size_t> open = {start}; !open.empty();) {
      const size_t x = open.back();
      open.pop_back();
      for (const Map& map : maps_) {
        if (!reached[map.next[x]]) open.push_back(map.next[x]);
        reached[map.next[x]] = true;
      }
    }
    return reached;
  }

  const SmallChain& chain_;
  const Budget& budget_;
  std::map<SmallChain::State, uint32_t> numbers_;
  std::vector<Map> maps_;
};

}  // namespace

std::vector<Check> CheckChain(const SmallChain& chain, const Budget& budget) {
  Transitions transitions(chain, budget);
  if (const std::optional<Check> failure = transitions.Tabulate()) return {*failure};
  return {transitions.Monotone(), transitions.Stationary(), transitions.Connected()};
}

}  // namespace birkhoff::exact
