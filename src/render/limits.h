// The sizes beyond which a picture is refused, with a LimitError. docs/gallery.md lists them.
#pragma once

#include "src/render/picture.h"

namespace birkhoff::render {

void CheckShapes(double shapes, PictureFormat format);
void CheckCellsAcross(double cells);
void CheckDiagram(const Spec& spec);

}  // namespace birkhoff::render
