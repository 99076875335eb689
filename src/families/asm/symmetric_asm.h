#pragma once

#include <memory>

#include "src/model/model.h"

namespace birkhoff {

// The alternating sign matrices of the spec's symmetry class, among those of `whole`, the uniform
// model of its order. Throws InputError if there is no such class, or the law has vertex weights.
std::unique_ptr<Model> SymmetricAsm(Spec spec, std::shared_ptr<const Model> whole);

}  // namespace birkhoff
