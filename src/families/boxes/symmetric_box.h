#pragma once

#include <memory>

#include "src/families/boxes/lozenge_model.h"

namespace birkhoff {

// The plane partitions of the spec's symmetry class, among those of `whole`, the uniform model of
// its box. Throws InputError if there is no such class, or the box itself lacks the symmetry.
std::unique_ptr<Model> SymmetricBox(Spec spec, std::shared_ptr<const LozengeModel> whole);

}  // namespace birkhoff
