// Pictures of tableaux, as cells or as lozenge tilings.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "src/model/geometry.h"
#include "src/model/observables.h"
#include "src/render/scene.h"
#include "src/render/tilings.h"

namespace birkhoff::render {

// The tiling, or else the cells. These are the darker the greater their entries, and show them if
// there is room.
Bounds BoundsOf(const geometry::Tableau& tableau);
Scene Draw(const geometry::Tableau& tableau, const Object& entries);

// For k from 0 to N, the partition of the inner shape and the entries up to k. It has a part for
// each row that those entries can reach.
std::vector<std::vector<int32_t>> PartitionsOf(const geometry::Tableau& tableau,
                                               const Object& entries);
// For each column and each such k, the diagonal of the column's first cell outside that partition.
std::vector<std::vector<int32_t>> ColumnPaths(const geometry::Tableau& tableau,
                                              const Object& entries);

// In the tiling, the partition of the entries up to k lies on line k from the top. This is the
// middle of its place d.
Point PlaceOnLine(double k, double d);
Lozenge LozengeOf(std::string_view kind, GridPoint at);

// With the particles of the two shapes, which stick out of the first and the last line.
std::vector<Lozenge> LozengesOf(const geometry::Tableau& tableau, const Object& entries);

}  // namespace birkhoff::render
