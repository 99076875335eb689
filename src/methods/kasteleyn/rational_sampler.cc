// The reference sampler, in rationals. It follows the paragraph on planar graphs in Propp's paper:
//
//   1. The total weight of the perfect matchings is a Pfaffian.
//   2. The ratio of two such Pfaffians is the exact proportion that contains a given edge.
//   3. That allows an unbiased decision on whether to include the edge.
//   4. Recursively, this gives a random matching.
//
// The order of the decisions, and their coins, are those at the top of sampler.cc. All the algebra
// is Eigen's.
#include <algorithm>
#include <array>
#include <cmath>
#include <eigen3/Eigen/LU>
#include <eigen3/Eigen/SparseLU>
#include <stdexcept>
#include <utility>

#include "src/base/error.h"
#include "src/methods/kasteleyn/decision.h"
#include "src/methods/kasteleyn/dissection.h"
#include "src/methods/kasteleyn/kasteleyn.h"
#include "src/methods/kasteleyn/matrix.h"

template <>
struct Eigen::NumTraits<mpq_class> : Eigen::GenericNumTraits<mpq_class> {
  enum { IsInteger = 0, IsSigned = 1, RequireInitialization = 1 };
  // So dear that Eigen never computes an entry twice.
  enum { ReadCost = 10, AddCost = 1000, MulCost = 1000 };
};

namespace birkhoff {
namespace kasteleyn {
namespace {

using Dense = Eigen::MatrixX<mpq_class>;
using Sparse = Eigen::SparseMatrix<mpq_class>;

// What is left of the graph after some decisions.
struct Remainder {
  std::vector<Vertex> vertices;  // those still unmatched; the first decides next
  Dense inverse;                 // of the skew Kasteleyn matrix K on them
  std::vector<Dart> included;
  mpq_class probability = 1;  // of the decisions so far

