// Pictures of paths and particles, on a pale picture of their object.
#pragma once

#include "src/model/geometry.h"
#include "src/render/scene.h"
#include "src/views/view.h"

namespace birkhoff::views {

// Requires a geometry that has the view, which is not kHeights. Obeys the options' palette.
render::Scene DrawOverlay(const Geometry& geometry, View view, const Object& object,
                          const PictureOptions& options);

}  // namespace birkhoff::views
