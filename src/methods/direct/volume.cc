#include "src/methods/direct/volume.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace birkhoff::direct {
namespace {

constexpr int kPrecision = 128;
// q is a multiple of 2^-30, a step that moves the mean by far less than a standard deviation.
constexpr int64_t kDenominator = int64_t{1} << 30;

template <class Value>
mpf_class Real(const Value& value) {
  return mpf_class(value, kPrecision);
}

mpf_class Power(const mpf_class& x, int64_t exponent) {
  mpf_class power = Real(0);
  mpf_pow_ui(power.get_mpf_t(), x.get_mpf_t(), exponent);
  return power;
}

// MacMahon's product has a factor (1 - q^(h + height)) / (1 - q^h) for each hook, of length h. This
// calls visit(number of hooks, h, q^h, q^(h + height)) for the lengths that are not negligible.
template <class Visit>
void ForEachLength(Box box, const mpf_class& q, Visit visit) {
  mpf_class low = Real(q), high = Power(q, box.height + 1);
  for (int32_t h = 1; h < box.rows + box.cols && low > 1e-20; ++h, low *= q, high *= q) {
    visit(HooksOfLength(box, h), h, low, high);
  }
}

// The least q at which the mean volume reaches `volume`, but below 1.
mpq_class Tune(Box box, int64_t volume) {
  int64_t below = 0, above = kDenominator - 1;
  while (above - below > 1) {
    const int64_t middle = (below + above) / 2;
    mpf_class mean = Real(0);
    ForEachLength(box, Real(Real(middle) / kDenominator),
                  [&](int32_t hooks, int32_t h, const mpf_class& low, const mpf_class& high) {
                    mean += hooks * (h * low / (1 - low) - (h + box.height) * high / (1 - high));
                  });
    (mean < volume ? below : above) = middle;
  }
  return mpq_class(above) / kDenominator;
}

}  // namespace

VolumePlan PlanVolume(Box box, int64_t volume) {
  const bool complement = volume > box.volume() - volume;
  if (complement) volume = box.volume() - volume;
  const auto clip = [&](int64_t side) { return static_cast<int32_t>(std::min(side, volume)); };
  const Box reach = {clip(box.rows), clip(box.cols), clip(box.height)}, upright = Upright(reach);
  if (volume == 0) return {box, complement, volume, reach, 1, false, 100};

  const mpq_class q = Tune(upright, volume);
  // `fits` is the probability that hooks give a pile that is not too high.
  mpf_class variance = Real(0), fits = Real(1), occupied = Real(0);
  ForEachLength(upright, Real(q),
                [&](int32_t hooks, int64_t h, const mpf_class& low, const mpf_class& high) {
                  const int64_t tall = h + upright.height;
                  variance += hooks * (h * h * low / ((1 - low) * (1 - low)) -
                                       tall * tall * high / ((1 - high) * (1 - high)));
                  fits *= Power(Real(1 - high), hooks);
                  occupied += hooks * low;
                });
  // By the local limit theorem, one pile in sqrt(2 pi variance) has the mean volume.
  const mpf_class piles = Real(1 + sqrt(variance * 44 / 7));
  const mpf_class by_tableaux = Real(piles * PileWork(upright, false));
  const mpf_class attempts = Real(1 + piles * (1 - Real(q)) / fits);
  const int64_t stacking = std::min(PileWork(upright, true), 10 * volume);
  const mpf_class by_hooks =
      Real(attempts * (50 + 8 * (upright.rows + upright.cols) + 80 * occupied) +
           std::min(attempts, Real(1 / fits)) * stacking);
  const double work = std::min(by_hooks, by_tableaux).get_d();
  return {box, complement, volume, reach, q, by_hooks < by_tableaux, work};
}

VolumeSampler::VolumeSampler(const VolumePlan& plan)
    : plan_(plan), law_(plan.q, plan.reach.rows + plan.reach.cols + plan.reach.height) {
  if (plan.by_hooks) hooks_.emplace(Upright(plan.reach), plan.volume, plan.q);
}

std::optional<Object> VolumeSampler::Try(Dice& dice) const {
  const Box box = plan_.box, reach = plan_.reach;
  std::optional<Object> drawn = hooks_ ? hooks_->Try(dice) : DrawPile(Upright(reach), law_, dice);
  if (!drawn || std::accumulate(drawn->begin(), drawn->end(), int64_t{0}) != plan_.volume) {
    return std::nullopt;
  }
  const Object corner = LayBack(std::move(*drawn), reach);
  Object pile(box.area());
  for (int64_t row = 0; row < reach.rows; ++row) {
    std::copy_n(&corner[row * reach.cols], reach.cols, &pile[row * box.cols]);
  }
  if (plan_.complement) {
    std::ranges::reverse(pile);
    for (int32_t& part : pile) part = box.height - part;
  }
  return pile;
}

}  // namespace birkhoff::direct
