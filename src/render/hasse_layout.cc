// Sugiyama's scheme: one row a level, a bend where an edge passes a row, and each row sorted by
// the mean position of its neighbours. diagram.h says why this is not left to Graphviz.
#include <algorithm>
#include <cmath>

#include "src/model/diagrams.h"
#include "src/render/diagram.h"

namespace birkhoff::render {
namespace {

constexpr int kSweeps = 9;
constexpr int64_t kMostBends = 1 << 18;  // beyond which all edges are straight

// The elements, followed by the bends.
struct Rows {
  std::vector<int32_t> level;
  std::vector<std::vector<int32_t>> below, above;
  std::vector<std::vector<int32_t>> bends;  // by edge
};

Rows RowsOf(const Graph& covers) {
  Rows rows{PosetOf(covers).levels()};
  int64_t bends = 0;
  for (const Edge& edge : covers.edges) bends += rows.level[edge.v] - rows.level[edge.u] - 1;
  if (bends > kMostBends) bends = 0;
  rows.below.resize(covers.vertices() + bends);
  rows.above.resize(covers.vertices() + bends);
  for (const Edge& edge : covers.edges) {
    int32_t last = edge.u;
    const auto link = [&](int32_t next) {
      rows.above[last].push_back(next);
      rows.below[next].push_back(last);
      last = next;
    };
    rows.bends.emplace_back();
    while (bends > 0 && rows.level[last] + 1 < rows.level[edge.v]) {
      rows.level.push_back(rows.level[last] + 1);
      link(rows.level.size() - 1);
      rows.bends.back().push_back(last);
    }
    link(edge.v);
  }
  return rows;
}

// Moves the members of a row, which is sorted by x, as little as possible in the sense of least
// squares until they are a unit apart: adjacent blocks that overlap are pooled.
void Spread(const std::vector<int32_t>& row, std::vector<double>& x) {
  std::vector<std::pair<double, int>> blocks;  // the mean of x[row[i]] - i, and the size
  for (size_t i = 0; i < row.size(); ++i) {
    std::pair<double, int> block = {x[row[i]] - i, 1};
    for (; !blocks.empty() && blocks.back().first > block.first; blocks.pop_back()) {
      const auto [mean, size] = blocks.back();
      block = {(mean * size + block.first * block.second) / (size + block.second),
               size + block.second};
    }
    blocks.push_back(block);
  }
  size_t i = 0;
  for (const auto& [mean, size] : blocks) {
    for (int k = 0; k < size; ++k, ++i) x[row[i]] = mean + i;
  }
}

}  // namespace

Layout HasseLayout(const Graph& covers, const Budget& budget) {
  const Rows graph = RowsOf(covers);
  std::vector<std::vector<int32_t>> rows;
  for (size_t v = 0; v < graph.level.size(); ++v) {
    rows.resize(std::max<size_t>(rows.size(), graph.level[v] + 1));
    rows[graph.level[v]].push_back(v);
  }
  std::vector<double> x(graph.level.size(), 0);
  size_t widest = 1;
  for (const std::vector<int32_t>& row : rows) {
    Spread(row, x);
    widest = std::max(widest, row.size());
  }
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    const bool upwards = sweep % 2 == 0;
    for (size_t i = 0; i < rows.size(); ++i) {
      budget.Check();
      std::vector<int32_t>& row = rows[upwards ? i : rows.size() - 1 - i];
      for (const int32_t v : row) {
        const std::vector<int32_t>& neighbours = upwards ? graph.below[v] : graph.above[v];
        if (!neighbours.empty()) x[v] = 0;
        for (const int32_t u : neighbours) x[v] += x[u] / neighbours.size();
      }
      std::stable_sort(row.begin(), row.end(), [&](int32_t u, int32_t v) { return x[u] < x[v]; });
      Spread(row, x);
    }
  }

  // Wide diagrams get taller rows, so that their edges stay apart.
  const double rise = std::max(1.0, 0.5 * widest / std::max<size_t>(rows.size(), 1));
  const auto point = [&](int32_t v) { return Point{x[v], -rise * graph.level[v]}; };
  Layout layout;
  for (Vertex v = 0; v < covers.vertices(); ++v) layout.points.push_back(point(v));
  for (const std::vector<int32_t>& bends : graph.bends) {
    layout.bends.emplace_back();
    for (const int32_t bend : bends) layout.bends.back().push_back(point(bend));
  }
  return layout;
}

}  // namespace birkhoff::render
