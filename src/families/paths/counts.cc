#include "src/families/paths/counts.h"

#include <cmath>

#include "src/families/closed_forms.h"
#include "src/model/formulas.h"

namespace birkhoff {
namespace {

// For terms with the ratios t[j + 1] / t[j] = p(j) / q(j), and a range of j: the products of p and
// of q, and that of q times the sum of t[j + 1] / t[first].
struct Series {
  mpz_class p, q, sum;
};

// Binary splitting for t[j] = n! / (j! (j + k)! (n - 2j - k)!), the paths with j down steps.
Series TrinomialSeries(int64_t n, int64_t k, int64_t first, int64_t end, const Budget& budget) {
  if (end == first) return {1, 1, 0};
  if (end == first + 1) {
    const int64_t flat = n - 2 * first - k;
    return {flat * (flat - 1), end * (end + k), flat * (flat - 1)};
  }
  const int64_t middle = (first + end) / 2;
  const Series a = TrinomialSeries(n, k, first, middle, budget);
  const Series b = TrinomialSeries(n, k, middle, end, budget);
  budget.Check();
  return {a.p * b.p, a.q * b.q, a.sum * b.q + a.p * b.sum};
}

}  // namespace

mpz_class Catalan(int64_t n) { return Binomial(2 * n, n) / (n + 1); }

// The reflection principle.
mpz_class Motzkin(int64_t n, const Budget& budget) {
  return Trinomial(n, 0, budget) - Trinomial(n, 2, budget);
}

mpz_class Trinomial(int64_t n, int64_t k, const Budget& budget) {
  if (k < -n || k > n) return 0;
  k = std::abs(k);
  RequireNumber(2 * static_cast<double>(n - k) * std::log2(n + 1), budget);
  const Series series = TrinomialSeries(n, k, 0, (n - k) / 2, budget);
  return Binomial(n, k) * (series.q + series.sum) / series.q;
}

}  // namespace birkhoff
