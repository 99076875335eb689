// Tables of numbers that go with a graph or a grid. A weight that is zero, negative or malformed,
// and a label that is repeated or unknown, throws InputError, naming it.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <vector>

#include "src/formats/text/file.h"
#include "src/formats/text/notes.h"
#include "src/graph/graph.h"
#include "src/spec/spec.h"

namespace birkhoff {

// Lines `label weight`, or JSON. The result is by vertex; those not listed weigh 1.
std::vector<mpq_class> ParseVertexWeights(const File& file, const Graph& graph, Notes& notes);

// Lines `label label weight`, or JSON. The result is by edge; those not listed weigh 1.
std::vector<mpq_class> ParseEdgeWeights(const File& file, const Graph& graph, Notes& notes);

// Lines `label degree`, or JSON. The result is by vertex; those not listed have degree 1.
std::vector<int32_t> ParseDegrees(const File& file, const Graph& graph, Notes& notes);

// Two tables of one size, headed `horizontal` and `vertical`, or JSON with those keys.
PeriodicWeights ParsePeriodicWeights(const File& file, Notes& notes);

}  // namespace birkhoff
