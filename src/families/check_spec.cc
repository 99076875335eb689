#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "src/base/error.h"
#include "src/families/family.h"
#include "src/model/lattice_model.h"
#include "src/model/six_vertex.h"

namespace birkhoff {
namespace {

// Keeps sums and differences of coordinates within 32 bits.
constexpr int32_t kMaxCoordinate = 1'000'000'000;

void CheckUnused(const Family& family, const Spec& spec) {
  const auto refuse = [&](bool given, unsigned fields, std::string_view what) {
    if (!given || family.Takes(fields)) return;
    throw InputError(fmt::format("{} takes no {}", family.name, what));
  };
  const Law& law = spec.law;
  const Region& region = spec.region;
  refuse(!spec.sizes.empty() && family.sizes.empty(), 0, "sizes");
  refuse(!spec.graph.labels.empty(), kRelations | kGraph | kInequalities, "graph");
  refuse(!spec.graph.edges.empty(), kRelations | kGraph, "graph");
  refuse(!spec.inequalities.bounds.empty() || !spec.inequalities.differences.empty(), kInequalities,
         "inequalities");
  refuse(region.rows != 0 || region.cols != 0 || !region.cells.empty(), kRegion, "region");
  refuse(!spec.triangles.empty(), kTriangles, "triangles");
  refuse(!spec.graph.weights.empty(), kEdgeWeights, "weights on edges");
  refuse(!law.vertex_weights.empty(), kVertexWeights, "weights on elements or vertices");
  refuse(!spec.degrees.empty(), kDegrees, "degrees");
  refuse(spec.lower || spec.upper, kBoundingPaths, "bounding paths");
  refuse(law.fugacity.has_value(), kFugacity, "fugacity");
  refuse(law.periodic.has_value(), kPeriodic, "periodic weights");
  refuse(spec.shape.has_value(), kShape, "shape");
  refuse(spec.inner.has_value(), kInner, "inner shape");
  refuse(spec.symmetry.has_value(), kSymmetry, "symmetry");
  refuse(SixVertex::IsIn(law), kSixVertexWeights, "six-vertex weights or x");
}

void CheckSizes(const Family& family, const std::vector<int64_t>& sizes) {
  const bool many = !family.sizes.empty() && family.sizes[0].type == Size::kNaturals;
  if (many ? sizes.empty() : sizes.size() != family.sizes.size()) {
    throw InputError(fmt::format("{} takes the sizes {}, but {} {} given", family.name,
                                 family.Usage(), sizes.size(), sizes.size() == 1 ? "was" : "were"));
  }
  for (size_t i = 0; i < sizes.size(); ++i) {
    if (sizes[i] < 0 && family.sizes[many ? 0 : i].type != Size::kInteger) {
      throw InputError(fmt::format("the size {} of {} is negative", sizes[i], family.name));
    }
  }
}

void CheckPartition(const std::vector<int64_t>& parts, std::string_view what) {
  for (size_t i = 0; i < parts.size(); ++i) {
    if (parts[i] < 0) throw InputError(fmt::format("{} has the negative part {}", what, parts[i]));
    if (i > 0 && parts[i] > parts[i - 1]) {
      throw InputError(fmt::format("the parts of {} must not increase, but {} follows {}", what,
                                   parts[i], parts[i - 1]));
    }
  }
}

void CheckShapes(const Family& family, const Spec& spec) {
  if (family.Takes(kShape) && !spec.shape) {
    throw InputError(fmt::format("{} needs a shape, as in --shape 5,3,1", family.name));
  }
  if (spec.shape) CheckPartition(*spec.shape, "the shape");
  if (spec.inner) CheckPartition(*spec.inner, "the inner shape");
}

// So that equal models have equal specs.
void DropEmptyParts(Spec& spec) {
  if (spec.shape) std::erase(*spec.shape, 0);
  if (spec.inner) std::erase(*spec.inner, 0);
  if (spec.inner && spec.inner->empty()) spec.inner.reset();
}

// `per_item` is either empty or has one entry for each of `items`.
void CheckLength(size_t per_item, std::string_view entries, size_t items, std::string_view what) {
  if (per_item != 0 && per_item != items) {
    throw InputError(fmt::format("there are {} {} for {} {}", per_item, entries, items, what));
  }
}

void CheckGraph(const Spec& spec) {
  const Graph& graph = spec.graph;
  CheckLimit(spec, graph.labels.size(), "vertices", kMaxModelSize);
  CheckLimit(spec, graph.edges.size(), "edges", kMaxModelEdges);
  // Sorting by hash first spares nearly all comparisons of strings.
  std::vector<std::pair<size_t, std::string_view>> labels;
  labels.reserve(graph.labels.size());
  for (const std::string& label : graph.labels) {
    labels.emplace_back(std::hash<std::string>()(label), label);
  }
  std::ranges::sort(labels);
  if (const auto twice = std::ranges::adjacent_find(labels); twice != labels.end()) {
    throw InputError(fmt::format("two vertices have the label '{}'", twice->second));
  }
  for (const Edge& edge : graph.edges) {
    if (std::min(edge.u, edge.v) < 0 || std::max(edge.u, edge.v) >= graph.vertices()) {
      throw InputError(fmt::format("the edge ({}, {}) is out of range: there are {} vertices",
                                   edge.u, edge.v, graph.vertices()));
    }
  }
  CheckLength(graph.weights.size(), "weights", graph.edges.size(), "edges");
  CheckLength(spec.law.vertex_weights.size(), "weights", graph.labels.size(), "vertices");
  CheckLength(spec.degrees.size(), "degrees", graph.labels.size(), "vertices");
  for (size_t v = 0; v < spec.degrees.size(); ++v) {
    if (spec.degrees[v] < 0) {
      throw InputError(fmt::format("the degree of '{}' is negative", graph.labels[v]));
    }
  }
}

void CheckSimple(const Graph& graph) {
  std::vector<Edge> edges = graph.edges;
  for (Edge& edge : edges) {
    if (edge.u == edge.v) {
      throw InputError(fmt::format("the graph has a loop at '{}'", graph.labels[edge.u]));
    }
    if (edge.u > edge.v) std::swap(edge.u, edge.v);
  }
  std::ranges::sort(edges);
  if (const auto twice = std::ranges::adjacent_find(edges); twice != edges.end()) {
    throw InputError(fmt::format("the edge between '{}' and '{}' is listed twice",
                                 graph.labels[twice->u], graph.labels[twice->v]));
  }
}

void CheckRegion(const Spec& spec) {
  const Region& region = spec.region;
  if (std::min(region.rows, region.cols) < 0 ||
      int64_t{region.rows} * region.cols != std::ssize(region.cells)) {
    throw InputError(fmt::format("a region of {} rows and {} columns cannot have {} entries",
                                 region.rows, region.cols, region.cells.size()));
  }
  int64_t cells = 0;
  for (const uint8_t cell : region.cells) {
    if (cell > Region::kFree || (cell != 0 && !(cell & Region::kPresent))) {
      throw InputError(fmt::format("{} is not the code of a cell", cell));
    }
    cells += cell != 0;
  }
  CheckLimit(spec, cells, "cells", kMaxModelSize);
}

void CheckTriangles(const Spec& spec) {
  CheckLimit(spec, spec.triangles.size(), "triangles", kMaxModelSize);
  const Triangle* previous = nullptr;
  for (const Triangle& t : spec.triangles) {
    const auto name = [&] { return fmt::format("the triangle [{},{},{}]", t.n, t.j, t.type); };
    if (t.type != 1 && t.type != 2) throw InputError(name() + " is not of type 1 or 2");
    if (std::min(t.n, t.j) < -kMaxCoordinate || std::max(t.n, t.j) > kMaxCoordinate) {
      throw LimitError(fmt::format("{} has a coordinate beyond {}", name(), kMaxCoordinate));
    }
    if (previous != nullptr && *previous >= t) {
      throw InputError(name() + (*previous == t ? " is listed twice" : " is out of order"));
    }
    previous = &t;
  }
}

void CheckPositive(mpq_class& weight, const std::function<std::string()>& name) {
  if (weight.get_den() == 0) throw InputError(name() + " has the denominator 0");
  weight.canonicalize();
  if (weight <= 0) {
    throw InputError(fmt::format("{} must be positive, but is {}", name(), weight.get_str()));
  }
}

void CheckPeriodic(PeriodicWeights& table) {
  for (std::vector<mpq_class>* weights : {&table.horizontal, &table.vertical}) {
    const char* kind = weights == &table.horizontal ? "horizontal" : "vertical";
    if (std::min(table.rows, table.cols) < 1 ||
        int64_t{table.rows} * table.cols != std::ssize(*weights)) {
      throw InputError(fmt::format("a period of {} rows and {} columns cannot have {} {} weights",
                                   table.rows, table.cols, weights->size(), kind));
    }
    for (size_t i = 0; i < weights->size(); ++i) {
      CheckPositive((*weights)[i], [&] {
        return fmt::format("the {} weight at [{},{}]", kind, i / table.cols, i % table.cols);
      });
    }
  }
}

void CheckLaw(Law& law, Graph& graph) {
  if (law.q) CheckPositive(*law.q, [] { return "q"; });
  if (law.fugacity) CheckPositive(*law.fugacity, [] { return "the fugacity"; });
  if (law.x) CheckPositive(*law.x, [] { return "x"; });
  for (size_t k = 0; law.six_vertex && k < law.six_vertex->size(); ++k) {
    CheckPositive((*law.six_vertex)[k],
                  [k] { return fmt::format("the six-vertex weight {}", "ABC"[k]); });
  }
  if (law.periodic) CheckPeriodic(*law.periodic);
  for (size_t v = 0; v < law.vertex_weights.size(); ++v) {
    CheckPositive(law.vertex_weights[v], [&] { return "the weight of '" + graph.labels[v] + "'"; });
  }
  for (size_t e = 0; e < graph.weights.size(); ++e) {
    CheckPositive(graph.weights[e], [&] {
      return fmt::format("the weight of the edge between '{}' and '{}'",
                         graph.labels[graph.edges[e].u], graph.labels[graph.edges[e].v]);
    });
  }
  if (law.rank && (law.q || law.fugacity || law.periodic || !law.vertex_weights.empty() ||
                   !graph.weights.empty() || SixVertex::IsIn(law))) {
    throw InputError("a fixed rank cannot be combined with q or other weights");
  }
}

}  // namespace

void CheckSpec(const Family& family, Spec& spec) {
  CheckUnused(family, spec);
  CheckSizes(family, spec.sizes);
  CheckShapes(family, spec);
  DropEmptyParts(spec);
  CheckGraph(spec);
  if (family.Takes(kGraph)) CheckSimple(spec.graph);
  CheckRegion(spec);
  CheckTriangles(spec);
  CheckLaw(spec.law, spec.graph);
  // Their order means nothing, so it must not change the fingerprint.
  for (std::vector<std::string>* tiles : {&spec.require, &spec.forbid}) {
    std::ranges::sort(*tiles);
    tiles->erase(std::unique(tiles->begin(), tiles->end()), tiles->end());
  }
}

Geometry GeometryOf(const Spec& spec) {
  const Family& family = FindFamily(spec.family);
  CheckSizes(family, spec.sizes);
  CheckShapes(family, spec);
  return family.geometry(spec);
}

}  // namespace birkhoff
