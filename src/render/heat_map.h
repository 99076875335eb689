// A number for each tile or each height, as colours on the model's own geometry, with a colour bar.
//
//   HeatMap(model.spec(), AllTiles(model), residuals, {.title = "z-score", .diverging = true},
//           PictureFormat::kSvg);
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "src/base/budget.h"
#include "src/model/model.h"
#include "src/render/picture.h"

namespace birkhoff {

struct HeatScale {
  std::string title;
  // Blue below zero, white at zero and red above, instead of dark to light.
  bool diverging = false;
  // The bar then runs from 0, or from -limit if it diverges, to `limit`, and a value beyond takes
  // the end's colour. Otherwise the bar just holds the finite values.
  std::optional<double> limit;
};

std::vector<Tile> AllTiles(const Model& model);

// Throws as CheckRenderable does, for a heat map of so many tiles or heights. DOT is refused.
void CheckHeatMap(const Spec& spec, size_t values, PictureFormat format,
                  const PictureOptions& options = {});

// The bytes of a picture's file. There is one value for each tile or point; NaN is drawn grey.
// Tiles that could overlap go to separate panels. Only the spec's family, sizes and graph are used.
// Without labels, only the numbers of the colour bar stay.
std::string HeatMap(const Spec& spec, std::span<const Tile> tiles, std::span<const double> values,
                    const HeatScale& scale, PictureFormat format, const Budget& budget = {},
                    const PictureOptions& options = {});
std::string HeatMap(const Spec& spec, std::span<const GridPoint> points,
                    std::span<const double> values, const HeatScale& scale, PictureFormat format,
                    const Budget& budget = {}, const PictureOptions& options = {});

}  // namespace birkhoff
