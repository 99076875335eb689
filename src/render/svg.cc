#include <fmt/format.h>

#include <cmath>
#include <cstdlib>

#include "src/formats/text/escape.h"
#include "src/render/scene.h"

namespace birkhoff::render {
namespace {

// XML parsers refuse attributes of many megabytes.
constexpr size_t kPointsInAnElement = 4096;

// Coordinates are whole hundredths of a pixel, so relative moves add up exactly.
int64_t Hundredths(double x) { return std::llround(x * 100); }

std::string Decimal(int64_t hundredths) {
  std::string text = (hundredths < 0 ? "-" : "") + std::to_string(std::abs(hundredths) / 100);
  if (const int fraction = std::abs(hundredths) % 100; fraction != 0) {
    text += {'.', static_cast<char>('0' + fraction / 10)};
    if (fraction % 10 != 0) text += static_cast<char>('0' + fraction % 10);
  }
  return text;
}

std::string Number(double x) { return Decimal(Hundredths(x)); }

std::string Paint(std::optional<Colour> colour) {
  return colour ? fmt::format("#{:06x}", *colour) : "none";
}

void AppendPath(std::span<const Point> path, bool closed, std::string& out) {
  int64_t x = 0, y = 0;
  for (size_t i = 0; i < path.size(); ++i) {
    const int64_t next_x = Hundredths(path[i].x), next_y = Hundredths(path[i].y);
    out += i == 0 ? 'M' : i == 1 ? 'l' : ' ';
    out += Decimal(next_x - x) + ' ' + Decimal(next_y - y);
    x = next_x;
    y = next_y;
  }
  if (closed) out += 'z';
}

void AppendLayer(const Layer& layer, const Budget& budget, std::string& out) {
  if (layer.paths() == 0 && layer.discs.empty()) return;
  const Style& style = layer.style;
  out += fmt::format(R"(<g fill="{}")", Paint(style.fill));
  if (style.stroke) {
    out +=
        fmt::format(R"( stroke="{}" stroke-width="{}")", Paint(style.stroke), Number(style.width));
  }
  out += style.crisp ? " shape-rendering=\"crispEdges\">\n" : ">\n";
  for (size_t i = 0; i < layer.paths();) {
    budget.Check();
    out += "<path d=\"";
    for (size_t points = 0; i < layer.paths() && points < kPointsInAnElement; ++i) {
      AppendPath(layer.path(i), style.fill.has_value(), out);
      points += layer.path(i).size();
    }
    out += "\"/>\n";
  }
  for (const Disc& disc : layer.discs) {
    out += fmt::format("<circle cx=\"{}\" cy=\"{}\" r=\"{}\"/>\n", Number(disc.centre.x),
                       Number(disc.centre.y), Number(disc.radius));
  }
  out += "</g>\n";
}

}  // namespace

std::string ToSvg(const Scene& scene, const Budget& budget) {
  std::string out = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{3}" height="{4}" viewBox="0 0 {0} {1}" )"
      R"(stroke-linejoin="round" stroke-linecap="round" font-family="sans-serif">)"
      "\n<rect width=\"{0}\" height=\"{1}\" fill=\"{2}\"/>\n",
      Number(scene.width), Number(scene.height), Paint(kPaper), scene.pixels_across(),
      scene.pixels_down());
  for (const Layer& layer : scene.layers) AppendLayer(layer, budget, out);
  for (const Label& label : scene.labels) {
    out +=
        fmt::format("<text x=\"{}\" y=\"{}\" font-size=\"{}\" fill=\"{}\"{}>{}</text>\n",
                    Number(label.at.x), Number(label.at.y), Number(label.size), Paint(label.colour),
                    label.centred ? R"( text-anchor="middle")" : "", EscapeXml(label.text));
  }
  return out + "</svg>\n";
}

}  // namespace birkhoff::render
