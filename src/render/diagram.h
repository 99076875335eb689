// Pictures of graphs and posets.
#pragma once

#include <string>
#include <vector>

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

// Whether the family's picture is a diagram. The next three functions require it.
bool IsDiagram(const Spec& spec);
// The number of vertices, found without building anything.
double CountVertices(const Spec& spec);
// With nothing marked. A vertex keeps its number; the last coordinate of `chains` runs fastest.
Diagram DiagramOf(const Spec& spec, const Budget& budget);
Diagram DiagramOf(const Spec& spec, const Object& object, const Budget& budget);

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
};

// Long labels go below their discs in any case.
Drawing Arrange(const Diagram& diagram, bool labels_inside, const Budget& budget);

Scene DrawDiagram(const Diagram& diagram, const Budget& budget);

// For Graphviz, which makes its own layout.
std::string ToDot(const Diagram& diagram);

}  // namespace birkhoff::render
