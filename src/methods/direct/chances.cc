#include "src/methods/direct/chances.h"

#include "src/methods/direct/floats.h"

namespace birkhoff::direct {
namespace {

// (d + 3)^3 u, in units of the last bit.
uint64_t Slack(const Diamond& diamond, int32_t order) {
  const uint64_t d = diamond.order - order;
  return 2 * (d + 3) * (d + 3) * (d + 3);
}

}  // namespace

void ForEachOrder(const Diamond& diamond, int32_t lowest, const Budget& budget,
                  const std::function<void(const Chances&)>& visit) {
  Renewal<WordFloat> renewal(diamond, 0, 0, diamond.order,
                             [](const mpq_class& weight) { return WordFloat(weight); });
  Chances chances;
  while (renewal.size() >= lowest) {
    budget.Check();
    chances.order = renewal.size();
    chances.side = renewal.side();
    chances.slack = Slack(diamond, chances.order);
    chances.by_cell.resize(int64_t{chances.side} * chances.side);
    renewal.Reduce([next = chances.by_cell.data()](WordFloat p) mutable { *next++ = p.Fixed(); });
    visit(chances);
  }
}

Bounds ChanceOf(const Diamond& diamond, Cell cell, int bits, const Budget& budget) {
  Renewal<BigFloat> renewal(diamond, cell.i, cell.j, diamond.order - cell.order + 1,
                            [bits](const mpq_class& weight) { return BigFloat(weight, bits); });
  uint64_t cells = 0;
  while (renewal.size() > 1) {
    renewal.Reduce([&](const BigFloat&) {
      if (++cells % 4096 == 0) budget.Check();
    });
  }
  mpz_class chance;
  renewal.Reduce([&](const BigFloat& p) { chance = p.Fixed(); });
  return {chance - Slack(diamond, cell.order), chance + Slack(diamond, cell.order)};
}

bool Decide(const Diamond& diamond, const Chances& chances, Cell cell, uint64_t start,
            const std::function<uint64_t()>& next, const Budget& budget) {
  const uint64_t chance = chances.At(cell.i, cell.j);
  if (std::max(start, chance) - std::min(start, chance) > chances.slack) return start < chance;
  return IsBelow(start, 64, next, [&](int bits) { return ChanceOf(diamond, cell, bits, budget); });
}

}  // namespace birkhoff::direct
