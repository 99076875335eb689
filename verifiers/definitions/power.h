#pragma once

#include <gmpxx.h>

#include <cstdint>

namespace birkhoff {

// base^exponent, for exponent >= 0.
inline mpq_class RationalPower(const mpq_class& base, int64_t exponent) {
  mpq_class power;
  mpz_pow_ui(power.get_num_mpz_t(), base.get_num_mpz_t(), exponent);
  mpz_pow_ui(power.get_den_mpz_t(), base.get_den_mpz_t(), exponent);
  return power;
}

}  // namespace birkhoff
