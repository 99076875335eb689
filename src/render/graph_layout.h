// Straight-line drawings of a connected graph with at least one edge.
#pragma once

#include <vector>

#include "src/base/budget.h"
#include "src/graph/plane_graph.h"

namespace birkhoff::render {

// Distances in the plane imitate those in the graph, so a piece of a grid looks like one. Edges may
// cross. Pivot scaling (Brandes and Pich, 2006), and then stress majorisation on a small graph.
std::vector<Point> DistanceDrawing(const Graph& graph, const Budget& budget);

// Edges do not cross (Tutte, 1963). Requires at least three vertices.
std::vector<Point> TutteDrawing(const PlaneGraph& graph, const Budget& budget);

// The least distance from a vertex to an edge that does not end at it, or `enough` if that is less.
// Zero if two edges cross.
double Clearance(const std::vector<Point>& points, const std::vector<Edge>& edges, double enough);

}  // namespace birkhoff::render
