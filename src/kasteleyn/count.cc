// Exact determinants: modulo enough primes to exceed twice Hadamard's bound.
#include "src/kasteleyn/count.h"

#include <cmath>
#include <stdexcept>
#include <utility>

#include "src/base/error.h"
#include "src/base/parallel.h"
#include "src/kasteleyn/elimination.h"
#include "src/kasteleyn/kasteleyn.h"
#include "src/kasteleyn/residues.h"

namespace birkhoff {
namespace kasteleyn {
namespace {

constexpr int kPrimeBits = 61;

// The matrix with each row scaled to coprime integers.
struct IntegerMatrix {
  std::vector<mpz_class> magnitudes;  // by dart; empty if all are 1
  mpq_class scale = 1;                // the true determinant over this one
  double log_bound = 0;               // |det| <= 2^log_bound: the product of the rows' lengths
};

IntegerMatrix WithoutWeights(const Matrix& matrix) {
  IntegerMatrix integers;
  for (Vertex v = 0; v < matrix.vertices(); ++v) {
    if (matrix.is_row(v)) integers.log_bound += std::log2(matrix.out(v).size()) / 2;
  }
  return integers;
}

IntegerMatrix ClearDenominators(const Matrix& matrix, const Budget& budget) {
  IntegerMatrix integers{.magnitudes = std::vector<mpz_class>(matrix.darts())};
  for (Vertex v = 0; v < matrix.vertices(); ++v) {
    if (!matrix.is_row(v)) continue;
    budget.Check();
    mpq_class unit = 0;
    for (const Dart d : matrix.out(v)) {
      unit.get_num() = gcd(unit.get_num(), matrix.weight(d).get_num());
      unit.get_den() = lcm(unit.get_den(), matrix.weight(d).get_den());
    }
    mpz_class squares = 0;
    for (const Dart d : matrix.out(v)) {
      integers.magnitudes[d] = matrix.weight(d) / unit;
      squares += integers.magnitudes[d] * integers.magnitudes[d];
    }
    long exponent = 0;
    const double mantissa = mpz_get_d_2exp(&exponent, squares.get_mpz_t());
    integers.log_bound += (static_cast<double>(exponent) + std::log2(mantissa)) / 2;
    integers.scale.get_num() *= unit.get_num();
    integers.scale.get_den() *= unit.get_den();
  }
  integers.scale.canonicalize();
  return integers;
}

// Each prime exceeds 2^kPrimeBits. The spare bits cover the sign and the rounding of the bound.
size_t PrimesNeeded(const IntegerMatrix& integers) {
  return static_cast<size_t>((integers.log_bound * (1 + 1e-6) + 8) / kPrimeBits) + 1;
}

// GMP's test (Baillie, Pomerance, Selfridge and Wagstaff) has no false positive below 2^64.
uint64_t NextPrime(uint64_t after) {
  mpz_class prime = std::max(after, uint64_t{1} << kPrimeBits);
  mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
  return prime.get_ui();
}

// Whether the permutation that takes each row to its pivot's column is odd.
bool IsOdd(const Matrix& matrix, const std::vector<Vertex>& column_of) {
  std::vector<int32_t> number(matrix.vertices());
  std::vector<int32_t> image;
  for (Vertex v = 0, columns = 0; v < matrix.vertices(); ++v) {
    if (matrix.is_column(v)) number[v] = columns++;
  }
  for (Vertex v = 0; v < matrix.vertices(); ++v) {
    if (matrix.is_row(v)) image.push_back(number[column_of[v]]);
  }
  bool odd = false;
  for (int32_t i = 0; i < std::ssize(image); ++i) {
    for (; image[i] != i; odd = !odd) std::swap(image[i], image[image[i]]);
  }
  return odd;
}

// Requires a balanced matrix.
uint64_t DeterminantModulo(uint64_t prime, const Matrix& matrix, const Dissection& dissection,
                           const IntegerMatrix& integers, const Budget& budget) {
  Residues residues(prime);
  std::vector<uint64_t> entries(matrix.darts(), 1);
  for (Dart d = 0; d < matrix.darts(); ++d) {
    if (!integers.magnitudes.empty()) {
      entries[d] = mpz_fdiv_ui(integers.magnitudes[d].get_mpz_t(), prime);
    }
    if (matrix.sign(d) < 0) entries[d] = residues.Negative(entries[d]);
  }
  uint64_t product = 1;
  std::vector<Vertex> column_of(matrix.vertices());
  const auto collect = [&](int32_t, const Front<Residues>& front) {
    ForEachPivot(front, [&](Vertex row, Vertex column, uint64_t pivot) {
      column_of[row] = column;
      product = residues.Product(product, pivot);
    });
  };
  Workspace workspace(matrix.vertices());
  Elimination elimination(matrix, dissection, entries, residues, workspace, budget);
  const std::vector<Region>& regions = dissection.regions;
  for (int32_t top = 0; top < std::ssize(regions); top = regions[top].last_descendant + 1) {
    if (!elimination.Run(top, collect)) return 0;
  }
  return IsOdd(matrix, column_of) ? residues.Negative(product) : product;
}

double BytesPerPrime(const Matrix& matrix, const Dissection& dissection) {
  return 8 * (dissection.working_numbers + matrix.darts() + 3.0 * matrix.vertices());
}

mpz_class AbsoluteDeterminant(const Matrix& matrix, const IntegerMatrix& integers,
                              const Budget& budget) {
  const Dissection dissection = Dissect(matrix, budget);
  const size_t count = PrimesNeeded(integers);
  const double bytes = BytesPerPrime(matrix, dissection);
  budget.Require(bytes + 48.0 * count, "the exact determinant");
  std::vector<uint64_t> primes = {NextPrime(0)};
  while (primes.size() < count) {
    budget.Check();
    primes.push_back(NextPrime(primes.back()));
  }
  Budget team = budget;
  team.threads = static_cast<int>(std::min<double>(budget.threads, budget.memory / (bytes + 1)));
  std::vector<uint64_t> remainders(count);
  ParallelFor(std::ssize(primes), team, [&](int64_t i) {
    remainders[i] = DeterminantModulo(primes[i], matrix, dissection, integers, budget);
  });

  // The Chinese remainder theorem, one prime at a time.
  mpz_class value = 0;
  mpz_class modulus = 1;
  for (size_t i = 0; i < count; ++i) {
    budget.Check();
    const Residues residues(primes[i]);
    uint64_t gap = residues.Negative(mpz_fdiv_ui(value.get_mpz_t(), primes[i]));
    residues.Add(gap, remainders[i]);
    value += modulus * residues.Product(
                           gap, residues.Reciprocal(mpz_fdiv_ui(modulus.get_mpz_t(), primes[i])));
    modulus *= primes[i];
  }
  return 2 * value < modulus ? value : modulus - value;
}

mpq_class TotalWeight(const Matrix& matrix, const Budget& budget) {
  if (!matrix.balanced()) return 0;
  const IntegerMatrix integers =
      matrix.weighted() ? ClearDenominators(matrix, budget) : WithoutWeights(matrix);
  mpq_class determinant = integers.scale * AbsoluteDeterminant(matrix, integers, budget);
  if (matrix.bipartite()) return determinant;
  mpq_class pfaffian(sqrt(determinant.get_num()), sqrt(determinant.get_den()));
  if (pfaffian * pfaffian != determinant) throw std::logic_error("a skew determinant is no square");
  return pfaffian;
}

}  // namespace

void RequireMatching(const Matrix& matrix, const Dissection& dissection, const Budget& budget) {
  if (matrix.balanced()) {
    budget.Require(BytesPerPrime(matrix, dissection), "the Kasteleyn determinant");
    const IntegerMatrix integers = WithoutWeights(matrix);
    uint64_t prime = 0;
    for (size_t i = 0; i < PrimesNeeded(integers); ++i) {
      budget.Check();
      prime = NextPrime(prime);
      if (DeterminantModulo(prime, matrix, dissection, integers, budget) != 0) return;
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
