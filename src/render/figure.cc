#include "src/render/figure.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "src/base/error.h"
#include "src/formats/text/escape.h"
#include "src/formats/text/strings.h"

namespace birkhoff::render {
namespace {

constexpr int kLeastSize = 16, kGreatestSize = 16384;

// "#rrggbb" or "#rgb". The sign may be left out, since a shell takes it for a comment.
std::optional<Colour> ToColour(std::string_view word) {
  if (word.starts_with('#')) word.remove_prefix(1);
  if ((word.size() != 3 && word.size() != 6) ||
      word.find_first_not_of("0123456789abcdefABCDEF") != std::string_view::npos) {
    return std::nullopt;
  }
  std::string digits;
  for (const char digit : word) digits.append(6 / word.size(), digit);
  return std::stoul(digits, nullptr, 16);
}

void Resize(const PictureOptions& options, Scene& scene) {
  if (options.width == 0 && options.height == 0) return;
  const double across = options.width / scene.width, down = options.height / scene.height;
  scene.zoom = options.width == 0 ? down : options.height == 0 ? across : std::min(across, down);
  if (options.width > 0 && options.height > 0) {
    const double width = options.width / scene.zoom, height = options.height / scene.zoom;
    scene.Shift({std::floor((width - scene.width) / 2 + 1e-6),
                 std::floor((height - scene.height) / 2 + 1e-6)});
    scene.width = width;
    scene.height = height;
  }
  scene.meets_pixels &= scene.zoom == std::floor(scene.zoom);
  if (std::max(scene.pixels_across(), scene.pixels_down()) > kGreatestSize) {
    throw InputError(fmt::format("the picture would be {} by {} pixels, and a side has at most {}",
                                 scene.pixels_across(), scene.pixels_down(), kGreatestSize));
  }
}

}  // namespace

Palette ParsePalette(const std::string& text) {
  if (text.empty() || text == "default") return {};
  if (text == "grey" || text == "gray") {
    return {{0x404040, 0x9c9c9c, 0xe0e0e0, 0x6c6c6c}, {0x101010, 0xf0f0f0}};
  }
  // Four of Okabe and Ito's colours. The usual ramp serves as it is.
  if (text == "colourblind" || text == "colorblind") {
    return {{0x0072b2, 0xd55e00, 0xf0e442, 0x56b4e9}};
  }
  std::vector<Colour> colours;
  for (const std::string_view word : formats::Split(text, ",")) {
    const std::optional<Colour> colour = ToColour(formats::Trim(word));
    if (!colour) {
      throw InputError(fmt::format(
          "a palette is default, grey, colourblind or a list such as 2f6db5,cf3f36; {} is no "
          "colour in hexadecimal",
          Quoted(word)));
    }
    colours.push_back(*colour);
  }
  if (colours.empty()) throw InputError("the palette has no colours");
  return {colours, colours};
}

void CheckOptions(const PictureOptions& options, PictureFormat format, int colours) {
  if (format == PictureFormat::kDot && options != PictureOptions()) {
    throw InputError("DOT leaves the size, the palette, the rotation and the labels to Graphviz");
  }
  for (const int size : {options.width, options.height}) {
    if (size == 0 || (kLeastSize <= size && size <= kGreatestSize)) continue;
    throw InputError(
        fmt::format("a picture's size is from {} to {} pixels", kLeastSize, kGreatestSize));
  }
  if (!std::isfinite(options.rotate)) throw InputError("the rotation is no number of degrees");
  const int given = std::ssize(ParsePalette(options.palette).kinds);
  if (given > 0 && given < colours) {
    throw InputError(
        fmt::format("this picture needs {} colours, and the palette has {}", colours, given));
  }
}

void Recolour(const PictureOptions& options, Scene& scene) {
  const std::vector<Colour> colours = ParsePalette(options.palette).kinds;
  for (Layer& layer : scene.layers) {
    Style& style = layer.style;
    if (colours.empty() || !style.role) continue;
    (style.fill ? style.fill : style.stroke) = Tint(colours.at(style.role->kind), style.role->tint);
  }
}

Rotation::Rotation(double degrees) {
  const double radians = std::fmod(degrees, 360) * std::numbers::pi / 180;
  cos_ = std::cos(radians);
  sin_ = std::sin(radians);
  if (std::fmod(degrees, 90) != 0) return;
  cos_ = std::round(cos_);
  sin_ = std::round(sin_);
}

void Rotate(const PictureOptions& options, Scene& scene) {
  if (options.rotate == 0) return;
  const Rotation rotation(options.rotate);
  Bounds bounds;
  for (Layer& layer : scene.layers) {
    for (Point& point : layer.points) bounds.Add(point = rotation(point));
    for (auto& [centre, radius] : layer.discs) {
      centre = rotation(centre);
      bounds.Add({centre.x - radius, centre.y - radius});
      bounds.Add({centre.x + radius, centre.y + radius});
    }
  }
  for (Label& label : scene.labels) {
    const double drop = 0.36 * label.size;  // from the middle of a digit to the baseline
    label.at = rotation({label.at.x, label.at.y - drop});
    label.at.y += drop;
    bounds.Add(label.at);
  }
  const Frame frame{bounds, 1};
  const Scene fitted = frame.EmptyScene();
  scene.Shift(frame({0, 0}));
  scene.width = fitted.width;
  scene.height = fitted.height;
  scene.meets_pixels &= rotation.keeps_axes();
}

std::string Encode(Scene scene, PictureFormat format, const PictureOptions& options,
                   const Budget& budget) {
  Resize(options, scene);
  if (format == PictureFormat::kPng) return ToPng(scene, budget);
  if (format == PictureFormat::kPpm) return ToPpm(scene, budget);
  return format == PictureFormat::kPdf ? ToPdf(scene, budget) : ToSvg(scene, budget);
}

}  // namespace birkhoff::render
