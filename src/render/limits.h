// The pictures that are refused. docs/gallery.md lists the sizes that are a LimitError.
#pragma once

#include "src/model/geometry.h"
#include "src/render/picture.h"

namespace birkhoff {

// Throws InputError where PictureFormatNamed gives nothing.
PictureFormat ParsePictureFormat(std::string_view name);

namespace render {

void CheckShapes(double shapes, PictureFormat format);
void CheckCellsAcross(double cells);
void CheckDiagram(const geometry::Diagram& diagram);
// For the scene of an object. The first is CheckRenderable, in a geometry of the caller's.
void CheckPicture(const Spec& spec, const Geometry& geometry, PictureFormat format,
                  const PictureOptions& options);
void RequireRoom(const Geometry& geometry, const Budget& budget);

}  // namespace render
}  // namespace birkhoff
