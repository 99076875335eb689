#include "src/methods/direct/permutations.h"

#include <bit>
#include <numeric>
#include <utility>
#include <vector>

namespace birkhoff::direct {
namespace {

Object FisherYates(int32_t n, Dice& dice) {
  Object permutation(n);
  std::iota(permutation.begin(), permutation.end(), 1);
  for (int32_t i = n - 1; i > 0; --i) std::swap(permutation[i], permutation[dice.Uniform(i + 1)]);
  return permutation;
}

// The numbers of smaller entries to the right of each entry determine the permutation, are free,
// and add up to its inversions. So they are independent. A Fenwick tree holds the unused values.
Object ByInversionCounts(int32_t n, const QLaw& law, Dice& dice) {
  const auto size = static_cast<int32_t>(std::bit_ceil(static_cast<uint32_t>(n)));
  std::vector<int32_t> unused(size);
  for (int32_t k = 1; k < size; ++k) unused[k] = k & -k;
  Object permutation(n);
  for (int32_t i = 0; i < n; ++i) {
    auto smaller = static_cast<int32_t>(law.Draw(n - i, dice));
    int32_t passed = 0;
    for (int32_t step = size / 2; step > 0; step /= 2) {
      int32_t& count = unused[passed + step];
      const int32_t beyond = count <= smaller;
      smaller -= beyond * count;
      passed += beyond * step;
      count -= 1 - beyond;
    }
    permutation[i] = passed + 1;
  }
  return permutation;
}

}  // namespace

Object DrawPermutation(int32_t n, const QLaw& law, Dice& dice) {
  return law.uniform() ? FisherYates(n, dice) : ByInversionCounts(n, law, dice);
}

}  // namespace birkhoff::direct
