// What PictureOptions do to a scene, on its way to a file.
#pragma once

#include <string>
#include <vector>

#include "src/render/scene.h"

namespace birkhoff::render {

struct Palette {
  std::vector<Colour> kinds;  // by Role::kind
  std::vector<Colour> ramp;   // of a heat map, from low to high
};

// A list is empty where the picture keeps its own colours. Throws InputError.
Palette ParsePalette(const std::string& text);

// Throws InputError unless the options suit a picture of so many colours in this format.
void CheckOptions(const PictureOptions& options, PictureFormat format, int colours);

// Gives each layer that has a role its colour of the palette.
void Recolour(const PictureOptions& options, Scene& scene);

// Counterclockwise as it is seen, about the origin. Quarter turns are exact.
class Rotation {
 public:
  explicit Rotation(double degrees);

  Point operator()(Point p) const { return {cos_ * p.x + sin_ * p.y, cos_ * p.y - sin_ * p.x}; }
  bool keeps_axes() const { return cos_ == 0 || sin_ == 0; }

 private:
  double cos_, sin_;
};

// Turns the shapes, and fits the scene round them again. Labels stay level.
void Rotate(const PictureOptions& options, Scene& scene);

// The bytes of the file, at the size that the options ask for. Not for DOT.
std::string Encode(Scene scene, PictureFormat format, const PictureOptions& options,
                   const Budget& budget);

}  // namespace birkhoff::render
