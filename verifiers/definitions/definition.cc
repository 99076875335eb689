#include "verifiers/definitions/definition.h"

#include <algorithm>
#include <string_view>

#include "src/base/error.h"
#include "verifiers/definitions/families.h"

namespace birkhoff {
namespace {

struct Entry {
  std::string_view family;
  std::unique_ptr<Definition> (*define)(const Spec&);
};

constexpr Entry kDefinitions[] = {
    {"box", definitions::Box},
    {"poset", definitions::PosetIdeals},
    {"lattice", definitions::LatticeElements},
    {"chains", definitions::Chains},
    {"boolean", definitions::Boolean},
    {"asm", definitions::Asm},
    {"aztec", definitions::Aztec},
    {"rectangle", definitions::Rectangle},
    {"region", definitions::RegionTilings},
    {"lozenges", definitions::Lozenges},
    {"matching", definitions::Matchings},
    {"independent", definitions::Independent},
    {"paths", definitions::Paths},
    {"dyck", definitions::Dyck},
    {"motzkin", definitions::Motzkin},
    {"trinomial", definitions::Trinomial},
    {"permutation", definitions::Permutations},
};

}  // namespace

std::unique_ptr<Definition> Define(const Spec& spec) {
  for (const Entry& entry : kDefinitions) {
    if (entry.family == spec.family) return entry.define(spec);
  }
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
