#include "src/random/exact.h"

#include <vector>

#include "src/base/error.h"

namespace birkhoff {
namespace {

mpz_class LeadingDigits(const mpq_class& fraction, int count) {
  return (fraction.get_num() << count) / fraction.get_den();
}

}  // namespace

mpz_class UniformBelow(const mpz_class& bound, WordStream& words) {
  const mpz_class largest = bound - 1;
  const size_t bits = mpz_sizeinbase(largest.get_mpz_t(), 2);
  std::vector<uint64_t> digits((bits + 63) / 64);
  mpz_class candidate;
  do {
    for (uint64_t& digit : digits) digit = words.Next();
    digits.back() >>= digits.size() * 64 - bits;
    mpz_import(candidate.get_mpz_t(), digits.size(), -1, sizeof(uint64_t), 0, 0, digits.data());
  } while (candidate > largest);
  return candidate;
}

Bias::Bias(const mpq_class& odds) : fair_(odds == 1) {
  if (odds <= 0) throw InputError("the odds of a coin must be positive");
  probability_ = odds / (1 + odds);
  first_digits_ = LeadingDigits(probability_, 64).get_ui();
}

bool Bias::LateDigit(int depth) const {
  return mpz_tstbit(LeadingDigits(probability_, depth + 1).get_mpz_t(), 0) != 0;
}

bool Bias::Toss(const Coins& coins, Time time, uint64_t site) const {
  for (int depth = 0;; ++depth) {
    const bool coin = coins.Bit(time, site, depth);
    if (fair_ || coin == Digit(depth)) return coin;
  }
}

}  // namespace birkhoff
