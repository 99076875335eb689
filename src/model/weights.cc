#include "src/model/weights.h"

#include <cmath>
#include <map>

#include "src/base/error.h"

namespace birkhoff {
namespace {

double Log2(const mpz_class& n) {
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, n.get_mpz_t());
  return static_cast<double>(exponent) + std::log2(mantissa);
}

}  // namespace

double Bits(const mpq_class& x) { return Log2(x.get_num()) + Log2(x.get_den()); }

double Nearest(const mpq_class& number) {
  const double inner = number.get_d();
  const double outer = std::nextafter(inner, number < 0 ? -HUGE_VAL : HUGE_VAL);
  return abs(number - inner) <= abs(number - outer) ? inner : outer;
}

void CheckWeightBits(double bits) {
  constexpr double kMaxBytes = 1 << 29;
  if (bits / 8 <= kMaxBytes) return;
  throw LimitError("the exact weights would take " + DescribeBytes(bits / 8) +
                   ", and the limit is " + DescribeBytes(kMaxBytes));
}

mpq_class Power(const mpq_class& base, int64_t exponent) {
  const int64_t size = std::abs(exponent);
  CheckWeightBits(Bits(base) * static_cast<double>(size));
  mpq_class power;
  mpz_pow_ui(power.get_num_mpz_t(), base.get_num_mpz_t(), size);
  mpz_pow_ui(power.get_den_mpz_t(), base.get_den_mpz_t(), size);
  if (exponent < 0) power.get_num().swap(power.get_den());
  return power;
}

std::vector<mpq_class> Powers(const mpq_class& q, const std::vector<int64_t>& exponents) {
  double total = 0;
  for (const int64_t exponent : exponents) total += static_cast<double>(std::abs(exponent));
  CheckWeightBits(Bits(q) * total);
  std::vector<mpq_class> powers;
  powers.reserve(exponents.size());
  for (const int64_t exponent : exponents) powers.push_back(Power(q, exponent));
  return powers;
}

SiteWeights WeighSites(Site sites, const std::function<mpq_class(Site)>& weight_of) {
  if (sites == 0) return {};
  SiteWeights weights{{}, std::vector<int32_t>(sites)};
  std::map<mpq_class, int32_t> index;
  for (Site v = 0; v < sites; ++v) {
    const auto [entry, fresh] = index.try_emplace(weight_of(v), std::ssize(index));
    if (fresh) weights.values.push_back(entry->first);
    weights.value_of[v] = entry->second;
  }
  if (weights.values.size() == 1) weights.value_of = {};
  return weights;
}

}  // namespace birkhoff
