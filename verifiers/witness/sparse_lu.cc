#include "verifiers/witness/sparse_lu.h"

#include <algorithm>
#include <cmath>
#include <eigen3/Eigen/SparseLU>
#include <random>
#include <span>
#include <type_traits>
#include <utility>

#include "verifiers/witness/selected_inverse.h"
#include "verifiers/witness/wide.h"

template <>
struct Eigen::NumTraits<birkhoff::witness::Wide>
    : Eigen::GenericNumTraits<birkhoff::witness::Wide> {
  enum { IsInteger = 0, IsSigned = 1, RequireInitialization = 1 };
  enum { ReadCost = 10, AddCost = 100, MulCost = 100 };
};

namespace birkhoff::witness {
namespace {

// All the probes together miss a direction by this factor about once in ten million times.
constexpr int kProbes = 4;
constexpr double kLog2Margin = 6;

template <typename Real>
using Sparse = Eigen::SparseMatrix<Real>;
template <typename Real>
using Lu = Eigen::SparseLU<Sparse<Real>>;

long double Log2(long double x) { return std::log2(std::abs(x)); }

template <typename Real>
Real Round(const mpq_class& x) {
  if constexpr (std::is_same_v<Real, Wide>) {
    return Wide(x);
  } else {
    const double leading = x.get_d();
    return static_cast<Real>(leading) + mpq_class(x - leading).get_d();
  }
}

template <typename Real>
Sparse<Real> Assemble(const SkewMatrix& matrix) {
  Sparse<Real> k(matrix.size, matrix.size);
  k.reserve(Eigen::VectorXi::Constant(matrix.size, SkewMatrix::kMostInRow));
  for (const auto& [row, column, value] : matrix.entries) {
    const Real rounded = Round<Real>(value);
    k.insert(row, column) = rounded;
    k.insert(column, row) = -rounded;
  }
  k.makeCompressed();
  return k;
}

// With X the inverse that the factors give and R = I - KX, solving Kx = b for random b measures
// both, since x = Xb and b - Kx = Rb. These are log2 of upper estimates.
struct Sizes {
  double residual;  // the Frobenius norm of R
  double inverse;   // the longest row of X
};

// A term that the elimination lost cannot hide: the residual is that of K itself, and counts
// whatever the rounding of K and of the product could conceal.
template <typename Real>
Sizes Probe(const Sparse<Real>& k, const Lu<Real>& lu, const Real& unit) {
  using std::abs;
  std::mt19937_64 random;
  Real squares = 0, largest = 0;
  for (int probe = 0; probe < kProbes; ++probe) {
    Eigen::VectorX<Real> b(k.rows());
    for (Real& entry : b) entry = static_cast<double>(random()) * 0x1p-63 - 1;
    const Eigen::VectorX<Real> x = lu.solve(b);
    for (Eigen::Index i = 0; i < k.rows(); ++i) {
      Real residual = b[i], terms = abs(b[i]);
      // Column i is minus row i.
      for (typename Sparse<Real>::InnerIterator entry(k, i); entry; ++entry) {
        residual += entry.value() * x[entry.row()];
        terms += abs(x[entry.row()]);
      }
      residual = abs(residual) + unit * terms;
      squares += residual * residual;
      largest = std::max<Real>(largest, abs(x[i]));
    }
  }
  return {static_cast<double>(Log2(squares)) / 2, static_cast<double>(Log2(largest)) + 1};
}

// SparseLU keeps U's diagonal blocks together with L.
template <typename Real>
Factors<Real> Extract(const Lu<Real>& lu) {
  const auto n = static_cast<size_t>(lu.rows());
  Factors<Real> factors{std::vector<Line<Real>>(n), std::vector<Line<Real>>(n),
                        std::vector<Real>(n)};
  const auto read = [&](const auto& stored, int32_t j) {
    using Iterator = typename std::remove_cvref_t<decltype(stored)>::InnerIterator;
    for (Iterator entry(stored, j); entry; ++entry) {
      const auto i = static_cast<int32_t>(entry.row());
      if (i < j) factors.upper[i].Add(j, entry.value());
      if (i > j) factors.lower[j].Add(i, entry.value());
      if (i == j) factors.pivots[j] = entry.value();
    }
  };
  for (int32_t j = 0; j < lu.rows(); ++j) {
    read(lu.matrixU().m_mapL, j);
    read(lu.matrixU().m_mapU, j);
  }
  return factors;
}

// Pairwise, so that the rounding does not grow with the number of terms.
long double Sum(std::span<const long double> terms) {
  if (terms.size() == 1) return terms[0];
  return Sum(terms.first(terms.size() / 2)) + Sum(terms.subspan(terms.size() / 2));
}

template <typename Real>
Solution SolveIn(const SkewMatrix& matrix, int bits, double largest_error, const Budget& budget) {
  const Sparse<Real> k = Assemble<Real>(matrix);
  std::optional<Lu<Real>> lu(std::in_place, k);
  budget.Check();
  if (lu->info() != Eigen::Success) return {};

  // log det K is off by the trace of R, and K^-1 by XR, to first order in R.
  const Sizes sizes = Probe(k, *lu, Round<Real>(mpq_class(1) >> (bits - 4)));
  const double residual = sizes.residual + kLog2Margin;
  if (!(residual < -1)) return {};
  const double of_total = residual + std::log2(matrix.size) / 2;
  const double of_edges = residual + sizes.inverse;
  const double log2_error = std::max(of_total, of_edges);
  if (log2_error > std::log2(largest_error)) return {log2_error};

  const Eigen::VectorXi rows = lu->rowsPermutation().indices();
  const Eigen::VectorXi columns = lu->colsPermutation().indices();
  Factors<Real> factors = Extract(*lu);
  lu.reset();
  std::vector<long double> logs;
  for (const Real& pivot : factors.pivots) logs.push_back(Log2(pivot));
  Testimony testimony{.log2_total = Sum(logs) / 2 - matrix.shift};
  // The last terms are the rounding of the logarithms, and of the answers themselves.
  testimony.log2_total_error = std::exp2(of_total) + 0x1p-51 * (matrix.size + 2) +
                               0x1p-58 * static_cast<double>(std::abs(testimony.log2_total));
  testimony.probability_error = std::exp2(of_edges) + 0x1p-50;

  // The recurrences have two residuals of their own: they know neither that the inverse is skew,
  // nor that the probabilities at a vertex add up to 1.
  const std::vector<Line<Real>> inverse = SelectedInverse(std::move(factors), budget);
  const auto share = [&](int32_t u, int32_t v) {
    return static_cast<double>(k.coeff(u, v) * inverse[columns[v]].At(rows[u]));
  };
  const auto near = [&](double x, double y, int terms) {
    return std::abs(x - y) <= terms * testimony.probability_error;
  };
  std::vector<double> totals(matrix.size);
  for (const SkewMatrix::Entry& entry : matrix.entries) {
    const double probability = share(entry.row, entry.column);
    if (!near(probability, share(entry.column, entry.row), 2)) return {};
    testimony.probabilities.push_back(probability);
    totals[entry.row] += probability;
    totals[entry.column] += probability;
  }
  for (const double total : totals) {
    if (!near(total, 1, SkewMatrix::kMostInRow)) return {};
  }
  testimony.probabilities.resize(matrix.edges);
  return {log2_error, std::move(testimony)};
}

}  // namespace

// L and U both fit in the Cholesky factor of K^T K (George and Ng, 1985), whose rows are counted
// here by walking up its elimination tree.
Fill PredictFill(const SkewMatrix& matrix, const Budget& budget) {
  const int32_t n = matrix.size;
  if (n == 0) return {};
  const Sparse<long double> k = Assemble<long double>(matrix);
  Lu<long double> lu;
  lu.analyzePattern(k);
  const Lu<long double>::PermutationType order = lu.colsPermutation().inverse();
  std::vector<int32_t> first_column(n, -1), parent(n, -1), visited(n, -1), length(n, 1);
  for (int32_t j = 0; j < n; ++j) {
    budget.Check();
    visited[j] = j;
    for (Sparse<long double>::InnerIterator entry(k, order.indices()[j]); entry; ++entry) {
      int32_t& first = first_column[entry.row()];
      if (first < 0) first = j;
      for (int32_t i = first; std::exchange(visited[i], j) != j; i = parent[i]) {
        ++length[i];
        if (parent[i] < 0) parent[i] = j;
      }
    }
  }
  Fill fill{.rows = 1.0 * n};
  for (const double entries : length) {
    fill.entries += entries;
    fill.products += entries * entries;
  }
  return fill;
}

Cost CostOf(const Fill& fill, int bits) {
  const double words = bits / 64.0;
  const double nanoseconds = bits <= kHardwareBits ? 3 : 60 + 10 * std::pow(words, 1.5);
  const double bytes = bits <= kHardwareBits ? 20 : 64 + 8 * words;
  // The factors are held twice, and SparseLU starts with room for some hundred numbers a row.
  return {1e-9 * nanoseconds * (fill.products + 20 * fill.entries),
          bytes * 4 * fill.entries + std::min(bytes, 32.0) * 400 * fill.rows};
}

Solution Solve(const SkewMatrix& matrix, int bits, double largest_error, const Budget& budget) {
  if (matrix.size == 0) return {-HUGE_VAL, Testimony()};
  if (bits <= kHardwareBits) {
    return SolveIn<long double>(matrix, bits, largest_error, budget);
  }
  const Wide::Context context(bits, budget);
  return SolveIn<Wide>(matrix, bits, largest_error, budget);
}

}  // namespace birkhoff::witness
