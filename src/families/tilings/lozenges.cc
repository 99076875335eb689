// Lozenge tilings of a set of triangles. The point (n, j) lies at (n + j / 2, j sqrt(3) / 2). The
// triangle (n, j, 1) points up from the side between (n, j) and (n + 1, j), and is black.
#include <algorithm>

#include "src/base/watch.h"
#include "src/families/family.h"
#include "src/families/tilings/tiling_model.h"

namespace birkhoff {
namespace {

class Lozenges final : public TilingModel {
 public:
  explicit Lozenges(Spec spec) : TilingModel(std::move(spec), Stencil::kLozenge) {}

  std::vector<Fact> Describe() const override {
    return Facts(
        "lozenge tilings of a set of triangles",
        "the number of flips above the lowest tiling; type 1 is black, and round the point "
        "(n, j) the three lozenges that pair [n,j,1] with [n-1,j,2] are the higher");
  }

  double LatticeBytes() const override { return 250.0 * spec().triangles.size(); }

  Tile TileAt(int32_t edge) const override {
    const Dart d = problem().forward(edge);
    const Triangle &up = spec().triangles[graph().tail(d)],
                   &down = spec().triangles[graph().head(d)];
    const std::string_view kind = down.n < up.n ? "n-1,j" : down.j < up.j ? "n,j-1" : "n,j";
    return {NameOfEdge(edge), kind, GridPoint{up.n, up.j}};
  }

 private:
  Corners CornersOf(std::span<const int32_t> cell) const override {
    const int32_t n = cell[0], j = cell[1];
    if (cell[2] == 1) return {{{n, j}, {n + 1, j}, {n, j + 1}}};
    return {{{n + 1, j}, {n + 1, j + 1}, {n, j + 1}}};
  }

  Board BuildBoard() const override {
    const std::vector<Triangle>& triangles = spec().triangles;
    std::vector<int32_t> items;
    std::vector<uint8_t> black;
    std::vector<Point> points;
    std::vector<Edge> edges;
    for (Vertex u = 0; u < std::ssize(triangles); ++u) {
      Watch::Tick();
      const Triangle& t = triangles[u];
      items.insert(items.end(), {t.n, t.j, t.type});
      black.push_back(t.type == 1);
      const double n = t.n + t.type / 3.0, j = t.j + t.type / 3.0;
      points.push_back({n + j / 2, j * kHalfRootThree});
      const auto join = [&](const Triangle& later) {
        const auto found = std::lower_bound(triangles.begin() + u, triangles.end(), later);
        if (found == triangles.end() || *found != later) return;
        edges.push_back({u, static_cast<Vertex>(found - triangles.begin())});
      };
      if (t.type == 1) {
        join({t.n, t.j, 2});
      } else {
        join({t.n, t.j + 1, 1});
        join({t.n + 1, t.j, 1});
      }
    }
    return {{PlaneGraph::FromDrawing(std::move(points), std::move(edges))},
            std::move(items),
            std::move(black)};
  }
};

}  // namespace

Family LozengesFamily() {
  return {
      .name = "lozenges",
      .objects = "lozenge tilings of a set of triangles",
      .fields = kTriangles,
      .build = Build<Lozenges>,
      .geometry = [](const Spec& spec) -> Geometry { return geometry::Triangles{spec.triangles}; }};
}

}  // namespace birkhoff
