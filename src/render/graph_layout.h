// Straight-line drawings of a connected graph with at least one edge. diagram.h says why these are
// not left to Graphviz.
#pragma once

#include <array>
#include <cmath>
#include <vector>

#include "src/base/budget.h"
#include "src/graph/plane_graph.h"

namespace birkhoff::render {

// Distances in the plane imitate those in the graph, so a piece of a grid looks like one. Edges may
// cross. Pivot scaling (Brandes and Pich, 2006), and then stress majorisation.
std::vector<Point> DistanceDrawing(const Graph& graph, const Budget& budget);

// A triangulated disc that contains a plane graph, whose vertices keep their numbers.
struct Mesh {
  Vertex vertices;
  std::vector<std::array<Vertex, 3>> triangles;  // counterclockwise
  std::vector<Vertex> rim;                       // clockwise
};

// This and the next two require at least three vertices.
Mesh Triangulate(const PlaneGraph& graph);

// Keeps symmetries, and edges do not cross (Tutte, 1963). But deeply nested parts may shrink to
// less than a rounding error.
std::vector<Point> TutteDrawing(const PlaneGraph& graph, const Budget& budget);

// Lopsided, but on a grid of linear size, so edges never cross (Chrobak and Payne, 1995).
std::vector<Point> GridDrawing(const PlaneGraph& graph);

// Evens out a drawing without crossings, by moves of single vertices that make none. Edges shorten,
// and vertices keep about a unit from other edges. Does nothing to a large graph.
void Relax(const std::vector<Edge>& edges, const Budget& budget, std::vector<Point>& points);

// The least distance from a vertex to an edge that does not end at it, or `enough` if that is less.
// Zero if two edges cross.
double Clearance(const std::vector<Point>& points, const std::vector<Edge>& edges, double enough);

inline double Distance(Point a, Point b) {
  return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

}  // namespace birkhoff::render
