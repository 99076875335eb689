// Floating-point linear algebra at a precision chosen at run time. Nothing here judges its own
// accuracy: callers compare two precisions.
#pragma once

#include <gmpxx.h>

#include <memory>
#include <optional>
#include <vector>

#include "src/base/budget.h"
#include "src/methods/kasteleyn/dissection.h"
#include "src/methods/kasteleyn/elimination.h"
#include "src/methods/kasteleyn/gauge.h"
#include "src/methods/kasteleyn/matrix.h"

namespace birkhoff::kasteleyn {

// A matrix that has a perfect matching, with what every precision shares.
struct System {
  // Throws as the constructor of KasteleynSampler does.
  System(const PlaneGraph& graph, const std::vector<mpq_class>& weights, const Budget& budget);

  Matrix matrix;
  Dissection dissection;
  Gauge gauge;
};

// The block of a region's inverse on its kept vertices. An edge between them has the probability
// K(u, v) K^-1(v, u) (Kenyon, 1997).
class InverseBlock {
 public:
  virtual ~InverseBlock() = default;
  virtual std::unique_ptr<InverseBlock> Clone() const = 0;

  // log2 |det| of the region, before any edge was taken.
  virtual long double log_determinant() const = 0;

  // The probability of a dart's edge, given the edges taken: rounded, and with all its digits. The
  // second requires that the first is finite.
  virtual double Probability(Dart d) const = 0;
  virtual mpq_class FullProbability(Dart d) const = 0;

  // Conditions on the edge. Returns log2 of its probability, once for each entry that the edge has;
  // not finite if the arithmetic broke down.
  virtual double Take(Dart d) = 0;
};

struct Marginals {
  long double log_determinant = 0;
  std::vector<double> probabilities;  // by edge of the matrix
};

// Thread-safe. Both functions return nothing if the matrix looks singular at this precision, or a
// number leaves the range of the arithmetic.
class Solver {
 public:
  virtual ~Solver() = default;
  virtual std::unique_ptr<InverseBlock> Invert(int32_t region, Workspace& workspace,
                                               const Budget& budget) const = 0;
  virtual std::optional<Marginals> AllProbabilities(const Budget& budget) const = 0;
};

// The system must outlive the solver. Throws LimitError if the numbers would not fit in memory.
std::unique_ptr<Solver> MakeSolver(const System& system, int bits, const Budget& budget);

// The precisions to try, in bits, from `first` up. Each has at least 40 more than the last.
std::vector<int> Precisions(int first);

// Two precisions are believed only if their determinants and probabilities agree this well. The
// finer one is then right to about 2^-40 of this.
inline constexpr double kAgreement = 0x1p-12;

// Throws the LimitError for a computation that the last precision could not settle.
[[noreturn]] void RefusePrecision(int bits);

}  // namespace birkhoff::kasteleyn
