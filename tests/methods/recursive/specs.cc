#include "tests/methods/recursive/specs.h"

#include <gtest/gtest.h>

#include <utility>

#include "src/families/family.h"
#include "src/methods/recursive/recursion.h"

namespace birkhoff {

Spec OnVertices(std::string family, int vertices) {
  Spec spec{.family = std::move(family)};
  for (int v = 0; v < vertices; ++v) spec.graph.labels.push_back(std::to_string(v));
  return spec;
}

Spec OnGrid(std::string family, int rows, int cols) {
  Spec spec = OnVertices(std::move(family), rows * cols);
  for (int v = 0; v < rows * cols; ++v) {
    if (v % cols > 0) spec.graph.edges.push_back({v - 1, v});
    if (v >= cols) spec.graph.edges.push_back({v - cols, v});
  }
  return spec;
}

mpq_class TotalOf(const Model& model) {
  const LatticeView* view = model.lattice();
  if (view == nullptr) return 0;
  return view->bottom_weight * CountStates(view->lattice, view->weights, {});
}

void ExpectCounts(const std::function<Spec(int)>& spec_of, int first,
                  const std::vector<std::string>& counts) {
  int n = first;
  for (const std::string& count : counts) {
    EXPECT_EQ(TotalOf(*BuildModel(spec_of(n))).get_str(), count) << "n = " << n;
    ++n;
  }
}

}  // namespace birkhoff
