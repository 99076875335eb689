// Exact coins whose probability is known only by bounds, which can be made as tight as need be.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <functional>

namespace birkhoff::direct {

// A number p at some number of bits: low <= p 2^bits <= high.
struct Bounds {
  mpz_class low, high;
};

// Whether U < p, where the binary digits of U are the `bits` bits of `start` and then the words
// from `next`. For a uniform U that has probability exactly p. It reads on until `bounds(bits)`
// leave no doubt, so the answer does not depend on how tight they are.
bool IsBelow(uint64_t start, int bits, const std::function<uint64_t()>& next,
             const std::function<Bounds(int)>& bounds);

}  // namespace birkhoff::direct
