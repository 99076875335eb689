#include "src/render/scene.h"

#include <algorithm>
#include <cmath>

namespace birkhoff::render {

void Layer::AddPath(std::span<const Point> path) {
  points.insert(points.end(), path.begin(), path.end());
  ends.push_back(points.size());
}

void Layer::AddRectangle(Point corner, Point opposite) {
  AddPath({corner, {opposite.x, corner.y}, opposite, {corner.x, opposite.y}});
}

void Scene::Widen(double least) {
  const double margin = std::ceil((least - width) / 2);
  if (margin <= 0) return;
  width += 2 * margin;
  for (Layer& layer : layers) {
    for (Point& point : layer.points) point.x += margin;
    for (Disc& disc : layer.discs) disc.centre.x += margin;
  }
  for (Label& label : labels) label.at.x += margin;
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

Style TileStyle(Colour fill, double side) {
  if (side < 6) return {.fill = fill, .crisp = true};
  return {.fill = fill, .stroke = kInk, .width = std::min(side / 20, 1.5)};
}

int CountCharacters(std::string_view text) {
  return std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xc0) != 0x80; });
}

std::string Encode(const Scene& scene, PictureFormat format, const Budget& budget) {
  return format == PictureFormat::kPng ? ToPng(scene, budget) : ToSvg(scene, budget);
}

}  // namespace birkhoff::render
