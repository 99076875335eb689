#include "src/model/six_vertex.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "src/lattice/differences.h"
#include "src/model/formulas.h"
#include "src/model/weights.h"

namespace birkhoff {
namespace {

using Row = std::vector<mpz_class>;

// The first derivatives at 0 of the function with f' = -k - f^2 that starts at `start`.
Row RiccatiDerivatives(const mpz_class& start, const mpz_class& k, int64_t count,
                       const Budget& budget) {
  Row f = {start};
  for (int64_t m = 0; m + 1 < count; ++m) {
    budget.Check();
    mpz_class sum = m == 0 ? k : 0, binomial = 1;
    for (int64_t j = 0; j <= m; ++j) {
      sum += binomial * f[j] * f[m - j];
      binomial = binomial * (m - j) / (j + 1);
    }
    f.emplace_back(-sum);
  }
  return f;
}

// Entry k is the Hankel determinant det(moments[i + j]) of order k + 1 over that of order k, by the
// recurrence of the orthogonal polynomials p_k. None may be 0. The integrals of p_k t^k,
// p_k t^(k+1), ... are kept as `scale` times a row of integers with no common factor.
std::vector<mpq_class> HankelRatios(Row moments, const Budget& budget) {
  std::vector<mpq_class> ratios;
  Row row = std::move(moments), before(row.size());
  before[0] = 1;
  for (mpq_class scale = 1;;) {
    ratios.emplace_back(scale * row[0]);
    if (row.size() == 1) return ratios;
    const mpz_class lead = before[0] * row[0], square = row[0] * row[0],
                    cross = before[0] * row[1] - before[1] * row[0];
    Row next(row.size() - 2);
    mpz_class common = 0;
    for (size_t j = 0; j < next.size(); ++j) {
      budget.Check();
      next[j] = lead * row[j + 2] - cross * row[j + 1] - square * before[j + 2];
      common = gcd(common, next[j]);
    }
    for (mpz_class& entry : next) {
      budget.Check();
      mpz_divexact(entry.get_mpz_t(), entry.get_mpz_t(), common.get_mpz_t());
    }
    scale = scale * common / lead;
    before = std::exchange(row, std::move(next));
  }
}

}  // namespace

SixVertex::SixVertex(const Law& law)
    : has_x_(law.x.has_value()), has_abc_(law.six_vertex.has_value()) {
  const auto [a, b, c] = law.six_vertex.value_or(std::array<mpq_class, 3>{1, 1, 1});
  a2_ = a * a;
  b2_ = b * b;
  c2_ = c * c * law.x.value_or(1);
  c_ = c;
}

std::optional<std::string> SixVertex::WhyNotMonotone() const {
  if (c2_ >= std::max(a2_, b2_)) return std::nullopt;
  return std::string("its chain is monotone only for ") + (!has_abc_ ? "X >= 1"
                                                           : !has_x_ ? "C >= max(A, B)"
                                                                     : "X C^2 >= max(A, B)^2");
}

// The difference along the main diagonal of a square is 0 or 2 at a vertex of the first kind, and
// otherwise 1. It averages 1 along every diagonal, so the 0s and the 2s are equally many, and the
// 0s can carry the weight of both. The same holds for the second kind and the other diagonal.
void SixVertex::Weigh(LatticeView& view) const {
  const int64_t n = view.grid->width - 1;
  std::vector<PointHeight> points;
  for (const Node node : view.grid->node_at) {
    points.push_back({view.lattice.site_of(node), view.lattice.bottom_of(node)});
  }
  Diagonals diagonals(points, view.grid->width, {a2_ / c2_, 1, 1}, {b2_ / c2_, 1, 1});
  view.bottom_weight *= Power(c_, n) * Power(c2_, n * (n - 1) / 2);
  for (const int k : {0, 1}) {
    view.bottom_weight *= Power(diagonals.tables[k][0], diagonals.constant[k][0]);
  }
  view.weights.differences = std::move(diagonals.differences);
  view.weights.tables = std::move(diagonals.tables);
}

// With a = sin(g - t), b = sin(g + t) and c = sin(2g), the partition function is
//
//   (ab)^(n^2) det(f^(i+j)(t)) / (0! 1! ... (n-1)!)^2,   f = c / ab = cot(g + t) + cot(g - t).
//
// In the variable t / abc, the function abc f is p - r, where p and r both solve y' = -k - y^2:
//
//   p = (a^2 - b^2 + c^2) / 2,   r = p - c^2,   k = a^2 c^2 - p^2 = a^2 b^2 (1 - Delta^2).
//
// So the partition function is det((p - r)^(i+j)) / (c^(n^2) (0! ... (n-1)!)^2). That is an
// identity of polynomials in a, b and c, so it holds in every regime, and at Delta = 1 or -1 too.
mpq_class SixVertex::Total(int64_t n, const Budget& budget) const {
  if (n == 0) return 1;
  // The total is homogeneous, and this multiple makes p, r and k integers.
  const mpz_class multiple = 2 * lcm(lcm(a2_.get_den(), b2_.get_den()), c2_.get_den());
  const mpz_class a2(a2_ * multiple), b2(b2_ * multiple), c2(c2_ * multiple);
  // Three rows of up to 2n numbers, which shorten as their entries grow to about this many bits.
  const auto order = static_cast<double>(n);
  const double bits = order * order * (1 + Bits(mpq_class(std::max({a2, b2, c2}))));
  RequireNumber(bits, budget);
  budget.Require(order * bits / 8, "the determinant");

  const mpz_class p = (a2 - b2 + c2) / 2, k = a2 * c2 - p * p;
  Row moments = RiccatiDerivatives(p, k, 2 * n - 1, budget);
  const Row r = RiccatiDerivatives(p - c2, k, 2 * n - 1, budget);
  for (size_t m = 0; m < moments.size(); ++m) moments[m] -= r[m];

  // The n vertices of the third kind that every square has weigh C, without x.
  mpq_class total = 1, divisor = c2;
  int64_t m = 0;
  for (const mpq_class& ratio : HankelRatios(std::move(moments), budget)) {
    budget.Check();
    total *= c_ * ratio / divisor;
    ++m;
    divisor *= c2 * multiple * m * m;
  }
  return total;
}

}  // namespace birkhoff
