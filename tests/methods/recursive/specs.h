// The recursion on the models' lattices.
#pragma once

#include <gmpxx.h>

#include <functional>
#include <string>
#include <vector>

#include "src/model/model.h"
#include "src/spec/spec.h"

namespace birkhoff {

// Specs with a graph: one without edges, and a grid.
Spec OnVertices(std::string family, int vertices);
Spec OnGrid(std::string family, int rows, int cols);

// The total weight of the objects, by recursion.
mpq_class TotalOf(const Model& model);

// Expects the counts of spec_of(first), spec_of(first + 1), and so on.
void ExpectCounts(const std::function<Spec(int)>& spec_of, int first,
                  const std::vector<std::string>& counts);

}  // namespace birkhoff
