// The paths and the particles of an object, for each geometry that has them.
#pragma once

#include <cstdint>
#include <vector>

#include "src/model/geometry.h"
#include "src/model/observables.h"
#include "src/views/view.h"

namespace birkhoff::views {

Rows PathsOf(const geometry::Squares& squares, const Object& tiling);
Rows PathsOf(const geometry::Triangles& triangles, const Object& tiling);
Rows PathsOf(const geometry::Cubes& box, const Object& parts);
Rows PathsOf(const geometry::Tableau& tableau, const Object& entries);
Rows PathsOf(const geometry::Signs& matrix, const Object& entries);
Rows PathsOf(const geometry::Path& walk, const Object& word);

// A bound on the number of points in a path.
int64_t LongestPath(const geometry::Squares& squares);
int64_t LongestPath(const geometry::Triangles& triangles);
int64_t LongestPath(const geometry::Cubes& box);
int64_t LongestPath(const geometry::Tableau& tableau);
int64_t LongestPath(const geometry::Signs& matrix);
int64_t LongestPath(const geometry::Path& walk);

Rows ParticlesOf(const geometry::Squares& squares, const Object& tiling);
Rows ParticlesOf(const geometry::Triangles& triangles, const Object& tiling);
Rows ParticlesOf(const geometry::Cubes& box, const Object& parts);
Rows ParticlesOf(const geometry::Tableau& tableau, const Object& entries);
Rows ParticlesOf(const geometry::Signs& matrix, const Object& entries);

// How many particles there are beyond those that the object itself holds.
inline double FrozenParticles(const geometry::Cubes& box) {
  return 0.5 * box.a * box.a + 0.5 * box.b * box.b;
}
inline double FrozenParticles(const geometry::Tableau& tableau) {
  return (tableau.largest + 1.0) * (0.5 * tableau.largest + tableau.inner.size());
}
double FrozenParticles(const auto&) { return 0; }

// The cells (row, col), and the sides (n, j), on which the particles lie.
std::vector<GridPoint> ParticleCells(const Object& dominoes);
std::vector<GridPoint> ParticleSides(const Object& lozenges);

// A new geometry has neither view until it is given one.
template <class Kind>
concept HasPaths = requires(const Kind& kind, const Object& object) {
  PathsOf(kind, object);
};
template <class Kind>
concept HasParticles = requires(const Kind& kind, const Object& object) {
  ParticlesOf(kind, object);
};

}  // namespace birkhoff::views
