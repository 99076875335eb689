// What a finished plan does beside the vectors.
#include "src/methods/cftp/grid_plan.h"

#include <algorithm>
#include <bit>

namespace birkhoff {
namespace {

// Returns whether the site moved. A large hole is nearly always stuck at one of its first links.
bool MoveLoose(const GridPlan::LooseSite& site, size_t place, bool up, GridState& state) {
  Height& x = state.loose[place];
  if (x == (up ? site.span : 0)) return false;
  for (const auto& [bit, negated] : site.regular) {
    const bool at_upper = ((x ^ state.bits[bit] ^ negated) & 1) != 0;
    if (at_upper == up) return false;
  }
  for (const auto& [other, slack] : up ? site.ceilings : site.floors) {
    if (x == state.loose[other] + (up ? slack : -slack)) return false;
  }
  x += up ? 1 : -1;
  for (const uint32_t bit : site.bits) state.bits.FlipIf(bit, true);
  return true;
}

}  // namespace

Schedule GridPlan::AsSchedule() const {
  Schedule schedule;
  for (uint64_t coin = 0; coin < site_at.size(); ++coin) {
    if (site_at[coin] != kFrozen) schedule.moves.push_back({site_at[coin], coin});
  }
  for (size_t i = 0; i < loose.size(); ++i) {
    schedule.moves.push_back({loose[i].site, FirstLooseCoin() + i});
  }
  return schedule;
}

State GridPlan::Decode(const GridState& state) const {
  State heights(sites);
  for (size_t i = 0; i < loose.size(); ++i) heights[loose[i].site] = state.loose[i];
  decoder.Decode(state.bits, 1, 0, heights);
  return heights;
}

void GridPlan::FillHalos(GridState& state) const {
  for (size_t colour = 0; colour < colours.size(); ++colour) {
    uint8_t* begin = state.bits.bytes() + PlaneStart(colour);
    uint8_t* end = begin + bytes;
    std::transform(begin, begin + halo, end, [](uint8_t byte) { return std::rotr(byte, 1); });
    std::transform(end - halo, end, begin - halo, [](uint8_t byte) { return std::rotl(byte, 1); });
  }
}

void GridPlan::MoveLooseSites(const Coins& coins, Time time, GridState& low,
                              GridState* high) const {
  Tosser toss(coins, time);
  bool low_moved = false;
  bool high_moved = false;
  for (size_t i = 0; i < loose.size(); ++i) {
    const bool up = toss(biases.Of(loose[i].site), FirstLooseCoin() + i);
    low_moved |= MoveLoose(loose[i], i, up, low);
    if (high != nullptr) high_moved |= MoveLoose(loose[i], i, up, *high);
  }
  if (low_moved) FillHalos(low);
  if (high_moved) FillHalos(*high);
}

}  // namespace birkhoff
