#include "src/methods/kasteleyn/solver.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "src/base/error.h"
#include "src/methods/kasteleyn/big_floats.h"
#include "src/methods/kasteleyn/count.h"
#include "src/methods/kasteleyn/selected_inverse.h"
#include "src/methods/kasteleyn/words.h"

namespace birkhoff::kasteleyn {
namespace {

template <Arithmetic A>
class BlockIn final : public InverseBlock {
 public:
  using Number = typename A::Number;

  BlockIn(const Matrix& matrix, const std::vector<Number>& entries, A arithmetic, Front<A> inverse,
          long double log_determinant)
      : matrix_(matrix),
        entries_(entries),
        arithmetic_(std::move(arithmetic)),
        inverse_(std::move(inverse)),
        log_determinant_(log_determinant) {}

  std::unique_ptr<InverseBlock> Clone() const override { return std::make_unique<BlockIn>(*this); }
  long double log_determinant() const override { return log_determinant_; }
  double Probability(Dart d) const override { return A::ToDouble(Share(d)); }
  mpq_class FullProbability(Dart d) const override { return A::ToRational(Share(d)); }

  // By Jacobi's identity, striking a row and a column from a matrix is an elimination in its
  // inverse.
  double Take(Dart d) override {
    A::LeftRange();
    double log_probability = 0;
    for (const Dart entry : {d, d ^ 1}) {
      if (!matrix_.has_entry(entry)) continue;
      log_probability += A::Log2(Share(entry));
      if (!std::isfinite(log_probability)) return NAN;
      const auto [i, j] = Facing(entry);
      inverse_.Eliminate(arithmetic_, i, j);
    }
    return A::LeftRange() ? NAN : log_probability;
  }

 private:
  std::pair<size_t, size_t> Facing(Dart entry) const {
    return {PlaceOf(matrix_.head(entry), inverse_.rows()),
            PlaceOf(matrix_.tail(entry), inverse_.columns())};
  }

  Number Share(Dart d) const {
    const Dart entry = matrix_.has_entry(d) ? d : d ^ 1;
    const auto [i, j] = Facing(entry);
    return arithmetic_.Product(entries_[entry], inverse_[i][j]);
  }

  const Matrix& matrix_;
  const std::vector<Number>& entries_;
  A arithmetic_;
  Front<A> inverse_;
  long double log_determinant_;
};

// Called with the number and the eliminated front of each region.
template <Arithmetic A>
using FrontVisitor = std::function<void(int32_t, const Front<A>&)>;

double BytesToSolve(const System& system, double bytes_per_number) {
  // Two precisions are at work at once, each on a copy of its inverse.
  return bytes_per_number * (3 * system.dissection.working_numbers + 2.0 * system.matrix.darts());
}

template <Arithmetic A>
class SolverIn final : public Solver {
 public:
  using Number = typename A::Number;

  SolverIn(const System& system, int bits, const Budget& budget)
      : system_(system), arithmetic_(bits), name_(fmt::format("elimination in {} bits", bits)) {
    budget.Require(BytesToSolve(system, arithmetic_.bytes()), name_);
    const Matrix& matrix = system.matrix;
    const Number one = arithmetic_.FromRational(1);
    entries_.assign(matrix.darts(), one);
    for (Dart d = 0; d < matrix.darts(); ++d) {
      if (!matrix.has_entry(d)) continue;
      if (matrix.weighted()) {
        entries_[d] = arithmetic_.FromRational(system.gauge.Entry(matrix, d));
      } else if (matrix.sign(d) < 0) {
        entries_[d] = arithmetic_.Negative(one);
      }
    }
  }

  std::unique_ptr<InverseBlock> Invert(int32_t region, Workspace& workspace,
                                       const Budget& budget) const override {
    A::LeftRange();
    A arithmetic = arithmetic_;
    long double log_determinant = 0;
    std::optional<Front<A>> front =
        Eliminate(region, arithmetic, workspace, log_determinant, nullptr, budget);
    if (!front) return nullptr;
    const bool inverted = front->Invert(arithmetic, [&](const Number& pivot) {
      if (front->height() > 64) budget.Check();
      log_determinant += A::Log2(pivot);
    });
    if (!inverted || A::LeftRange()) return nullptr;
    return std::make_unique<BlockIn<A>>(system_.matrix, entries_, std::move(arithmetic),
                                        *std::move(front), log_determinant);
  }

