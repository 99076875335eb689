#include "src/render/scene.h"

#include <algorithm>
#include <cmath>

namespace birkhoff::render {

Colour Blend(Colour from, Colour to, double share) {
  Colour colour = 0;
  for (const int shift : {0, 8, 16}) {
    const double start = from >> shift & 255, end = to >> shift & 255;
    colour |= std::lround(start + share * (end - start)) << shift;
  }
  return colour;
}

Colour Tint(Colour colour, double share) {
  return Blend(colour, share < 0 ? 0 : kPaper, std::abs(share));
}

void Layer::AddPath(std::span<const Point> path) {
  points.insert(points.end(), path.begin(), path.end());
  ends.push_back(points.size());
}

void Layer::AddRectangle(Point corner, Point opposite) {
  AddPath({corner, {opposite.x, corner.y}, opposite, {corner.x, opposite.y}});
}

int Scene::pixels_across() const { return std::clamp(std::round(width * zoom), 1.0, 1e9); }
int Scene::pixels_down() const { return std::clamp(std::round(height * zoom), 1.0, 1e9); }

void Scene::Shift(Point by) {
  const auto shift = [by](Point& point) { point = {point.x + by.x, point.y + by.y}; };
  for (Layer& layer : layers) {
    for (Point& point : layer.points) shift(point);
    for (Disc& disc : layer.discs) shift(disc.centre);
  }
  for (Label& label : labels) shift(label.at);
}

void Scene::Widen(double least) {
  const double margin = std::ceil((least - width) / 2);
  if (margin <= 0) return;
  width += 2 * margin;
  Shift({margin, 0});
}

void Bounds::Add(Point point) {
  if (empty) low = high = point;
  empty = false;
  low = {std::min(low.x, point.x), std::min(low.y, point.y)};
  high = {std::max(high.x, point.x), std::max(high.y, point.y)};
}

Bounds BoundsOf(std::span<const Point> points) {
  Bounds bounds;
  for (const Point& point : points) bounds.Add(point);
  return bounds;
}

Scene Frame::EmptyScene() const {
  return {std::ceil(bounds.width() * scale + 2 * margin),
          std::ceil(bounds.height() * scale + 2 * margin)};
}

Frame FrameForCells(const Bounds& bounds) {
  const double extent = std::max({bounds.width(), bounds.height(), 1.0});
  const double least = std::clamp(std::floor(4096 / extent), 1.0, 3.0);
  return {bounds, std::clamp(std::round(1000 / extent), least, 48.0)};
}

Style TileStyle(Colour fill, Role role, double side) {
  if (side < 6) return {.fill = fill, .crisp = true, .role = role};
  return {.fill = fill, .stroke = kInk, .width = std::min(side / 20, 1.5), .role = role};
}

int CountCharacters(std::string_view text) {
  return std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xc0) != 0x80; });
}

}  // namespace birkhoff::render
