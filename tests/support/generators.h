// RapidCheck generators of specs that BuildModel accepts. They shrink, and print themselves.
//
//   RC_GTEST_PROP(Count, IsRight, ()) {
//     const Spec spec = *WithWeights(AnySpec("region"));
//
// Most of the specs have objects, and about one in ten of those that can be empty is.
#pragma once

#include <rapidcheck.h>

#include <string>

#include "src/spec/spec.h"
#include "tests/support/specs.h"

namespace birkhoff {

// From `least` to `most`, whatever RapidCheck's size. Shrinks towards `least`.
inline int Pick(int least, int most) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1));
}

// Uniform, and small enough for brute force: rarely more than a thousand objects. The `matching`
// specs are perfect matchings of bipartite graphs, of other planar graphs, and d-factors.
rc::Gen<Spec> AnySpec(const std::string& family);

// In a picture of at most `side` rows and columns, with holes, bridges and restricted cells.
rc::Gen<Spec> RegionSpec(int side);

// In a hexagon with sides of at most `side`, with holes.
rc::Gen<Spec> LozengesSpec(int side);

// Planar graphs on at most `vertices`, in scrambled order.
rc::Gen<Spec> BipartiteMatchingSpec(int vertices);
rc::Gen<Spec> PlanarMatchingSpec(int vertices);  // seldom bipartite
rc::Gen<Spec> FactorSpec(int vertices);

rc::Gen<Spec> PosetSpec(int elements);

// A box with an inner shape; a box or an order of matrices with one of its symmetry classes.
rc::Gen<Spec> SkewBoxSpec();
rc::Gen<Spec> SymmetricSpec();

// With at least one of the weights that the family takes, all small fractions. There is a q only
// where there is a rank.
rc::Gen<Spec> WithWeights(rc::Gen<Spec> specs);

}  // namespace birkhoff
