#include "verifiers/definitions/definition.h"

#include <algorithm>

#include "src/base/error.h"

#define BIRKHOFF_DEFINITIONS(ROW) \
  ROW("box", Box)                 \
  ROW("poset", PosetIdeals)       \
  ROW("lattice", LatticeElements) \
  ROW("chains", Chains)           \
  ROW("boolean", Boolean)         \
  ROW("asm", Asm)                 \
  ROW("aztec", Aztec)             \
  ROW("rectangle", Rectangle)     \
  ROW("region", RegionTilings)    \
  ROW("lozenges", Lozenges)       \
  ROW("matching", Matchings)      \
  ROW("independent", Independent) \
  ROW("paths", Paths)             \
  ROW("dyck", Dyck)               \
  ROW("motzkin", Motzkin)         \
  ROW("trinomial", Trinomial)     \
  ROW("permutation", Permutations)

namespace birkhoff {

namespace definitions {
#define DECLARE(name, define) std::unique_ptr<Definition> define(const Spec&);
BIRKHOFF_DEFINITIONS(DECLARE)
}  // namespace definitions

std::unique_ptr<Definition> Define(const Spec& spec) {
#define TRY(name, define) \
  if (spec.family == (name)) return definitions::define(spec);
  BIRKHOFF_DEFINITIONS(TRY)
  throw InputError("there is no definition of the family '" + spec.family + "'");
}

std::vector<Object> BruteForce(const Definition& definition, const SearchLimits& limits,
                               const Budget& budget) {
  Search search(limits, budget);
  definition.Enumerate(search);
  std::vector<Object> objects = std::move(search).Objects();
  std::sort(objects.begin(), objects.end());
  return objects;
}

}  // namespace birkhoff
