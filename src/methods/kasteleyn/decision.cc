#include "src/methods/kasteleyn/decision.h"

#include <array>
#include <cmath>

namespace birkhoff::kasteleyn {
namespace {

template <typename Real>
using Law = std::array<Real, Matrix::kMaxDegree>;

// `error` starts as a bound on the rounding here, and on the digits missing from `uniform`.
template <typename Real>
std::optional<Dart> Locate(std::span<const Dart> darts, const Law<Real>& coarse,
                           const Law<Real>& fine, const Real& uniform, Real error) {
  using std::abs;
  for (size_t i = 0; i < darts.size(); ++i) error += abs(fine[i] - coarse[i]);
  if (error > kAgreement) return std::nullopt;
  std::optional<Dart> chosen;
  Real total = 0;
  for (size_t i = 0; i < darts.size(); ++i) {
    if (fine[i] < -error) return std::nullopt;
    if (total + error < uniform && uniform < total + fine[i] - error) chosen = darts[i];
    total += fine[i];
  }
  return abs(total - 1) <= error ? chosen : std::nullopt;
}

}  // namespace

mpq_class LeadingWords(WordStream uniform, int words) {
  mpz_class digits = 0;
  for (int i = 0; i < words; ++i) digits = (digits << 64) + uniform.Next();
  return mpq_class(digits) >> (mp_bitcnt_t{64} * words);
}

std::optional<Dart> Decide(std::span<const Dart> darts, const InverseBlock& coarse,
                           const InverseBlock& fine, int coarse_bits, WordStream uniform) {
  Law<double> coarse_law{};
  Law<double> fine_law{};
  for (size_t i = 0; i < darts.size(); ++i) {
    coarse_law[i] = coarse.Probability(darts[i]);
    fine_law[i] = fine.Probability(darts[i]);
    if (!std::isfinite(coarse_law[i] + fine_law[i])) return std::nullopt;
  }
  const double leading = static_cast<double>(WordStream(uniform).Next()) * 0x1p-64;
  if (const auto chosen = Locate(darts, coarse_law, fine_law, leading, 0x1p-46)) return chosen;

  // Too close to call in doubles: use every digit.
  Law<mpq_class> coarse_digits;
  Law<mpq_class> fine_digits;
  for (size_t i = 0; i < darts.size(); ++i) {
    coarse_digits[i] = coarse.FullProbability(darts[i]);
    fine_digits[i] = fine.FullProbability(darts[i]);
  }
  return Locate<mpq_class>(darts, coarse_digits, fine_digits,
                           LeadingWords(uniform, coarse_bits / 64 + 2),
                           mpq_class(1) >> (coarse_bits - 7));
}

}  // namespace birkhoff::kasteleyn
