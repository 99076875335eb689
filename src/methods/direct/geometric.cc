#include "src/methods/direct/geometric.h"

#include <utility>

namespace birkhoff::direct {
namespace {

// A power r^k is about k times less certain than r, and k is below 2^112.
constexpr int kGuardBits = 112;

mpz_class One(int bits) { return mpz_class(1) << bits; }

// Every step rounds the low bound down and the high bound up.
Bounds Shorten(Bounds x, int by) {
  mpz_fdiv_q_2exp(x.low.get_mpz_t(), x.low.get_mpz_t(), by);
  mpz_cdiv_q_2exp(x.high.get_mpz_t(), x.high.get_mpz_t(), by);
  return x;
}

Bounds Product(const Bounds& x, const Bounds& y, int bits) {
  return Shorten({x.low * y.low, x.high * y.high}, bits);
}

Bounds BoundsOf(const Ratio& ratio, int bits) {
  const mpz_class floor = (ratio.base.get_num() << bits) / ratio.base.get_den();
  const Bounds base = {floor, floor + 1};
  Bounds power = base;
  for (int digit = std::bit_width(static_cast<uint64_t>(ratio.power)) - 1; digit-- > 0;) {
    power = Product(power, power, bits);
    if (ratio.power >> digit & 1) power = Product(power, base, bits);
  }
  return ratio.complement ? Bounds{One(bits) - power.high, One(bits) - power.low} : power;
}

// x / (1 + x) at `bits`, from x at bits + kGuardBits.
Bounds FromOdds(const Bounds& x, int bits) {
  const mpz_class one = One(bits + kGuardBits);
  return {(x.low << bits) / (one + x.low), (x.high << bits) / (one + x.high) + 1};
}

}  // namespace

Geometric::Geometric(Ratio ratio, int64_t longest) : ratio_(std::move(ratio)) {
  constexpr int kBits = kFirstBits + kGuardBits;
  const auto keep = [this](const Bounds& p) {
    first_.push_back({static_cast<uint32_t>(p.low.get_ui()),
                      static_cast<uint32_t>(p.high.get_ui() - p.low.get_ui())});
  };
  const mpz_class half = One(kBits - 1);
  Bounds power = BoundsOf(ratio_, kBits);
  for (int64_t span = 1; span < longest && power.low > half; span *= 2) {
    keep(FromOdds(power, kFirstBits));
    power = Product(power, power, kBits);
  }
  keep(Shorten(power, kGuardBits));
}

Bounds Geometric::Chance(int coin, int bits) const {
  Bounds power = BoundsOf(ratio_, bits + kGuardBits);
  for (int digit = 0; digit < coin; ++digit) power = Product(power, power, bits + kGuardBits);
  return coin < digits() ? FromOdds(power, bits) : Shorten(power, kGuardBits);
}

}  // namespace birkhoff::direct
