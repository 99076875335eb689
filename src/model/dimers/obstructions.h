// Why a graph has no perfect matching or d-factor.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "src/graph/plane_graph.h"
#include "src/model/dimers/face_heights.h"

namespace birkhoff {

// How to speak of a graph's vertices.
struct Vocabulary {
  std::string vertices;  // "cells", "triangles", "vertices"
  std::function<std::string(Vertex)> name;
};

// Unbalanced colours, or else a set of vertices that breaks Hall's condition, found by a maximum
// flow. Requires that there is no d-factor.
std::string WhyNoFactor(const FactorProblem& problem, const Vocabulary& words);

// For any graph: an odd component, or else the size of a maximum matching. Nothing if there is a
// perfect matching.
std::optional<std::string> WhyNoPerfectMatching(const PlaneGraph& graph, const Vocabulary& words);

}  // namespace birkhoff
