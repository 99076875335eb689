#include "verifiers/definitions/definition.h"

#include <algorithm>
#include <set>

#include "src/base/error.h"

#define BIRKHOFF_DEFINITIONS(ROW) \
  ROW("box", Box)                 \
  ROW("heights", OwnHeights)      \
  ROW("poset", PosetIdeals)       \
  ROW("lattice", LatticeElements) \
  ROW("chains", Chains)           \
  ROW("boolean", Boolean)         \
  ROW("asm", Asm)                 \
  ROW("tableaux", Tableaux)       \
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

namespace {

// The objects of another definition that have some tiles and lack others. Its refined count and
// its symmetries no longer hold.
class Conditioned : public Definition {
 public:
  Conditioned(std::unique_ptr<Definition> whole, const Spec& spec)
      : whole_(std::move(whole)),
        required_(spec.require.begin(), spec.require.end()),
        forbidden_(spec.forbid.begin(), spec.forbid.end()) {}

  std::optional<std::string> WhyInvalid(const Object& object) const override {
    const std::optional<std::string> why = whole_->WhyInvalid(object);
    return why ? why : WhyExcluded(object);
  }
  void Enumerate(Search& search) const override {
    search.KeepOnly([this](const Object& object) { return !WhyExcluded(object); });
    whole_->Enumerate(search);
  }

  std::optional<int64_t> RankOf(const Object& object) const override {
    return whole_->RankOf(object);
  }
  mpq_class WeightOf(const Object& object) const override { return whole_->WeightOf(object); }
  std::vector<std::string> TilesOf(const Object& object) const override {
    return whole_->TilesOf(object);
  }
  std::vector<Feature> Features() const override { return whole_->Features(); }

 private:
  std::optional<std::string> WhyExcluded(const Object& object) const {
    std::set<std::string> had;
    for (const std::string& tile : whole_->TilesOf(object)) {
      if (forbidden_.contains(tile)) return "it has the forbidden tile '" + tile + "'";
      if (required_.contains(tile)) had.insert(tile);
    }
    for (const std::string& tile : required_) {
      if (!had.contains(tile)) return "it lacks the required tile '" + tile + "'";
    }
    return std::nullopt;
  }

  std::unique_ptr<const Definition> whole_;
  std::set<std::string> required_, forbidden_;
};

std::unique_ptr<Definition> DefineFamily(const Spec& spec) {
#define TRY(name, define) \
  if (spec.family == (name)) return definitions::define(spec);
  BIRKHOFF_DEFINITIONS(TRY)
  throw InputError("there is no definition of the family '" + spec.family + "'");
}

}  // namespace

std::vector<std::string> Definition::TilesOf(const Object&) const {
  throw InputError("the definition of this family has no tiles to require or forbid");
}

std::unique_ptr<Definition> Define(const Spec& spec) {
  if (spec.require.empty() && spec.forbid.empty()) return DefineFamily(spec);
  return std::make_unique<Conditioned>(DefineFamily(spec), spec);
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
