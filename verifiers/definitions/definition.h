// Each family's objects as a textbook defines them, with no lattice and no model.
//
//   const Spec box{.family = "box", .sizes = {3, 3, 3}};
//   BruteForce(*Define(box)).size();  // 980
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "src/base/budget.h"
#include "src/spec/object.h"
#include "src/spec/spec.h"
#include "verifiers/definitions/search.h"

namespace birkhoff {

// A statistic with the values 0, 1, ..., and a closed form for the number of objects with each.
struct RefinedCount {
  std::string name, unit;          // "first row", "column"
  std::vector<double> log_counts;  // by value, up to a constant
  std::function<int32_t(const Object&)> value_of;
};

// A number that describes a valid object.
struct Feature {
  std::string name;  // "the number of cycles"
  std::function<int64_t(const Object&)> of;
};

// Immutable, and safe to share between threads. Law::q and Law::rank play no part here.
class Definition {
 public:
  virtual ~Definition() = default;

  // Which part of the definition fails, or nothing for a valid object. Takes any integers.
  virtual std::optional<std::string> WhyInvalid(const Object& object) const = 0;

  // Hands every valid object to the search, once.
  virtual void Enumerate(Search& search) const = 0;

  // The rank of a valid object; nothing if it depends on a choice that the model makes.
  virtual std::optional<int64_t> RankOf(const Object&) const { return std::nullopt; }

  // The product of a valid object's vertex, edge, fugacity and periodic weights.
  virtual mpq_class WeightOf(const Object&) const { return 1; }

  // The names of the tiles that a valid object has, as docs/models.md spells them. Names that are
  // no tile's do no harm. Conditions need this, and without it they throw InputError.
  virtual std::vector<std::string> TilesOf(const Object& object) const;

  virtual std::optional<RefinedCount> Refined() const { return std::nullopt; }

  // Whether the objects of the ranks k and top - k are known to be equally many.
  virtual bool SelfDual() const { return false; }

  // What an audit should compare besides heights and tiles, the most telling first.
  virtual std::vector<Feature> Features() const { return {}; }

  // A valid object's images under all symmetries but the identity. Only a family with no tiles need
  // give them: an audit finds the symmetries of a lattice or a graph for itself.
  virtual std::vector<Object> Images(const Object&) const { return {}; }
};

// Requires a spec that BuildModel accepts, and keeps no reference to it.
std::unique_ptr<Definition> Define(const Spec& spec);

// Every valid object, sorted. Throws LimitError beyond the limits or the budget's memory.
std::vector<Object> BruteForce(const Definition& definition, const SearchLimits& limits = {},
                               const Budget& budget = {});

}  // namespace birkhoff
