#include "src/methods/direct/bounds.h"

namespace birkhoff::direct {

bool IsBelow(uint64_t start, int bits, const std::function<uint64_t()>& next,
             const std::function<Bounds(int)>& bounds) {
  mpz_class digits = start;
  while (true) {
    digits = (digits << 64) + next();
    bits += 64;
    const Bounds p = bounds(bits);
    if (digits < p.low) return true;
    if (digits >= p.high) return false;
  }
}

}  // namespace birkhoff::direct