  Eigen::Index PlaceOf(Vertex v) const { return std::ranges::find(vertices, v) - vertices.begin(); }
};

// Step 1. Sets `whole` to the remainder before any decision, and returns det K, the square of the
// Pfaffian.
mpq_class Begin(const Matrix& matrix, Remainder& whole, const Budget& budget) {
  const Vertex n = matrix.vertices();
  if (n == 0) return 1;
  const Dissection dissection = Dissect(matrix, budget);
  Sparse k(n, n);
  k.reserve(Eigen::VectorXi::Constant(n, Matrix::kMaxDegree));
  for (Dart d = 0; d < matrix.darts(); ++d) {
    k.insert(dissection.position[matrix.tail(d)], dissection.position[matrix.head(d)]) =
        matrix.sign(d) * matrix.weight(d);
  }
  k.makeCompressed();
  Eigen::SparseLU<Sparse> lu(k);
  if (lu.info() != Eigen::Success) return 0;
  whole.vertices = dissection.order;
  whole.inverse.resize(n, n);
  for (Vertex j = 0; j < n; ++j) {
    budget.Check();
    const Eigen::VectorX<mpq_class> column = lu.solve(Eigen::VectorX<mpq_class>::Unit(n, j));
    whole.inverse.col(j) = column;
  }
  return lu.determinant();
}

// Step 2. The matchings that contain the edge uv weigh |K(u, v) Pf(K without u and v)|, and all of
// them |Pf K|. By Cramer's rule for Pfaffians, the ratio is K(u, v) K^-1(v, u).
mpq_class Proportion(const Matrix& matrix, const Remainder& left, Dart d) {
  const Eigen::Index u = left.PlaceOf(matrix.tail(d)), v = left.PlaceOf(matrix.head(d));
  if (v == std::ssize(left.vertices)) return 0;
  return matrix.sign(d) * matrix.weight(d) * left.inverse(v, u);
}

// Reads as many words as it takes to tell.
bool IsBelow(const WordStream& uniform, const mpq_class& threshold) {
  for (int words = 1;; ++words) {
    const mpq_class gap = threshold - LeadingWords(uniform, words);
    if (gap <= 0) return false;
    if (gap << (mp_bitcnt_t{64} * words) >= 1) return true;
  }
}

// Step 3. The proportions at a vertex add up to 1 exactly, so one of its edges is included.
Dart Choose(const Matrix& matrix, const Remainder& left, const Coins& coins) {
  const Vertex v = left.vertices.front();
  mpq_class threshold = 0;
  for (const Dart d : matrix.out(v)) {
    threshold += Proportion(matrix, left, d);
    if (IsBelow(WordStream(coins, v), threshold)) return d;
  }
  throw std::logic_error("the proportions at a vertex do not add up to 1");
}

// Step 4. Striking the edge's ends from K turns its inverse [[A, B], [C, D]], where D is the block
// of the ends, into the Schur complement A - B D^-1 C, which is skew again.
Remainder Include(const Matrix& matrix, const Remainder& left, Dart d, const Budget& budget) {
  Remainder next{.included = left.included,
                 .probability = left.probability * Proportion(matrix, left, d)};
  next.included.push_back(d);
  const std::array ends = {left.PlaceOf(matrix.tail(d)), left.PlaceOf(matrix.head(d))};
  std::vector<Eigen::Index> rest;
  for (Eigen::Index i = 0; i < std::ssize(left.vertices); ++i) {
    if (i == ends[0] || i == ends[1]) continue;
    rest.push_back(i);
    next.vertices.push_back(left.vertices[i]);
  }
  const Eigen::Matrix2<mpq_class> pivot = left.inverse(ends, ends);
  const Eigen::MatrixX2<mpq_class> b = left.inverse(rest, ends);
  const Eigen::Matrix2X<mpq_class> c = pivot.inverse().lazyProduct(left.inverse(ends, rest));
  next.inverse = left.inverse(rest, rest);
  for (Eigen::Index j = 0; j < std::ssize(rest); ++j) {
    budget.Check();
    next.inverse.col(j).head(j) -= b.topRows(j).lazyProduct(c.col(j));
    next.inverse.row(j).head(j) = -next.inverse.col(j).head(j).transpose();
  }
  budget.Check();
  return next;
}

// An entry of the inverse is a ratio of two Pfaffians, each with about this many bits.
double BytesOfInverse(const Matrix& matrix) {
  double bits = 0;
  for (Dart d = 0; d < matrix.darts(); d += 2) {
    bits += 0.25 + static_cast<double>(mpz_sizeinbase(matrix.weight(d).get_num_mpz_t(), 2) +
                                       mpz_sizeinbase(matrix.weight(d).get_den_mpz_t(), 2) - 2) /
                       2;
  }
  return std::pow(matrix.vertices(), 2) * (96 + bits / 4);
}

}  // namespace
}  // namespace kasteleyn

struct RationalSampler::Setup {
  kasteleyn::Matrix matrix;
  kasteleyn::Remainder whole;
  mpq_class determinant = 0;
};

RationalSampler::RationalSampler(const PlaneGraph& graph, const std::vector<mpq_class>& weights,
                                 const Orientation& orientation, const Budget& budget) {
  Setup setup{.matrix = {graph, weights, orientation, budget}};
  if (setup.matrix.balanced()) {
    budget.Require(3 * kasteleyn::BytesOfInverse(setup.matrix), "the dense inverse in rationals");
    setup.determinant = kasteleyn::Begin(setup.matrix, setup.whole, budget);
  }
  if (setup.determinant == 0) throw InputError("the graph has no perfect matching");
  setup_ = std::make_shared<Setup>(std::move(setup));
}

Matching RationalSampler::Draw(const Coins& coins, const Budget& budget) const {
  const kasteleyn::Matrix& matrix = setup_->matrix;
  kasteleyn::Remainder left = setup_->whole;
  while (!left.vertices.empty()) left = Include(matrix, left, Choose(matrix, left, coins), budget);

  // The sample's probability must be its weight over the Pfaffian.
  mpq_class pfaffian = 1 / left.probability;
  for (const Dart d : left.included) pfaffian *= matrix.weight(d);
  if (pfaffian * pfaffian != setup_->determinant) {
    throw std::logic_error("a Kasteleyn sample in rationals failed its self-check");
  }
  return matrix.ToMatching(left.included);
}

void RationalSampler::Walk(const std::function<void(const Matching&, const mpq_class&)>& visit,
                           const Budget& budget) const {
  const kasteleyn::Matrix& matrix = setup_->matrix;
  const double bytes = kasteleyn::BytesOfInverse(matrix);
  std::vector<kasteleyn::Remainder> stack = {setup_->whole};
  while (!stack.empty()) {
    budget.Require(bytes * static_cast<double>(stack.size() + 2), "the walk of the decision tree");
    const kasteleyn::Remainder left = std::move(stack.back());
    stack.pop_back();
    if (left.vertices.empty()) {
      visit(matrix.ToMatching(left.included), left.probability);
      continue;
    }
    for (const Dart d : matrix.out(left.vertices.front())) {
      if (Proportion(matrix, left, d) != 0) stack.push_back(Include(matrix, left, d, budget));
    }
  }
}

}  // namespace birkhoff
