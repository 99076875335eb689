#include "src/render/diagram.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "src/formats/text/escape.h"
#include "src/render/figure.h"

namespace birkhoff::render {
namespace {

constexpr double kWidest = 3000;  // of a picture with labels, in pixels

// One line of at most so many characters.
std::string Shortened(const std::string& label, int most = 20) {
  std::string text;
  for (const char c : label) {
    if ((c & 0xc0) != 0x80 && CountCharacters(text) == most - 1 && CountCharacters(label) > most) {
      return text + "\u2026";
    }
    text += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
  }
  return text;
}

// The least scale at which no two boxes of this size, round the points, overlap.
double ScaleToPart(const std::vector<Point>& points, double width, double height) {
  double nearest = 1;
  for (size_t u = 0; u < points.size(); ++u) {
    for (size_t v = 0; v < u; ++v) {
      nearest = std::min(nearest, std::max(std::abs(points[u].x - points[v].x) / width,
                                           std::abs(points[u].y - points[v].y) / height));
    }
  }
  return 1 / std::max(nearest, 1e-9);
}

}  // namespace

Diagram DiagramOf(const geometry::Diagram& shape, const Budget& budget) {
  Diagram diagram{shape.graph(budget), shape.hasse};
  diagram.marked_vertices.resize(diagram.graph.vertices());
  diagram.marked_edges.resize(diagram.graph.edges.size());
  return diagram;
}

void ShowValues(std::span<const double> values, Diagram& diagram) {
  for (size_t v = 0; v < values.size(); ++v) {
    const int digits = std::abs(values[v]) >= 1000 ? 9 : 3;
    const std::string value = fmt::format(" = {:.{}g}", std::round(values[v] * 100) / 100, digits);
    std::string& label = diagram.graph.labels[v];
    label = Shortened(label, std::max<int>(20 - value.size(), 2)) + value;
  }
}

Diagram DiagramOf(const geometry::Diagram& shape, const Object& object, const Budget& budget) {
  Diagram diagram = DiagramOf(shape, budget);
  if (shape.marks == geometry::Diagram::Marks::kValues) {
    for (size_t v = 0; v < object.size(); ++v) {
      diagram.graph.labels[v] += fmt::format(" = {}", object[v]);
    }
    return diagram;
  }
  const std::vector<Edge>& edges = diagram.graph.edges;
  if (shape.marks == geometry::Diagram::Marks::kEdges) {
    std::vector<Edge> pairs;
    for (size_t i = 0; i < object.size(); i += 2) pairs.push_back({object[i], object[i + 1]});
    for (size_t e = 0; e < edges.size(); ++e) {
      const Edge pair{std::min(edges[e].u, edges[e].v), std::max(edges[e].u, edges[e].v)};
      diagram.marked_edges[e] = std::binary_search(pairs.begin(), pairs.end(), pair);
    }
    return diagram;
  }
  for (size_t i = 0; i < object.size();) {
    Vertex v = object[i++];
    for (size_t k = 1; k < shape.radices.size(); ++k) {
      v = v * shape.radices[k] + object[i++];
    }
    diagram.marked_vertices[v] = true;
  }
  for (size_t e = 0; e < edges.size(); ++e) {
    diagram.marked_edges[e] =
        diagram.marked_vertices[edges[e].u] && diagram.marked_vertices[edges[e].v];
  }
  return diagram;
}

Drawing Arrange(const Diagram& diagram, bool labels_inside, const PictureOptions& options,
                const Budget& budget) {
  const Graph& graph = diagram.graph;
  Layout layout = diagram.hasse ? HasseLayout(graph, budget) : GraphLayout(graph, budget);
  const Rotation rotation(options.rotate);
  Bounds bounds;
  for (Point& point : layout.points) bounds.Add(point = rotation(point));
  for (std::vector<Point>& bends : layout.bends) {
    for (Point& bend : bends) bounds.Add(bend = rotation(bend));
  }
  const double extent = std::max({bounds.width(), bounds.height(), 1.0});

  // Short labels go inside the discs, and long ones below them, with the vertices further apart.
  int longest = 0;
  for (const std::string& label : graph.labels) {
    longest = std::max(longest, CountCharacters(Shortened(label)));
  }
  const bool inside = labels_inside && longest <= 3;
  const double room = inside ? 64 : std::max(64.0, 8.0 * longest);
  const bool labelled = options.labels && graph.vertices() <= 300 && extent * room <= kWidest;
  // A drawing without crossings may have some vertices much closer than a unit.
  const double scale =
      labelled ? std::max(room, std::min(ScaleToPart(layout.points,
                                                     inside ? 42 : 8.0 * std::max(longest, 4), 42),
                                         kWidest / extent))
               : std::min(40.0, std::max(1000.0, std::min(12 * extent, 4000.0)) / extent);
  const double radius = !labelled ? std::max(scale / 5, 0.8) : inside ? 14 : labels_inside ? 7 : 12;
  const Frame frame{bounds, scale, labelled && !inside ? room / 2 + 8 : radius + 12};

  Drawing drawing{.scene = frame.EmptyScene(), .line_width = std::clamp(scale / 30, 0.4, 1.5)};
  drawing.backing.style = {.stroke = kPaper, .width = 13};
  for (Vertex v = 0; v < graph.vertices(); ++v) {
    const Point centre = frame(layout.points[v]);
    drawing.discs.push_back({centre, radius});
    if (!labelled) continue;
    drawing.labels.push_back({.at = {centre.x, centre.y + (inside ? 4.3 : radius + 14)},
                              .text = Shortened(graph.labels[v]),
                              .size = 12,
                              .centred = true});
    if (inside) continue;
    const double half = 3.0 * CountCharacters(drawing.labels.back().text),
                 y = centre.y + radius + 10;
    drawing.backing.AddPath({{centre.x - half, y}, {centre.x + half, y}});
  }
  for (size_t e = 0; e < graph.edges.size(); ++e) {
    std::vector<Point>& line =
        drawing.lines.emplace_back(1, drawing.discs[graph.edges[e].u].centre);
    if (!layout.bends.empty()) {
      for (const Point& bend : layout.bends[e]) line.push_back(frame(bend));
    }
    line.push_back(drawing.discs[graph.edges[e].v].centre);
  }
  return drawing;
}

Scene DrawDiagram(const Diagram& diagram, const PictureOptions& options, const Budget& budget) {
  Drawing drawing = Arrange(diagram, /*labels_inside=*/true, options, budget);
  Scene& scene = drawing.scene;
  const double width = drawing.line_width;
  Layer& plain_lines = scene.AddLayer({.stroke = 0xaab1bc, .width = width});
  Layer& marked_lines = scene.AddLayer(
      {.stroke = kBlue, .width = (diagram.hasse ? 1.5 : 5) * width, .role = Role{0}});
  scene.layers.push_back(std::move(drawing.backing));
  Layer& plain_discs = scene.AddLayer({.fill = kPaper, .stroke = kInk, .width = width});
  Layer& marked_discs =
      scene.AddLayer({.fill = 0x86b4e6, .stroke = kInk, .width = width, .role = Role{0, 0.5}});
  for (size_t e = 0; e < drawing.lines.size(); ++e) {
    (diagram.marked_edges[e] ? marked_lines : plain_lines).AddPath(drawing.lines[e]);
  }
  for (size_t v = 0; v < drawing.discs.size(); ++v) {
    (diagram.marked_vertices[v] ? marked_discs : plain_discs).discs.push_back(drawing.discs[v]);
  }
  scene.labels = std::move(drawing.labels);
  return std::move(scene);
}

std::string ToDot(const Diagram& diagram) {
  const Graph& graph = diagram.graph;
  std::string out = diagram.hasse ? "digraph {\n  rankdir=BT;\n  edge [dir=none];\n" : "graph {\n";
  for (Vertex v = 0; v < graph.vertices(); ++v) {
    out += fmt::format("  {} [label={}{}];\n", v, DotString(graph.labels[v]),
                       diagram.marked_vertices[v] ? R"(, style=filled, fillcolor="#86b4e6")" : "");
  }
  for (size_t e = 0; e < graph.edges.size(); ++e) {
    out += fmt::format("  {} {} {}{};\n", graph.edges[e].u, diagram.hasse ? "->" : "--",
                       graph.edges[e].v,
                       diagram.marked_edges[e] ? R"( [color="#2f6db5", penwidth=3])" : "");
  }
  return out + "}\n";
}

}  // namespace birkhoff::render
