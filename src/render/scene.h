// What a picture shows, in pixels from its top left corner. The back ends know nothing else.
#pragma once

#include <cstdint>
#include <deque>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "src/base/budget.h"
#include "src/graph/plane_graph.h"
#include "src/render/picture.h"

namespace birkhoff::render {

using Colour = uint32_t;  // 0xRRGGBB

inline constexpr Colour kInk = 0x22262e, kPaper = 0xffffff, kFaint = 0xc3c8d0, kWash = 0xeef1f5;
inline constexpr Colour kBlue = 0x2f6db5, kRed = 0xcf3f36, kYellow = 0xf2c14e, kGreen = 0x4a9f62;

// The colour so far along the way from one to the other.
Colour Blend(Colour from, Colour to, double share);
// Towards white, or towards black if the share is negative.
Colour Tint(Colour colour, double share);

// Which of a palette's colours takes the place of a style's fill, or else of its stroke.
struct Role {
  int kind;
  double tint = 0;
};

struct Style {
  std::optional<Colour> fill, stroke;
  double width = 1;  // of the stroke
  // No anti-aliasing, so that shapes with a common side leave no seam.
  bool crisp = false;
  std::optional<Role> role;
};

struct Disc {
  Point centre;
  double radius;
};

// Shapes of one style. A path is closed if the style has a fill.
struct Layer {
  Style style;
  std::vector<Point> points;
  std::vector<size_t> ends;  // of each path in `points`
  std::vector<Disc> discs;

  void AddPath(std::span<const Point> path);
  void AddPath(std::initializer_list<Point> path) { AddPath({path.begin(), path.size()}); }
  void AddRectangle(Point corner, Point opposite);

  size_t paths() const { return ends.size(); }
  std::span<const Point> path(size_t i) const {
    return {points.data() + (i == 0 ? 0 : ends[i - 1]), points.data() + ends[i]};
  }
};

struct Label {
  Point at;  // on the baseline
  std::string text;
  double size = 13;
  bool centred = false;  // or else it starts at `at`
  Colour colour = kInk;
};

// Layers are painted in order on white, and then the labels.
struct Scene {
  double width = 0, height = 0;
  std::deque<Layer> layers;
  std::vector<Label> labels;
  double zoom = 1;           // the file's pixels to one of the scene's
  bool meets_pixels = true;  // whether crisp shapes of one kind all cover the file's pixels alike

  int pixels_across() const;
  int pixels_down() const;

  // The reference stays valid.
  Layer& AddLayer(const Style& style) { return layers.emplace_back(Layer{style}); }

  void Shift(Point by);
  // Adds equal margins at the sides, if the scene is narrower than this.
  void Widen(double least);
};

// The least rectangle around some points; a single point at the origin until one is added.
struct Bounds {
  Point low{0, 0}, high{0, 0};
  bool empty = true;

  void Add(Point point);
  double width() const { return high.x - low.x; }
  double height() const { return high.y - low.y; }
};

Bounds BoundsOf(std::span<const Point> points);

// Takes a model's own coordinates, in which y also grows downwards, to pixels.
struct Frame {
  Bounds bounds;
  double scale;  // pixels to a unit
  double margin = 12;

  Point operator()(Point p) const {
    return {margin + (p.x - bounds.low.x) * scale, margin + (p.y - bounds.low.y) * scale};
  }
  Scene EmptyScene() const;
};

// A frame for cells of side 1: a whole number of pixels each, and a picture of about a thousand
// pixels unless the cells would then be huge or invisible.
Frame FrameForCells(const Bounds& bounds);

// The style of tiles that lie side by side: outlined only if they are large enough to bear it.
Style TileStyle(Colour fill, Role role, double side);

// Of UTF-8 text.
int CountCharacters(std::string_view text);

// The bytes of a file.
std::string ToSvg(const Scene& scene, const Budget& budget);
std::string ToPng(const Scene& scene, const Budget& budget);
std::string ToPpm(const Scene& scene, const Budget& budget);
std::string ToPdf(const Scene& scene, const Budget& budget);

}  // namespace birkhoff::render
