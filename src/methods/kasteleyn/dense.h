// The reference algebra: dense, skew-symmetric, and in any field. It shares nothing with the
// multifrontal code.
#pragma once

#include <gmpxx.h>

#include <cmath>
#include <eigen3/Eigen/Core>

#include "src/base/budget.h"

template <>
struct Eigen::NumTraits<mpq_class> : Eigen::GenericNumTraits<mpq_class> {
  enum { IsInteger = 0, IsSigned = 1, RequireInitialization = 1 };
};

namespace birkhoff::kasteleyn {

template <typename Scalar>
using Dense = Eigen::Matrix<Scalar, Eigen::Dynamic, Eigen::Dynamic>;

// The row, from `first` on, of the largest entry of a column.
template <typename Scalar>
Eigen::Index LargestBelow(const Dense<Scalar>& a, Eigen::Index first, Eigen::Index column) {
  using std::abs;
  Eigen::Index best = first;
  for (Eigen::Index i = first; i < a.rows(); ++i) {
    if (abs(a(i, column)) > abs(a(best, column))) best = i;
  }
  return best;
}

// Replaces a skew matrix by its Schur complement at {u, v}, whose rows and columns become zero.
// Requires a(u, v) != 0.
template <typename Scalar>
void EliminatePair(Dense<Scalar>& a, Eigen::Index u, Eigen::Index v, const Budget& budget) {
  const Eigen::VectorX<Scalar> x = a.col(u) / Scalar(a(u, v));
  const Eigen::VectorX<Scalar> y = a.col(v);
  for (Eigen::Index i = 0; i < a.rows(); ++i) {
    if (x(i) == 0) continue;
    budget.Check();
    for (Eigen::Index j = 0; j < a.rows(); ++j) {
      if (y(j) == 0) continue;
      const Scalar product = x(i) * y(j);
      a(i, j) -= product;
      a(j, i) += product;
    }
  }
}

// The Pfaffian of a skew matrix, with its sign.
template <typename Scalar>
Scalar Pfaffian(Dense<Scalar> a, const Budget& budget) {
  if (a.rows() % 2 != 0) return 0;
  Scalar pfaffian = 1;
  for (Eigen::Index u = 0; u < a.rows(); u += 2) {
    const Eigen::Index v = LargestBelow(a, u + 1, u);
    if (a(u, v) == 0) return 0;
    if (v != u + 1) {
      a.row(v).swap(a.row(u + 1));
      a.col(v).swap(a.col(u + 1));
      pfaffian = -pfaffian;
    }
    pfaffian *= a(u, u + 1);
    EliminatePair(a, u, u + 1, budget);
  }
  return pfaffian;
}

// By Gauss and Jordan, skipping zeros, which cost as much as anything in rationals. Requires a
// matrix that is not singular.
template <typename Scalar>
Dense<Scalar> Inverse(const Dense<Scalar>& a, const Budget& budget) {
  const Eigen::Index n = a.rows();
  Dense<Scalar> both(n, 2 * n);
  both << a, Dense<Scalar>::Identity(n, n);
  for (Eigen::Index k = 0; k < n; ++k) {
    both.row(k).swap(both.row(LargestBelow(both, k, k)));
    both.row(k) /= Scalar(both(k, k));
    for (Eigen::Index i = 0; i < n; ++i) {
      if (i == k || both(i, k) == 0) continue;
      budget.Check();
      const Scalar factor = both(i, k);
      for (Eigen::Index j = k; j < 2 * n; ++j) {
        if (both(k, j) != 0) both(i, j) -= factor * both(k, j);
      }
    }
  }
  return both.rightCols(n);
}

}  // namespace birkhoff::kasteleyn
