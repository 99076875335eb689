// The six symmetry classes of alternating sign matrices that are lattices. That of the quarter turn
// is not. A mirror between rows or columns reverses the order of the corner sums; the diagonal
// mirrors and the half turn keep it.
#include "src/families/asm/symmetric_asm.h"

#include <fmt/format.h>

#include <utility>

#include "src/base/error.h"
#include "src/families/closed_forms.h"
#include "src/families/symmetry.h"
#include "src/model/lattice_model.h"

namespace birkhoff {
namespace {

// Vertically symmetric, of order 2n + 1 (Kuperberg).
Factorials VsNumber(int64_t n) {
  Factorials number;
  for (int64_t k = 0; k < n; ++k) {
    number.Times({3 * k + 2, 6 * k + 3, 2 * k + 1}, {3 * k + 1, 4 * k + 2, 4 * k + 3});
  }
  return number;
}

mpz_class CountVs(int64_t order, const Budget& budget) { return VsNumber(order / 2).Value(budget); }

// Okada.
mpz_class CountVhs(int64_t order, const Budget& budget) {
  return VsNumber(order / 4).Times(CstcppNumber((order + 1) / 4)).Value(budget);
}

// Kuperberg for even orders; Razumov and Stroganov for odd ones.
mpz_class CountHt(int64_t order, const Budget& budget) {
  const int64_t n = order / 2;
  Factorials number = AsmNumber(n).Times(CsppNumber(n));
  if (order % 2 == 1) number.Times({n, 3 * n}, {2 * n, 2 * n});
  return number.Value(budget);
}

// Of odd order (Behrend, Fischer and Konvalinka).
mpz_class CountDas(int64_t order, const Budget& budget) {
  const int64_t n = order / 2;
  Factorials number;
  for (int64_t k = 0; k <= n; ++k) number.Times({3 * k}, {n + k});
  return number.Value(budget);
}

// The Pfaffian of the coefficients of u^i v^j in (v - u)(2 + uv) / ((1 - uv)(1 - u - v)), for i and
// j from order % 2 to order - 1 (Behrend, Fischer and Koutschan).
mpz_class CountDs(int64_t order, const Budget& budget) {
  const auto coefficient = [first = order % 2](int64_t row, int64_t col) {
    mpz_class sum;
    int factor = 2;
    for (int64_t i = row + first, j = col + first; i >= 0 && j >= 0; --i, --j, factor = 3) {
      sum += factor * (Binomial(i + j - 1, i) - Binomial(i + j - 1, j));
    }
    return sum;
  };
  return sqrt(Determinant(order - order % 2, coefficient, budget));
}

// What each does to the entry (i, j).
enum Generator : unsigned {
  kTranspose = 1,    // (j, i)
  kHalfTurn = 2,     // (N - 1 - i, N - 1 - j)
  kLeftToRight = 4,  // (i, N - 1 - j)
};

struct AsmClass {
  std::string_view name, adjectives;
  unsigned generators;
  std::string_view domain;  // for the rank
  mpz_class (*count_even)(int64_t, const Budget&);
  mpz_class (*count_odd)(int64_t, const Budget&);

  bool Has(Generator generator) const { return (generators & generator) != 0; }
};

constexpr std::string_view kOrbits = "over one point of each orbit";

constexpr AsmClass kClasses[] = {
    {"vs", "vertically symmetric", kLeftToRight, "over the right half", CountVs, CountVs},
    {"vhs", "vertically and horizontally symmetric", kLeftToRight | kHalfTurn,
     "over the top left quarter", CountVhs, CountVhs},
    {"ht", "half-turn symmetric", kHalfTurn, kOrbits, CountHt, CountHt},
    {"ds", "diagonally symmetric", kTranspose, kOrbits, CountDs, CountDs},
    {"das", "diagonally and antidiagonally symmetric", kTranspose | kHalfTurn, kOrbits, nullptr,
     CountDas},
    {"ts", "totally symmetric", kTranspose | kLeftToRight,
     "over the top left quarter, on and below the diagonal", nullptr, nullptr},
};

// On the points of the corner sums.
std::vector<Symmetry> GeneratorsOf(const AsmClass& record, int n) {
  std::vector<Symmetry> generators;
  const auto add = [&](Generator generator, std::function<GridPoint(GridPoint)> image) {
    if (record.Has(generator)) generators.push_back({std::move(image), generator == kLeftToRight});
  };
  add(kTranspose, [](GridPoint p) { return GridPoint{p.col, p.row}; });
  add(kHalfTurn, [n](GridPoint p) { return GridPoint{n - p.row, n - p.col}; });
  add(kLeftToRight, [n](GridPoint p) { return GridPoint{p.row, n - p.col}; });
  return generators;
}

}  // namespace

std::unique_ptr<Model> SymmetricAsm(Spec spec, std::shared_ptr<const Model> whole) {
  const AsmClass& record = FindSymmetry(spec, kClasses);
  if (spec.law.six_vertex || spec.law.x) {
    throw InputError("a symmetry cannot be combined with six-vertex weights or x");
  }
  const auto n = static_cast<int>(spec.sizes[0]);
  SymmetryClass symmetry;
  symmetry.generators = GeneratorsOf(record, n);
  symmetry.objects = fmt::format("{} alternating sign matrices of order {}", record.adjectives, n);
  symmetry.rank = fmt::format(
      "how far the corner sums lie below the greatest that the class allows, {}", record.domain);
  if (record.Has(kLeftToRight) && n % 2 == 0 && n > 0) {
    symmetry.why_empty = "the order is even, so the first row's only 1 cannot be in the middle";
  }
  if (const auto count = n % 2 == 0 ? record.count_even : record.count_odd) {
    symmetry.count = [count, n](const Budget& budget) { return count(n, budget); };
  }
  return OnFundamentalDomain(std::move(spec), std::move(symmetry), std::move(whole),
                             [n] { return AllPoints(n + 1, n + 1); });
}

}  // namespace birkhoff
