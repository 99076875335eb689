#pragma once

#include <span>
#include <vector>

#include "src/render/heat_map.h"
#include "src/render/scene.h"

namespace birkhoff::render {

// Takes values to a fixed number of shades, so that a scene needs only that many layers.
class ColourBar {
 public:
  // The last shade is for NaN.
  static constexpr int kShades = 130;

  // An empty `ramp` stands for the usual colours.
  ColourBar(HeatScale scale, std::span<const double> values, std::vector<Colour> ramp = {});

  int ShadeOf(double value) const;
  Colour ColourOf(int shade) const;

  // Enlarges the scene, and puts the bar below what is there.
  void AppendTo(Scene& scene) const;

 private:
  HeatScale scale_;
  std::vector<Colour> ramp_;
  double low_, high_;
};

}  // namespace birkhoff::render
