#include "src/families/families.h"

#include <string>
#include <utility>

#include "src/base/error.h"
#include "src/families/builders.h"
#include "src/families/check_spec.h"

namespace birkhoff {
namespace {

constexpr Family kFamilies[] = {
    {"box", "A B C", "plane partitions, or lozenge tilings of a hexagon", Input::kNone,
     Weighted::kNothing, BuildBox},
    {"poset", "FILE", "order ideals of a poset", Input::kRelations, Weighted::kVertices,
     BuildPoset},
    {"lattice", "FILE", "elements of a distributive lattice, given by its Hasse diagram",
     Input::kRelations, Weighted::kNothing, BuildElements},
    {"chains", "N1 N2 ...", "order ideals of a product of chains", Input::kNone, Weighted::kNothing,
     BuildChains},
    {"boolean", "N", "order ideals of the subsets of an N-set", Input::kNone, Weighted::kNothing,
     BuildBoolean},
    {"asm", "N", "alternating sign matrices", Input::kNone, Weighted::kNothing, BuildAsm},
    {"aztec", "N", "domino tilings of an Aztec diamond", Input::kNone, Weighted::kNothing,
     BuildAztec, kPeriodic},
    {"rectangle", "ROWS COLS", "domino tilings of a rectangle", Input::kNone, Weighted::kNothing,
     BuildRectangle, kPeriodic},
    {"region", "FILE", "domino tilings of a set of cells", Input::kRegion, Weighted::kNothing,
     BuildRegion, kPeriodic},
    {"lozenges", "FILE", "lozenge tilings of a set of triangles", Input::kTriangles,
     Weighted::kNothing, BuildLozenges},
    {"matching", "FILE", "perfect matchings or d-factors of a planar graph", Input::kGraph,
     Weighted::kEdges, BuildMatching, kDegrees},
    {"independent", "FILE", "independent sets of a bipartite graph", Input::kGraph,
     Weighted::kVertices, BuildIndependent, kFugacity},
    {"paths", "A B", "paths of A east and B north steps", Input::kNone, Weighted::kNothing,
     BuildPaths, kBoundingPaths},
    {"dyck", "N", "Dyck paths of 2N steps", Input::kNone, Weighted::kNothing, BuildDyck},
    {"motzkin", "N", "Motzkin paths of N steps", Input::kNone, Weighted::kNothing, BuildMotzkin},
    {"trinomial", "N K", "paths of N steps up, flat or down that end at height K", Input::kNone,
     Weighted::kNothing, BuildTrinomial},
    {"permutation", "N", "permutations of 1..N, in the weak order", Input::kNone,
     Weighted::kNothing, BuildPermutation},
};

}  // namespace

std::span<const Family> Families() { return kFamilies; }

const Family& FindFamily(std::string_view name) {
  std::string names;
  for (const Family& family : kFamilies) {
    if (family.name == name) return family;
    names += (names.empty() ? "" : ", ") + std::string(family.name);
  }
  throw InputError("there is no model '" + std::string(name) + "'; the models are " + names);
}

std::unique_ptr<Model> BuildModel(Spec spec) {
  const Family& family = FindFamily(spec.family);
  CheckSpec(family, spec);
  return family.build(std::move(spec));
}

}  // namespace birkhoff
