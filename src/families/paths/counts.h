#pragma once

#include <gmpxx.h>

#include <cstdint>

#include "src/base/budget.h"

namespace birkhoff {

mpz_class Catalan(int64_t n);
mpz_class Motzkin(int64_t n, const Budget& budget);

// The coefficient of x^k in (1/x + 1 + x)^n.
mpz_class Trinomial(int64_t n, int64_t k, const Budget& budget);

}  // namespace birkhoff
