// Exact determinants and Pfaffians: modulo enough primes to exceed twice Hadamard's bound.
#include "src/methods/kasteleyn/count.h"

#include <cmath>
#include <stdexcept>
#include <utility>

#include "src/base/error.h"
#include "src/base/parallel.h"
#include "src/base/progress.h"
#include "src/methods/kasteleyn/elimination.h"
#include "src/methods/kasteleyn/kasteleyn.h"
#include "src/methods/kasteleyn/residues.h"

namespace birkhoff {
namespace kasteleyn {
namespace {

// The matrix with the weights at each vertex scaled so that all are integers. Its value is its
// determinant if the graph is bipartite, and its Pfaffian if not.
struct IntegerMatrix {
  std::vector<mpz_class> weights;  // by edge; empty if all are 1
  mpq_class scale = 1;             // the true value over this one
};

IntegerMatrix ClearDenominators(const Matrix& matrix, const Budget& budget) {
  if (!matrix.weighted()) return {};
  std::vector<mpq_class> weights;
  for (Dart d = 0; d < matrix.darts(); d += 2) weights.push_back(matrix.weight(d));
  IntegerMatrix integers;
  for (Vertex v = 0; v < matrix.vertices(); ++v) {
    if (!matrix.is_row(v)) continue;
    budget.Check();
    mpq_class unit = 0;  // the greatest common divisor, which leaves integers whole
    for (const Dart d : matrix.out(v)) {
      unit.get_num() = gcd(unit.get_num(), weights[d / 2].get_num());
      unit.get_den() = lcm(unit.get_den(), weights[d / 2].get_den());
    }
    for (const Dart d : matrix.out(v)) weights[d / 2] /= unit;
    integers.scale.get_num() *= unit.get_num();
    integers.scale.get_den() *= unit.get_den();
  }
  integers.scale.canonicalize();
  for (const mpq_class& weight : weights) integers.weights.push_back(weight.get_num());
  return integers;
}

// An upper bound on log2 of the absolute value. By Hadamard, |det| is at most the product of the
// lengths of the rows. The margin covers the rounding here.
double LogBound(const Matrix& matrix, const IntegerMatrix& integers) {
  double bound = 0;
  for (Vertex v = 0; v < matrix.vertices(); ++v) {
    if (!matrix.is_row(v)) continue;
    mpz_class squares = integers.weights.empty() ? matrix.out(v).size() : 0;
    for (const Dart d : matrix.out(v)) {
      if (!integers.weights.empty()) squares += integers.weights[d / 2] * integers.weights[d / 2];
    }
    long exponent = 0;
    const double mantissa = mpz_get_d_2exp(&exponent, squares.get_mpz_t());
    bound += (static_cast<double>(exponent) + std::log2(mantissa)) / 2;
  }
  return (matrix.bipartite() ? bound : bound / 2) * (1 + 1e-6) + 1;
}

// Enough for the value and its sign.
size_t PrimesNeeded(double log_bound) {
  return static_cast<size_t>((log_bound + 1) / Residues::kPrimeBits) + 1;
}

// GMP's test (Baillie, Pomerance, Selfridge and Wagstaff) has no false positive below 2^64.
uint64_t NextPrime(uint64_t after) {
  mpz_class prime = std::max(after, uint64_t{1} << Residues::kPrimeBits);
  mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
  return prime.get_ui();
}

bool IsOdd(std::vector<Vertex> permutation) {
  bool odd = false;
  for (Vertex v = 0; v < std::ssize(permutation); ++v) {
    for (; permutation[v] != v; odd = !odd) std::swap(permutation[v], permutation[permutation[v]]);
  }
  return odd;
}

// The value modulo a prime, up to a sign that is the same for all primes. Requires a balanced
// matrix.
double ValueModulo(uint64_t prime, const Matrix& matrix, const Dissection& dissection,
                   const IntegerMatrix& integers, const Budget& budget) {
  Residues residues(prime);
  std::vector<double> entries(matrix.darts());
  for (Dart d = 0; d < matrix.darts(); d += 2) {
    const double weight =
        integers.weights.empty() ? 1 : residues.FromInteger(integers.weights[d / 2]);
    entries[d] = matrix.sign(d) * weight;
    entries[d + 1] = -entries[d];
  }
  // The pivots pair off the vertices, like one term of the Pfaffian, and have that term's sign.
  double product = 1;
  std::vector<Vertex> pairs;
  const auto collect = [&](int32_t, const Front<Residues>& front) {
    ForEachPivot(front, [&](Vertex row, Vertex column, double pivot) {
      if (!matrix.bipartite() && row > column) return;
      pairs.insert(pairs.end(), {row, column});
      product = residues.Product(product, pivot);
    });
  };
  Workspace workspace(matrix.vertices());
  Elimination elimination(matrix, dissection, entries, residues, workspace, budget);
  const std::vector<Region>& regions = dissection.regions;
  for (int32_t top = 0; top < std::ssize(regions); top = regions[top].last_descendant + 1) {
    if (!elimination.Run(top, collect)) return 0;
  }
  return IsOdd(std::move(pairs)) ? -product : product;
}

double BytesPerPrime(const Matrix& matrix, const Dissection& dissection) {
  return 8 * (dissection.working_numbers + matrix.darts() + 3.0 * matrix.vertices());
}

mpz_class AbsoluteValue(const Matrix& matrix, const IntegerMatrix& integers, const Budget& budget) {
  const Dissection dissection = Dissect(matrix, budget);
  const double log_bound = LogBound(matrix, integers);
  const size_t count = PrimesNeeded(log_bound) + 1;  // the spare one is a check
  const double bytes = BytesPerPrime(matrix, dissection);
  budget.Require(bytes + 48.0 * count, "the exact determinant");
  std::vector<uint64_t> primes = {NextPrime(0)};
  while (primes.size() < count) {
    budget.Check();
    primes.push_back(NextPrime(primes.back()));
  }
  Budget team = budget;
  team.threads = static_cast<int>(std::min<double>(budget.threads, budget.memory / (bytes + 1)));
  std::vector<double> remainders(count);
  Progress progress(budget, count, "primes");
  ParallelFor(std::ssize(primes), team, [&](int64_t i) {
    remainders[i] = ValueModulo(primes[i], matrix, dissection, integers, budget);
    progress.Add(1);
  });

  // The Chinese remainder theorem, one prime at a time.
  mpz_class value = 0;
  mpz_class modulus = 1;
  for (size_t i = 0; i < count; ++i) {
    budget.Check();
    const Residues residues(primes[i]);
    double gap = -residues.FromInteger(value);
    residues.Add(gap, remainders[i]);
    value += modulus *
             mpz_class(residues.Product(gap, residues.Reciprocal(residues.FromInteger(modulus))));
    modulus *= primes[i];
  }
  // Each step kept |value| below the modulus.
  value = abs(value);
  if (2 * value > modulus) value = modulus - value;
  if (static_cast<double>(mpz_sizeinbase(value.get_mpz_t(), 2)) > log_bound + 1) {
    throw std::logic_error("a Kasteleyn count exceeds Hadamard's bound");
  }
  return value;
}

mpq_class TotalWeight(const Matrix& matrix, const Budget& budget) {
  if (!matrix.balanced()) return 0;
  const IntegerMatrix integers = ClearDenominators(matrix, budget);
  return integers.scale * AbsoluteValue(matrix, integers, budget);
}

}  // namespace

void RequireMatching(const Matrix& matrix, const Dissection& dissection, const Budget& budget) {
  if (matrix.balanced()) {
    budget.Require(BytesPerPrime(matrix, dissection), "the Kasteleyn determinant");
    const IntegerMatrix unweighted;
    uint64_t prime = 0;
    for (size_t left = PrimesNeeded(LogBound(matrix, unweighted)); left > 0; --left) {
      budget.Check();
      prime = NextPrime(prime);
      if (ValueModulo(prime, matrix, dissection, unweighted, budget) != 0) return;
    }
  }
  throw InputError("the graph has no perfect matching");
}

}  // namespace kasteleyn

mpq_class CountMatchings(const PlaneGraph& graph, const std::vector<mpq_class>& weights,
                         const Budget& budget) {
  return kasteleyn::TotalWeight({graph, weights, KasteleynOrientation(graph), budget}, budget);
}

}  // namespace birkhoff
