#include "src/methods/cftp/reference_chain.h"

#include <span>
#include <utility>

#include "src/base/error.h"

namespace birkhoff {

ReferenceChain::ReferenceChain(const HeightLattice& lattice, Schedule schedule,
                               const SiteWeights& weights)
    : lattice_(lattice),
      schedule_(std::move(schedule)),
      biases_({weights.values, weights.value_of}) {
  if (!weights.differences.empty()) {
    if (!schedule_.above.empty()) throw InputError("filament moves take no weights on differences");
    heat_bath_.emplace(lattice, weights);
  }
  for (Site v = 0; v < static_cast<Site>(schedule_.above.size()); ++v) {
    if (schedule_.above[v] != kFrozen && weights.Of(v) != weights.Of(schedule_.above[v])) {
      throw InputError("filament moves need one weight along each filament");
    }
  }
}

void ReferenceChain::Apply(State& state, Site site, bool up) const {
  while (!schedule_.above.empty() && schedule_.above[site] != kFrozen &&
         (up ? state[site] == lattice_.span(site) : state[schedule_.above[site]] > 0)) {
    site = schedule_.above[site];
  }
  state[site] += up ? +lattice_.CanRaise(state, site) : -lattice_.CanLower(state, site);
}

void ReferenceChain::Step(const Coins& coins, Time time, State& state) const {
  std::span<const Move> moves = schedule_.moves;
  if (schedule_.random && !moves.empty()) {
    moves = moves.subspan(WordStream(coins.For(Purpose::kSchedule), time).Below(moves.size()), 1);
  }
  Tosser toss(coins, time);
  if (heat_bath_) {
    for (const Move& move : moves) {
      heat_bath_->Move(state, move.site,
                       [&](const HeatBath::Coin& coin) { return toss(coin.bias, move.coin); });
    }
    return;
  }
  for (const auto& [site, coin] : moves) Apply(state, site, toss(biases_.Of(site), coin));
}

}  // namespace birkhoff
