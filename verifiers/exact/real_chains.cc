#include <bit>
#include <map>
#include <memory>

#include "src/families/permutations/permutation_chain.h"
#include "src/methods/cftp/cftp_sampler.h"
#include "src/methods/cftp/reference_chain.h"
#include "src/model/model.h"
#include "src/random/exact.h"
#include "verifiers/exact/method_checks.h"

namespace birkhoff::exact {
namespace {

// The chance of "up" for these odds if the real coin has its first binary digits; otherwise the
// chance that the coin's digits spell.
mpq_class ChanceOfCoin(const mpq_class& odds) {
  constexpr int kDigits = 256;
  const Bias coin(odds);
  const mpq_class chance = odds / (1 + odds), unit = RationalPower(mpq_class(1, 2), kDigits);
  mpz_class digits = 0;
  for (int depth = 0; depth < kDigits; ++depth) digits = 2 * digits + (coin.Digit(depth) ? 1 : 0);
  const mpq_class spelled = digits * unit;
  return abs(spelled - chance) <= unit ? chance : spelled;
}

// A move's coins spell a uniform number, and the chances of the steps that its site ever faces cut
// the unit interval into the ways that they can fall.
void AddHeatBathMoves(const std::shared_ptr<ReferenceChain>& reference, SmallChain& chain) {
  std::vector<std::map<mpq_class, size_t>> last_heads;  // by move and odds, the last such way
  for (const Move& move : reference->schedule().moves) {
    std::map<mpq_class, size_t>& ways = last_heads.emplace_back();
    for (State state : chain.states) {
      reference->heat_bath()->Move(state, move.site, [&](const HeatBath::Coin& coin) {
        ways.try_emplace(coin.odds);
        return false;
      });
    }
    std::vector<mpq_class>& chances = chain.chances.emplace_back();
    mpq_class below = 0;
    for (auto& [odds, way] : ways) {
      way = chances.size();
      chances.emplace_back(ChanceOfCoin(odds) - below);
      below += chances.back();
    }
    chances.emplace_back(1 - below);
  }
  chain.apply = [reference, last_heads](State& state, size_t move, size_t toss) {
    reference->heat_bath()->Move(
        state, reference->schedule().moves[move].site,
        [&](const HeatBath::Coin& coin) { return toss <= last_heads[move].at(coin.odds); });
  };
}

SmallChain LatticeChain(const Model& model, const ExactLaw& law) {
  const LatticeView& view = *model.lattice();
  const auto reference = std::make_shared<ReferenceChain>(
      view.lattice, CftpSampler(view.lattice, view.grid, view.weights).ScheduleOf(0), view.weights);
  SmallChain chain{.bottom = reference->Bottom(), .top = reference->Top()};
  for (const Object& object : law.objects())
    chain.states.push_back(model.heights()->ToState(object));
  if (reference->heat_bath()) {
    AddHeatBathMoves(reference, chain);
    return chain;
  }
  for (const Move& move : reference->schedule().moves) {
    const mpq_class up = ChanceOfCoin(view.weights.Of(move.site));
    chain.chances.push_back({1 - up, up});
  }
  chain.apply = [reference](State& state, size_t move, size_t toss) {
    reference->Apply(state, reference->schedule().moves[move].site, toss == 1);
  };
  return chain;
}

// For each pair of positions, whether it is inverted. The weak order is that of these vectors.
SmallChain::State Inversions(const Object& permutation) {
  SmallChain::State inverted;
  for (size_t j = 0; j < permutation.size(); ++j) {
    for (size_t i = 0; i < j; ++i) inverted.push_back(permutation[i] > permutation[j] ? 1 : 0);
  }
  return inverted;
}

// The one move is a whole step. Each way that its coins can fall is found at some time.
SmallChain WeakOrderChain(const Spec& spec, const ExactLaw& law) {
  const int n = spec.sizes[0], tosses = std::max(n - 1, 0);
  const PermutationChain real(n, 1);
  const Coins coins(0, Purpose::kVerifier, 0);
  std::map<size_t, Time> time_of;
  for (Time time = 0; time_of.size() < size_t{1} << tosses; ++time) {
    time_of.emplace(coins.Bits(time, 0)[0] % (size_t{1} << tosses), time);
  }

  SmallChain chain{.bottom = Inversions(real.Bottom()), .top = Inversions(real.Top())};
  std::map<SmallChain::State, Object> permutation_of;
  for (const Object& permutation : law.objects()) {
    chain.states.push_back(Inversions(permutation));
    permutation_of[chain.states.back()] = permutation;
  }
  const mpq_class up = ChanceOfCoin(spec.law.q.value_or(1));
  chain.chances.emplace_back();
  for (size_t toss = 0; toss < time_of.size(); ++toss) {
    const int ups = std::popcount(toss);
    chain.chances[0].push_back(RationalPower(up, ups) * RationalPower(1 - up, tosses - ups));
  }
  chain.apply = [=](SmallChain::State& state, size_t, size_t toss) {
    Object permutation = permutation_of.at(state);
    real.Step(coins, time_of.at(toss), permutation);
    state = Inversions(permutation);
  };
  return chain;
}

}  // namespace

SmallChain ChainOf(const Problem& problem, const ExactLaw& law) {
  const Model& model = problem.model();
  SmallChain chain =
      model.lattice() != nullptr ? LatticeChain(model, law) : WeakOrderChain(model.spec(), law);
  chain.weights = law.weights();
  chain.name = [&](size_t i) { return problem.ToJson(law.objects()[i]); };
  return chain;
}

}  // namespace birkhoff::exact
