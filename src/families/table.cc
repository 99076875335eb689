#include <string>
#include <utility>

#include "src/base/error.h"
#include "src/families/family.h"
#include "src/model/conditions/conditioned.h"

// The function that returns each family's record, in the order of the help.
#define BIRKHOFF_FAMILIES(ROW) \
  ROW(BoxFamily)               \
  ROW(PosetFamily)             \
  ROW(LatticeFamily)           \
  ROW(ChainsFamily)            \
  ROW(BooleanFamily)           \
  ROW(AsmFamily)               \
  ROW(TableauxFamily)          \
  ROW(AztecFamily)             \
  ROW(RectangleFamily)         \
  ROW(RegionFamily)            \
  ROW(LozengesFamily)          \
  ROW(MatchingFamily)          \
  ROW(IndependentFamily)       \
  ROW(PathsFamily)             \
  ROW(DyckFamily)              \
  ROW(MotzkinFamily)           \
  ROW(TrinomialFamily)         \
  ROW(PermutationFamily)       \
  ROW(HeightsFamily)

namespace birkhoff {

#define DECLARE(record) Family record();
BIRKHOFF_FAMILIES(DECLARE)

std::span<const Family> Families() {
#define CALL(record) record(),
  static const auto& families = *new std::vector<Family>{BIRKHOFF_FAMILIES(CALL)};
  return families;
}

std::string Family::Usage() const {
  std::string usage = Takes(kAnyFile) ? "FILE" : "";
  for (const Size& size : sizes) {
    const std::string word(size.name);
    usage += usage.empty() ? "" : " ";
    usage += size.type == Size::kNaturals ? word + "1 " + word + "2 ..." : word;
  }
  return usage;
}

const Family& FindFamily(std::string_view name) {
  std::string names;
  for (const Family& family : Families()) {
    if (family.name == name) return family;
    names += (names.empty() ? "" : ", ") + std::string(family.name);
  }
  throw InputError("there is no model '" + std::string(name) + "'; the models are " + names);
}

std::unique_ptr<Model> BuildModel(Spec spec) {
  const Family& family = FindFamily(spec.family);
  CheckSpec(family, spec);
  if (!HasConditions(spec)) return family.build(std::move(spec));
  Spec whole = spec;
  whole.require = whole.forbid = {};
  return Condition(family.build(std::move(whole)), std::move(spec));
}

}  // namespace birkhoff
