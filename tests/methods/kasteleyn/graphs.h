// Plane graphs with known answers, and their matchings by brute force.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

#include "src/graph/plane_graph.h"
#include "src/random/coins.h"

namespace birkhoff {

using Weights = std::vector<mpq_class>;

PlaneGraph FromEdges(Vertex vertices, std::vector<Edge> edges);

// The cells marked X, with rows ended by '/'.
PlaneGraph FromPicture(std::string_view picture);

PlaneGraph SquareGrid(int rows, int cols);
PlaneGraph TriangularGrid(int rows, int cols);
PlaneGraph Wheel(Vertex rim);
PlaneGraph Dodecahedron();
PlaneGraph Buckminsterfullerene();

// A triangulation grown by splitting random faces and flipping random edges, of which about
// `percent` of the edges are kept. Low percentages give bridges, cut vertices and components.
PlaneGraph RandomPlanar(Vertex vertices, int percent, WordStream& words);

// One of `values` for each edge.
Weights RandomWeights(const PlaneGraph& graph, const Weights& values, WordStream& words);

// Every perfect matching, with its weight.
std::map<Matching, mpq_class> BruteForce(const PlaneGraph& graph, const Weights& weights = {});
mpq_class Total(const std::map<Matching, mpq_class>& matchings);

bool IsPerfectMatching(const PlaneGraph& graph, const Matching& matching);

// 10^exponent.
mpq_class PowerOfTen(int exponent);

}  // namespace birkhoff
