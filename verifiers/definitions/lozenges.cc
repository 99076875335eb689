// A lozenge tiling: the triangles in pairs that share a side.
#include <array>

#include "verifiers/definitions/definition.h"
#include "verifiers/definitions/factors.h"

namespace birkhoff::definitions {

std::unique_ptr<Definition> Lozenges(const Spec& spec) {
  std::vector<int32_t> tuples;
  for (const Triangle& t : spec.triangles) tuples.insert(tuples.end(), {t.n, t.j, t.type});
  Items triangles(3, std::move(tuples));

  std::vector<Edge> lozenges;
  for (Vertex u = 0; u < triangles.size(); ++u) {
    const Triangle& t = spec.triangles[u];
    if (t.type != 1) continue;
    using Tuple = std::array<int32_t, 3>;
    for (const Tuple& other :
         {Tuple{t.n, t.j, 2}, Tuple{t.n, t.j - 1, 2}, Tuple{t.n - 1, t.j, 2}}) {
      if (const Vertex v = triangles.Find(other); v >= 0) lozenges.push_back({u, v});
    }
  }
  return std::make_unique<Factors>(std::move(triangles), std::move(lozenges),
                                   std::vector<int32_t>(), std::vector<mpq_class>());
}

}  // namespace birkhoff::definitions
