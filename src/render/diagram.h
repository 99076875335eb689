// Pictures of graphs and posets.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "src/model/geometry.h"
#include "src/render/scene.h"

namespace birkhoff::render {

// A graph or a Hasse diagram, with an object marked in it.
struct Diagram {
  Graph graph;
  bool hasse = false;  // the edges are then the covers, from the lower element
  std::vector<bool> marked_vertices, marked_edges;
};

// Where the parts of a diagram lie. Neighbours are about one unit apart.
struct Layout {
  std::vector<Point> points;              // by vertex
  std::vector<std::vector<Point>> bends;  // by edge, from u to v; may be empty if all are straight
};

// With nothing marked, and with an object.
Diagram DiagramOf(const geometry::Diagram& shape, const Budget& budget);
Diagram DiagramOf(const geometry::Diagram& shape, const Object& object, const Budget& budget);

// Makes each label "a = 3", shortening the name rather than the value.
void ShowValues(std::span<const double> values, Diagram& diagram);

// Graphviz would not do for the next two. Birkhoff links only its parser; the layouts are plug-ins
// that are not safe for threads, cannot be interrupted, and give other pictures in each version.
// None of them keeps a planar graph free of crossings, without which a matching cannot be read, and
// `dot` does not keep an element in the row of its level. For its layouts, write DOT.

// Each element lies above those that it covers, and few edges cross.
Layout HasseLayout(const Graph& covers, const Budget& budget);

// Straight edges, which do not cross if the graph is planar.
Layout GraphLayout(const Graph& graph, const Budget& budget);

// A diagram in pixels, ready to be painted in any colours.
struct Drawing {
  Scene scene;                            // empty, but of the right size
  std::vector<Disc> discs;                // by vertex
  std::vector<std::vector<Point>> lines;  // by edge
  std::vector<Label> labels;              // by vertex; none if there is no room for them
  double line_width;
  Layer backing;  // paper behind the labels that lie outside their discs, to go over the lines
};

// Long labels go below their discs in any case. Obeys the options' rotation and labels.
Drawing Arrange(const Diagram& diagram, bool labels_inside, const PictureOptions& options,
                const Budget& budget);

Scene DrawDiagram(const Diagram& diagram, const PictureOptions& options, const Budget& budget);

// For Graphviz, which makes its own layout.
std::string ToDot(const Diagram& diagram);

}  // namespace birkhoff::render
