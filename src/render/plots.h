// Pictures of matrices, permutations and paths.
#pragma once

#include <vector>

#include "src/render/scene.h"

namespace birkhoff::render {

// The entries +1 in blue and -1 in red.
Scene DrawAlternatingSignMatrix(const Spec& spec, const Object& object);

// The matrix with a dot in column p(i) of row i.
Scene DrawPermutation(const Spec& spec, const Object& object);

// The path, on the area between the lowest and the highest path of its family.
Scene DrawPath(const Spec& spec, const Object& object);

}  // namespace birkhoff::render
