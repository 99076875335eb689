// The cells of a heat map, in the model's coordinates. `count` is the number of tiles or points.
#pragma once

#include <string>

#include "src/model/geometry.h"
#include "src/model/observables.h"
#include "src/render/scene.h"

namespace birkhoff::render {

// The tiles of one panel do not overlap. These two require a tile that has a place.
std::string PanelOf(const Geometry& shape, const Tile& tile);
void AddTile(const Geometry& shape, const Tile& tile, size_t count, Layer& layer);

void AddPoint(const Geometry& shape, GridPoint point, size_t count, Layer& layer);

}  // namespace birkhoff::render
