#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "verifiers/definitions/definition.h"
#include "verifiers/definitions/items.h"

namespace birkhoff::definitions {

// The sets of edges that meet each vertex a given number of times. A tiling is one: its tiles are
// pairs of cells, and each cell lies in one.
class Factors : public Definition {
 public:
  // No degrees mean 1 at every vertex, and no weights mean 1 on every edge.
  Factors(Items vertices, std::vector<Edge> edges, std::vector<int32_t> degrees,
          std::vector<mpq_class> weights);

  std::optional<std::string> WhyInvalid(const Object& object) const override;
  void Enumerate(Search& search) const override;
  mpq_class WeightOf(const Object& object) const override;
  std::vector<std::string> TilesOf(const Object& object) const override;

 private:
  // The number of the edge, or -1.
  int32_t EdgeBetween(Vertex u, Vertex v) const;
  std::vector<int32_t> EdgesBreadthFirst() const;

  Items vertices_;
  std::vector<Edge> edges_;  // u < v
  std::vector<std::vector<int32_t>> edges_at_;
  std::vector<int32_t> degrees_;
  std::vector<mpq_class> weights_;
};

}  // namespace birkhoff::definitions