  std::optional<Marginals> AllProbabilities(const Budget& budget) const override {
    const Dissection& dissection = system_.dissection;
    budget.Require(BytesToSolve(system_, arithmetic_.bytes()) +
                       dissection.factor_numbers * arithmetic_.bytes(),
                   "the factors of " + name_);
    A::LeftRange();
    A arithmetic = arithmetic_;
    Workspace workspace(system_.matrix.vertices());
    Marginals marginals{.probabilities = std::vector<double>(system_.matrix.darts() / 2)};
    std::vector<Factors<A>> factors(dissection.regions.size());
    const FrontVisitor<A> keep = [&](int32_t index, const Front<A>& front) {
      factors[index] = Factors<A>(arithmetic, front);
    };
    for (int32_t top = 0; top < std::ssize(factors); ++top) {
      if (dissection.regions[top].parent >= 0) continue;
      if (!Eliminate(top, arithmetic, workspace, marginals.log_determinant, keep, budget))
        return {};
    }
    SelectInverse(
        system_.matrix, dissection, arithmetic, factors, budget, [&](Dart d, const Number& facing) {
          marginals.probabilities[d / 2] = A::ToDouble(arithmetic.Product(entries_[d], facing));
        });
    if (A::LeftRange()) return std::nullopt;
    return marginals;
  }

 private:
  std::optional<Front<A>> Eliminate(int32_t region, A& arithmetic, Workspace& workspace,
                                    long double& log_determinant, const FrontVisitor<A>& visit,
                                    const Budget& budget) const {
    Elimination elimination(system_.matrix, system_.dissection, entries_, arithmetic, workspace,
                            budget);
    return elimination.Run(region, [&](int32_t index, const Front<A>& front) {
      ForEachPivot(front,
                   [&](Vertex, Vertex, const Number& pivot) { log_determinant += A::Log2(pivot); });
      if (visit) visit(index, front);
    });
  }

  const System& system_;
  A arithmetic_;
  std::string name_;
  std::vector<Number> entries_;  // by dart
};

}  // namespace

System::System(const PlaneGraph& graph, const std::vector<mpq_class>& weights, const Budget& budget)
    : matrix(graph, weights, KasteleynOrientation(graph), budget),
      dissection(Dissect(matrix, budget)) {
  if (matrix.balanced())
    budget.Require(BytesToSolve(*this, Words<2>::bytes()), "nested dissection");
  RequireMatching(matrix, dissection, budget);
  gauge = Gauge(matrix, budget);
}

std::unique_ptr<Solver> MakeSolver(const System& system, int bits, const Budget& budget) {
  if (bits <= Words<1>::kBits) return std::make_unique<SolverIn<Words<1>>>(system, bits, budget);
  if (bits <= Words<2>::kBits) return std::make_unique<SolverIn<Words<2>>>(system, bits, budget);
  if (bits <= Words<3>::kBits) return std::make_unique<SolverIn<Words<3>>>(system, bits, budget);
  if (bits <= Words<4>::kBits) return std::make_unique<SolverIn<Words<4>>>(system, bits, budget);
  return std::make_unique<SolverIn<BigFloats>>(system, bits, budget);
}

std::vector<int> Precisions(int first) {
  constexpr int kLast = 1 << 16;
  if (first < 8 || first > kLast / 4) {
    throw InputError(fmt::format("the first precision must be from 8 to {} bits", kLast / 4));
  }
  std::vector<int> precisions = {first};
  const auto offer = [&](int bits) {
    if (bits >= precisions.back() + 40) precisions.push_back(bits);
  };
  for (const int bits : {Words<2>::kBits, Words<3>::kBits, Words<4>::kBits}) offer(bits);
  for (int bits = 256; bits < kLast; bits *= 2) {
    offer(bits);
    offer(bits + bits / 2);
  }
  offer(kLast);
  return precisions;
}

void RefusePrecision(int bits) {
  throw LimitError(
      fmt::format("{} bits of precision are not enough for this Kasteleyn matrix", bits));
}

}  // namespace birkhoff::kasteleyn
