// The six-vertex model with domain-wall boundary conditions, as Law::six_vertex and Law::x give it.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <string>

#include "src/base/budget.h"
#include "src/model/parts.h"
#include "src/spec/spec.h"

namespace birkhoff {

// A square of order n has n vertices of the third kind, and two more for each -1. So x is a factor
// of C^2. The other two kinds come in pairs too, and no square root is ever needed.
class SixVertex {
 public:
  static bool IsIn(const Law& law) { return law.six_vertex || law.x; }

  explicit SixVertex(const Law& law);

  // Why the weights make no monotone chain, unless they do.
  std::optional<std::string> WhyNotMonotone() const;

  // Multiplies the weights of a view by these. Its grid must be the whole square of negated corner
  // sums, and it must have no weights on differences yet.
  void Weigh(LatticeView& view) const;

  // The partition function, by the determinant of Izergin and Korepin in its homogeneous limit.
  mpq_class Total(int64_t n, const Budget& budget) const;

 private:
  mpq_class a2_, b2_, c2_;  // A^2, B^2 and x C^2
  mpq_class c_;
  bool has_x_, has_abc_;
};

}  // namespace birkhoff
