#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/chrobak_payne_drawing.hpp>
#include <boost/graph/planar_canonical_ordering.hpp>
#include <map>

#include "src/render/graph_layout.h"

namespace birkhoff::render {

std::vector<Point> GridDrawing(const PlaneGraph& graph) {
  // Boost wants a triangulated sphere, so the rim is joined to one more vertex.
  Mesh mesh = Triangulate(graph);
  for (size_t i = 0; i < mesh.rim.size(); ++i) {
    mesh.triangles.push_back({mesh.rim[i], mesh.rim[(i + 1) % mesh.rim.size()], mesh.vertices});
  }
  const Vertex vertices = mesh.vertices + 1;

  using Sphere = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS>;
  Sphere sphere(vertices);
  std::vector<std::map<Vertex, Vertex>> next_round(vertices);
  std::map<Edge, Sphere::edge_descriptor> edges;
  for (const std::array<Vertex, 3>& triangle : mesh.triangles) {
    for (int i = 0; i < 3; ++i) {
      const Vertex u = triangle[i], v = triangle[(i + 1) % 3];
      next_round[u][v] = triangle[(i + 2) % 3];
      if (u < v) edges[{u, v}] = edges[{v, u}] = add_edge(u, v, sphere).first;
    }
  }
  std::vector<std::vector<Sphere::edge_descriptor>> embedding(vertices);
  for (Vertex u = 0; u < vertices; ++u) {
    for (Vertex v = next_round[u].begin()->first; embedding[u].size() < next_round[u].size();
         v = next_round[u][v]) {
      embedding[u].push_back(edges[{u, v}]);
    }
  }

  struct GridPoint {
    size_t x, y;
  };
  const auto rotations =
      boost::make_iterator_property_map(embedding.begin(), get(boost::vertex_index, sphere));
  std::vector<size_t> order;
  std::vector<GridPoint> grid(vertices);
  boost::planar_canonical_ordering(sphere, rotations, std::back_inserter(order));
  boost::chrobak_payne_straight_line_drawing(sphere, rotations, order.begin(), order.end(),
                                             grid.data());
  std::vector<Point> points;
  for (Vertex v = 0; v < graph.vertices(); ++v)
    points.push_back({1.0 * grid[v].x, -1.7 * grid[v].y});
  return points;
}

}  // namespace birkhoff::render
