#include "tests/support/specs.h"

#include <algorithm>
#include <ostream>
#include <sstream>

namespace birkhoff {
namespace {

std::vector<std::string> Split(const std::string& text, char separator) {
  std::vector<std::string> pieces;
  std::istringstream in(text);
  for (std::string piece; std::getline(in, piece, separator);) pieces.push_back(piece);
  return pieces;
}

template <class Values>
void Show(std::ostream& out, const char* name, const Values& values) {
  if (!values.empty()) out << "; " << name;
  for (const auto& value : values) out << ' ' << value;
}

}  // namespace

Region RegionOf(const std::string& picture) {
  Region region;
  const std::vector<std::string> lines = Split(picture, '/');
  region.rows = static_cast<int>(lines.size());
  for (const std::string& line : lines) region.cols = std::max<int>(region.cols, line.size());
  for (std::string line : lines) {
    line.resize(region.cols, '.');
    for (const char letter : line) {
      const size_t barred = std::string("AV<>").find(letter);
      const int bit = barred == std::string::npos ? 0 : Region::kUp << barred;
      region.cells.push_back(letter == '.' ? 0 : Region::kFree - bit);
    }
  }
  return region;
}

Graph GraphOf(const std::string& lines) {
  Graph graph;
  for (const std::string& line : Split(lines, '/')) {
    std::vector<Vertex> ends;
    for (const std::string& label : Split(line, ' ')) {
      ends.push_back(std::ranges::find(graph.labels, label) - graph.labels.begin());
      if (ends.back() == graph.vertices()) graph.labels.push_back(label);
    }
    if (ends.size() == 2) graph.edges.push_back({ends[0], ends[1]});
  }
  return graph;
}

Graph Unconnected(int vertices) {
  Graph graph;
  for (Vertex v = 0; v < vertices; ++v) graph.labels.push_back(std::to_string(v));
  return graph;
}

Graph GridGraph(int rows, int cols) {
  Graph graph = Unconnected(rows * cols);
  for (Vertex v = 0; v < graph.vertices(); ++v) {
    if (v % cols + 1 < cols) graph.edges.push_back({v, v + 1});
    if (v + cols < graph.vertices()) graph.edges.push_back({v, v + cols});
  }
  return graph;
}

std::vector<Triangle> Hexagon(int a, int b, int c) {
  std::vector<Triangle> triangles;
  for (int n = 0; n < a + c; ++n) {
    for (int j = 0; j < b + c; ++j) {
      for (const int type : {1, 2}) {
        if (c < n + j + type && n + j + type <= a + b + c) triangles.push_back({n, j, type});
      }
    }
  }
  return triangles;
}

std::ostream& operator<<(std::ostream& out, const Spec& spec) {
  out << spec.family;
  Show(out, "sizes", spec.sizes);
  Show(out, "labels", spec.graph.labels);
  for (const Edge& edge : spec.graph.edges) out << " (" << edge.u << ' ' << edge.v << ')';
  Show(out, "weights", spec.graph.weights);
  Show(out, "degrees", spec.degrees);
  for (size_t i = 0; i < spec.region.cells.size(); ++i) {
    out << (i % spec.region.cols == 0 ? "\n" : " ") << int{spec.region.cells[i]};
  }
  for (const Triangle& t : spec.triangles) out << " [" << t.n << ',' << t.j << ',' << t.type << ']';
  for (const auto& [lowest, highest] : spec.inequalities.bounds) {
    out << " [" << (lowest ? std::to_string(*lowest) : "") << ".."
        << (highest ? std::to_string(*highest) : "") << ']';
  }
  for (const auto [u, v, c] : spec.inequalities.differences) {
    out << "; h" << u << " <= h" << v << " + " << c;
  }
  if (spec.lower) out << "; lower " << *spec.lower;
  if (spec.upper) out << "; upper " << *spec.upper;
  if (spec.shape) Show(out, "shape", *spec.shape);
  if (spec.inner) Show(out, "inner", *spec.inner);
  if (spec.symmetry) out << "; symmetry " << *spec.symmetry;
  Show(out, "require", spec.require);
  Show(out, "forbid", spec.forbid);
  const Law& law = spec.law;
  if (law.q) out << "; q " << *law.q;
  if (law.fugacity) out << "; fugacity " << *law.fugacity;
  if (law.six_vertex) Show(out, "six-vertex", *law.six_vertex);
  if (law.x) out << "; x " << *law.x;
  if (law.rank) out << "; rank " << *law.rank;
  Show(out, "vertex weights", law.vertex_weights);
  if (law.periodic) {
    out << "; period " << law.periodic->rows << " x " << law.periodic->cols;
    Show(out, "horizontal", law.periodic->horizontal);
    Show(out, "vertical", law.periodic->vertical);
  }
  return out;
}

}  // namespace birkhoff
