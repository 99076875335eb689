// No test of a site can be predicted, so the loops here make lists rather than branch.
#include "src/methods/cftp/active_chain.h"

#include <algorithm>
#include <bit>
#include <memory>

#include "src/base/watch.h"

namespace birkhoff {
namespace {

constexpr uint64_t kAtLower = 1, kAtUpper = uint64_t{1} << 32;

// The part of a tally that forbids a move.
uint64_t Obstacles(bool up) { return uint64_t{UINT32_MAX} << 32 * up; }

uint64_t BitIf(bool set, uint32_t place) { return uint64_t{set} << place % 64; }

ActiveState StateOf(const LanePlan& plan, const std::vector<bool>& odd) {
  const size_t sites = plan.moves.size();
  ActiveState state{BitArray(sites / 8 + 1), std::vector<uint64_t>(sites + 1),
                    std::vector<uint64_t>(sites / 64 + 1, UINT64_MAX)};
  for (uint32_t place = 0, link = 0; place < sites; ++place) {
    Watch::Tick();
    const LanePlan::SiteMove move = plan.moves[place];
    state.parities.FlipIf(move.site, odd[move.site]);
    for (; link < move.end; ++link) {
      const Site other = plan.neighbours[link];
      const bool differ = odd[move.site] != (other < sites && odd[other]);
      state.tallies[place] += differ == (link < move.same) ? kAtUpper : kAtLower;
    }
  }
  return state;
}

// A place, times two, plus its coin.
using Visit = uint32_t;

// Lists the places from `begin` to `end` that are awake in either state.
std::span<Visit> ListAwake(const ActiveState& low, const ActiveState& high, uint32_t begin,
                           uint32_t end, Visit* const list) {
  Visit* next = list;
  for (uint32_t word = begin / 64, first = 64 * word; first < end; ++word, first += 64) {
    uint64_t bits = low.awake[word] | high.awake[word];
    if (first < begin) bits &= UINT64_MAX << (begin - first);
    if (end - first < 64) bits &= ~(UINT64_MAX << (end - first));
    for (; bits != 0; bits &= bits - 1) *next++ = 2 * (first + std::countr_zero(bits));
  }
  return {list, next};
}

// Makes the moves that are allowed, and lets sleep the places that could go neither way.
void Apply(const ActivePlan& plan, std::span<const Visit> visits, Visit* const scratch,
           ActiveState& state) {
  uint64_t* const tallies = state.tallies.data();
  uint64_t* const awake = state.awake.data();
  Visit* moves_end = scratch;
  for (const Visit visit : visits) {
    const uint32_t place = visit / 2;
    const uint64_t tally = tallies[place];
    *moves_end = visit;
    moves_end += (tally & Obstacles(visit % 2)) == 0;
    const bool stuck = std::min(tally / kAtUpper, tally % kAtUpper) != 0;
    awake[place / 64] &= ~BitIf(stuck, place);
  }
  for (const Visit move : std::span(scratch, moves_end)) {
    const uint32_t place = move / 2;
    const bool up = move % 2;
    // Every link of the site changes its value, the opposite way as seen from its other end.
    tallies[place] = std::rotl(tallies[place], 32);
    state.parities.FlipIf(plan.lanes.moves[place].site, true);
    const uint64_t change = (2 * uint64_t{up} - 1) * (kAtLower - kAtUpper);
    const uint64_t obstacles = Obstacles(up);
    for (const uint32_t other : plan.Around(place)) {
      const uint64_t tally = tallies[other] += change;
      awake[other / 64] |= BitIf((tally & obstacles) == 0, other);
    }
  }
}

}  // namespace

ActivePlan::ActivePlan(const LanePlan& lane_plan)
    : lanes(lane_plan),
      bottom(StateOf(lanes, std::vector<bool>(lanes.moves.size()))),
      top(StateOf(lanes, lanes.odd_at_top)) {
  const auto sites = static_cast<uint32_t>(lanes.moves.size());
  std::vector<uint32_t> place_of(sites + 1, sites);
  for (uint32_t place = 0; place < sites; ++place) place_of[lanes.moves[place].site] = place;
  neighbours.reserve(lanes.neighbours.size());
  for (const Site other : lanes.neighbours) neighbours.push_back(place_of[other]);
  for (uint32_t place = 0, begin = 0; place < sites; ++place) {
    Watch::Tick();
    const auto in_class = [&](uint32_t other) { return begin <= other && other < place; };
    if (std::ranges::any_of(Around(place), in_class)) class_ends.push_back(begin = place);
  }
  class_ends.push_back(sites);
}

State ActivePlan::Decode(const ActiveState& state) const {
  State heights(lanes.moves.size());
  lanes.decoder.Decode(state.parities, 1, 0, heights);
  return heights;
}

Time ActiveChain::Stride(Time wish) const {
  return std::min(wish, (Time{1} << 24) / (plan_.neighbours.size() + 1) + 1);
}

void ActiveChain::Run(const Coins& coins, Time from, Time to, State& low, State* high) const {
  const LanePlan& lanes = plan_.lanes;
  const bool fair = lanes.biases.fair();
  const auto lists = std::make_unique_for_overwrite<Visit[]>(2 * lanes.moves.size());
  Visit* const scratch = lists.get() + lanes.moves.size();
  sweeps_ += from - to;
  for (Time time = from; time-- > to;) {
    uint32_t begin = 0;
    for (const uint32_t end : plan_.class_ends) {
      const std::span<Visit> visits = ListAwake(low, high ? *high : low, begin, end, lists.get());
      for (Visit& visit : visits) {
        const uint64_t coin = LanePlan::kLanes * (visit / 2) + lane_;
        visit += fair ? coins.Bit(time, coin)
                      : lanes.biases.Of(lanes.moves[visit / 2].site).Toss(coins, time, coin);
      }
      Apply(plan_, visits, scratch, low);
      if (high != nullptr) Apply(plan_, visits, scratch, *high);
      visits_ += visits.size();
      begin = end;
    }
  }
}

}  // namespace birkhoff
