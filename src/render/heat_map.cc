#include "src/render/heat_map.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <stdexcept>

#include "src/base/error.h"
#include "src/families/family.h"
#include "src/render/colour_bar.h"
#include "src/render/diagram.h"
#include "src/render/figure.h"
#include "src/render/heat_cells.h"
#include "src/render/limits.h"
#include "src/render/tilings.h"

namespace birkhoff {
namespace render {
namespace {

// Convex cells that do not overlap, in the model's coordinates.
struct Panel {
  Layer cells;
  std::vector<double> values;
};

using Marks = geometry::Diagram::Marks;
using Panels = std::map<std::string, Panel>;  // by title

Scene DrawPanels(Panels panels, const ColourBar& bar, const PictureOptions& options) {
  const Rotation rotation(options.rotate);
  Bounds bounds;
  for (auto& [title, panel] : panels) {
    for (Point& point : panel.cells.points) bounds.Add(point = rotation(point));
  }
  const int count = panels.size();
  const int columns = bounds.width() > 3 * bounds.height() ? 1
                      : count == 4                         ? 2
                                                           : std::clamp(count, 1, 3);
  const int rows = (count + columns - 1) / columns;
  const double extent = std::max({columns * bounds.width(), 1.4 * rows * bounds.height(), 1.0});
  const double scale = AlignLozenges(std::clamp(1050 / extent, std::min(2.0, 4000 / extent), 48.0));
  const Frame frame{bounds, scale};
  const Scene one = frame.EmptyScene();
  const double heading = count > 1 && options.labels ? 22 : 0;
  const double width = std::max(one.width, 130.0), height = one.height + heading;

  Scene scene{columns * width, rows * height};
  scene.meets_pixels = rotation.keeps_axes();
  for (int shade = 0; shade < ColourBar::kShades; ++shade) {
    // A thin stroke of the cell's own colour covers the seams that anti-aliasing would leave.
    const Colour colour = bar.ColourOf(shade);
    scene.AddLayer(scale < 6 ? Style{.fill = colour, .crisp = true} : Style{colour, colour});
  }
  int place = 0;
  for (const auto& [title, panel] : panels) {
    const int row = place / columns, column = place++ % columns;
    const Point origin = {column * width + std::floor((width - one.width) / 2),
                          row * height + heading};
    if (heading > 0)
      scene.labels.push_back({{(column + 0.5) * width, origin.y + 2}, title, 14, true});
    std::vector<Point> pixels;
    for (size_t i = 0; i < panel.values.size(); ++i) {
      pixels.clear();
      for (const Point& point : panel.cells.path(i)) {
        pixels.push_back({origin.x + frame(point).x, origin.y + frame(point).y});
      }
      scene.layers[bar.ShadeOf(panel.values[i])].AddPath(pixels);
    }
  }
  return scene;
}

// A tile is the edge or vertex of its number; but a lattice's tiles name some of its elements, and
// a variable shows the mean over its thresholds.
std::vector<double> ValuesOnGraph(Marks marks, const Graph& graph, std::span<const Tile> tiles,
                                  std::span<const double> values) {
  std::vector<double> placed(values.begin(), values.end());
  if (marks == Marks::kSomeVertices || marks == Marks::kValues) {
    std::map<std::string_view, std::pair<double, int64_t>> by_name;
    for (size_t i = 0; i < tiles.size(); ++i) {
      std::string_view name = tiles[i].name;
      if (marks == Marks::kValues) name = name.substr(0, name.rfind(geometry::kAtLeast));
      by_name[name].first += values[i];
      ++by_name[name].second;
    }
    placed.clear();
    for (const std::string& label : graph.labels) {
      const auto [sum, count] = by_name[label];
      placed.push_back(count > 0 ? sum / count : std::numeric_limits<double>::quiet_NaN());
    }
  }
  if (placed.size() != (marks == Marks::kEdges ? graph.edges.size() : graph.labels.size())) {
    throw InputError("the tiles of the heat map are not those of its graph");
  }
  return placed;
}

Scene DrawOnGraph(const Diagram& diagram, bool on_edges, std::span<const double> placed,
                  const ColourBar& bar, const PictureOptions& options, const Budget& budget) {
  Drawing drawing = Arrange(diagram, /*labels_inside=*/on_edges, options, budget);
  Scene& scene = drawing.scene;
  const double width = drawing.line_width;
  Layer& lines = scene.AddLayer({.stroke = kFaint, .width = on_edges ? 6 * width : width});
  for (const std::vector<Point>& line : drawing.lines) lines.AddPath(line);
  for (int shade = 0; shade < ColourBar::kShades; ++shade) {
    const Colour colour = bar.ColourOf(shade);
    scene.AddLayer(on_edges ? Style{.stroke = colour, .width = 5 * width}
                            : Style{colour, kInk, width / 2});
  }
  for (size_t i = 0; i < placed.size(); ++i) {
    Layer& layer = scene.layers[1 + bar.ShadeOf(placed[i])];
    on_edges ? layer.AddPath(drawing.lines[i]) : layer.discs.push_back(drawing.discs[i]);
  }
  scene.layers.push_back(std::move(drawing.backing));
  if (on_edges) scene.AddLayer({kPaper, kInk, width}).discs = drawing.discs;
  scene.labels = std::move(drawing.labels);
  return std::move(scene);
}

ColourBar Prepare(const Spec& spec, size_t places, std::span<const double> values, HeatScale scale,
                  PictureFormat format, const PictureOptions& options, const Budget& budget) {
  if (places != values.size())
    throw std::invalid_argument("a heat map needs one value for each place");
  CheckHeatMap(spec, places, format, options);
  budget.Require(16.0 * sizeof(Point) * places, "the heat map");
  if (!options.labels) scale.title.clear();
  return {std::move(scale), values, ParsePalette(options.palette).ramp};
}

std::string Finish(Scene scene, const ColourBar& bar, PictureFormat format,
                   const PictureOptions& options, const Budget& budget) {
  bar.AppendTo(scene);
  return Encode(std::move(scene), format, options, budget);
}

}  // namespace
}  // namespace render

std::vector<Tile> AllTiles(const Model& model) {
  std::vector<Tile> tiles;
  for (int32_t i = 0, count = model.TileCount(); i < count; ++i) {
    tiles.push_back(model.tiles()->TileAt(i));
  }
  return tiles;
}

void CheckHeatMap(const Spec& spec, size_t values, PictureFormat format,
                  const PictureOptions& options) {
  if (format == PictureFormat::kDot) throw InputError("a heat map is SVG, PNG or PDF, not DOT");
  render::CheckOptions(options, format, 2);
  const Geometry shape = GeometryOf(spec);
  if (const auto* diagram = std::get_if<geometry::Diagram>(&shape)) {
    return render::CheckDiagram(*diagram);
  }
  render::CheckShapes(values, format);
}

std::string HeatMap(const Spec& spec, std::span<const Tile> tiles, std::span<const double> values,
                    const HeatScale& scale, PictureFormat format, const Budget& budget,
                    const PictureOptions& options) {
  const render::ColourBar bar =
      render::Prepare(spec, tiles.size(), values, scale, format, options, budget);
  const Geometry shape = GeometryOf(spec);
  if (const auto* diagram = std::get_if<geometry::Diagram>(&shape)) {
    const render::Diagram drawn = render::DiagramOf(*diagram, budget);
    const std::vector<double> placed =
        render::ValuesOnGraph(diagram->marks, drawn.graph, tiles, values);
    const bool on_edges = diagram->marks == render::Marks::kEdges;
    return render::Finish(render::DrawOnGraph(drawn, on_edges, placed, bar, options, budget), bar,
                          format, options, budget);
  }
  render::Panels panels;
  for (size_t i = 0; i < tiles.size(); ++i) {
    if (!tiles[i].at) throw InputError("a tile of the heat map has no place");
    render::Panel& panel = panels[render::PanelOf(shape, tiles[i])];
    render::AddTile(shape, tiles[i], tiles.size(), panel.cells);
    panel.values.push_back(values[i]);
  }
  return render::Finish(render::DrawPanels(std::move(panels), bar, options), bar, format, options,
                        budget);
}

std::string HeatMap(const Spec& spec, std::span<const GridPoint> points,
                    std::span<const double> values, const HeatScale& scale, PictureFormat format,
                    const Budget& budget, const PictureOptions& options) {
  const render::ColourBar bar =
      render::Prepare(spec, points.size(), values, scale, format, options, budget);
  const Geometry shape = GeometryOf(spec);
  const auto* diagram = std::get_if<geometry::Diagram>(&shape);
  if (diagram != nullptr && diagram->marks == render::Marks::kValues) {
    render::Diagram drawn = render::DiagramOf(*diagram, budget);
    render::ShowValues(values, drawn);
    return render::Finish(
        render::DrawOnGraph(drawn, /*on_edges=*/false, values, bar, options, budget), bar, format,
        options, budget);
  }
  render::Panels panels;
  render::Panel& panel = panels[""];
  for (const GridPoint& point : points) render::AddPoint(shape, point, points.size(), panel.cells);
  panel.values.assign(values.begin(), values.end());
  return render::Finish(render::DrawPanels(std::move(panels), bar, options), bar, format, options,
                        budget);
}

}  // namespace birkhoff
