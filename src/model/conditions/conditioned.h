// Any model with tiles, given that some tiles are there and others are not.
//
// On heights, a condition is a difference constraint (sublattice.h). On dimers, a forbidden edge is
// deleted, and so is every edge that meets a required one. Neither is derived from the other, so
// agreement between the methods checks both. Tiles, heights, weights and ranks stay those of the
// whole model; its formulas and its direct algorithm are lost.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "src/base/error.h"
#include "src/model/model.h"

namespace birkhoff {

inline bool HasConditions(const Spec& spec) {
  return !spec.require.empty() || !spec.forbid.empty();
}

class NoSuchTile : public InputError {
 public:
  NoSuchTile(const std::string& message, std::string_view name)
      : InputError(message), name_(name) {}

  const std::string& name() const { return name_; }

 private:
  std::string name_;
};

// `whole` is the model of `spec` without its conditions. Throws NoSuchTile for a name that is no
// tile's, and InputError for a condition that leaves no lattice. A model that is too large to build
// without a budget throws these on first use instead.
std::unique_ptr<Model> Condition(std::unique_ptr<Model> whole, Spec spec);

// What follows a model's name: ", with 'U 0', without 'D 3' and 'D 4'". Empty without conditions.
std::string DescribeConditions(const Spec& spec);

}  // namespace birkhoff
