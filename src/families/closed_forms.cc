#include "src/families/closed_forms.h"

#include <algorithm>
#include <utility>

#include "src/model/formulas.h"

namespace birkhoff {
namespace {

// A row in Bareiss's elimination. A step would only multiply a row that starts with 0 by its pivot
// over the last one, so such steps are put off.
struct MatrixRow {
  std::vector<mpz_class> entries;
  mpz_class last_pivot = 1;  // of the last step that it took part in

  double Bytes() const {
    double bytes = 0;
    for (const mpz_class& x : entries) bytes += sizeof x + 8.0 * mpz_size(x.get_mpz_t());
    return bytes;
  }

  // Takes the steps before step k that were put off. The last of them had this pivot.
  void CatchUp(int64_t k, const mpz_class& pivot) {
    if (last_pivot == pivot) return;
    for (int64_t j = k; j < std::ssize(entries); ++j) {
      entries[j] *= pivot;
      mpz_divexact(entries[j].get_mpz_t(), entries[j].get_mpz_t(), last_pivot.get_mpz_t());
    }
  }

  void Eliminate(int64_t k, const std::vector<mpz_class>& top, const Budget& budget) {
    for (int64_t j = k + 1; j < std::ssize(entries); ++j) {
      if (j % 16 == 0) budget.Check();
      entries[j] *= top[k];
      mpz_submul(entries[j].get_mpz_t(), entries[k].get_mpz_t(), top[j].get_mpz_t());
      mpz_divexact(entries[j].get_mpz_t(), entries[j].get_mpz_t(), last_pivot.get_mpz_t());
    }
    entries[k] = mpz_class();
    last_pivot = top[k];
  }
};

}  // namespace

void Factorials::Raise(int64_t m, int64_t exponent) {
  if (m >= std::ssize(exponents_)) exponents_.resize(m + 1);
  exponents_[m] += exponent;
}

Factorials& Factorials::Times(std::initializer_list<int64_t> above,
                              std::initializer_list<int64_t> below) {
  for (const int64_t m : above) Raise(m, 1);
  for (const int64_t m : below) Raise(m, -1);
  return *this;
}

Factorials& Factorials::Times(const Factorials& other) {
  for (int64_t m = 0; m < std::ssize(other.exponents_); ++m) Raise(m, other.exponents_[m]);
  return *this;
}

mpz_class Factorials::Value(const Budget& budget) const {
  std::vector<int64_t> of_integers = exponents_;
  for (int64_t m = std::ssize(of_integers) - 1; m > 0; --m) of_integers[m - 1] += of_integers[m];
  return ProductOfPowers(std::move(of_integers), budget);
}

Factorials AsmNumber(int64_t n) {
  Factorials number;
  for (int64_t k = 0; k < n; ++k) number.Times({3 * k + 1}, {n + k});
  return number;
}

Factorials CsppNumber(int64_t n) {
  Factorials number;
  for (int64_t k = 0; k < n; ++k) number.Times({3 * k + 2, 3 * k}, {3 * k + 1, n + k});
  return number;
}

Factorials CstcppNumber(int64_t n) {
  Factorials number;
  for (int64_t k = 0; k < n; ++k) {
    number.Times({3 * k + 1, 6 * k, 2 * k}, {3 * k, 4 * k + 1, 4 * k});
  }
  return number;
}

mpz_class Binomial(int64_t n, int64_t k) {
  mpz_class value;
  if (0 <= k && k <= n) mpz_bin_uiui(value.get_mpz_t(), n, k);
  return value;
}

mpz_class Determinant(int64_t n, const std::function<mpz_class(int64_t, int64_t)>& entry,
                      const Budget& budget) {
  double bytes = 0;
  const auto grow = [&](double more) { budget.Require(bytes += more, "the determinant"); };
  budget.Require(1.0 * n * n * sizeof(mpz_class), "the determinant");
  std::vector<MatrixRow> rows(n);
  for (int64_t i = 0; i < n; ++i) {
    rows[i].entries.reserve(n);
    for (int64_t j = 0; j < n; ++j) {
      budget.Check();
      rows[i].entries.push_back(entry(i, j));
    }
    grow(rows[i].Bytes());
  }

  mpz_class pivot = 1;
  int sign = 1;
  for (int64_t k = 0; k < n; ++k) {
    const auto leads = [k](const MatrixRow& row) { return row.entries[k] != 0; };
    const auto found = std::find_if(rows.begin() + k, rows.end(), leads);
    if (found == rows.end()) return 0;
    if (found != rows.begin() + k) {
      std::swap(rows[k], *found);
      sign = -sign;
    }
    MatrixRow top = std::move(rows[k]);
    grow(-top.Bytes());
    top.CatchUp(k, pivot);
    pivot = top.entries[k];
    for (int64_t i = k + 1; i < n; ++i) {
      if (!leads(rows[i])) continue;
      const double before = rows[i].Bytes();
      rows[i].Eliminate(k, top.entries, budget);
      grow(rows[i].Bytes() - before);
    }
  }
  return sign * pivot;
}

}  // namespace birkhoff
