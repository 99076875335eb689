// Pictures of matrices, permutations and paths.
#pragma once

#include "src/model/geometry.h"
#include "src/render/scene.h"

namespace birkhoff::render {

Bounds BoundsOf(const geometry::Signs& matrix);

// The entries +1 in blue and -1 in red.
Scene Draw(const geometry::Signs& matrix, const Object& object);

// The matrix with a dot in column p(i) of row i.
Scene Draw(const geometry::Dots& matrix, const Object& object);

// The path, on the area between the lowest and the highest path of its family.
Scene Draw(const geometry::Path& walk, const Object& object);

}  // namespace birkhoff::render
