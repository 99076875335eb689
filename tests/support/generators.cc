#include "tests/support/generators.h"

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>
#include <stdexcept>

namespace birkhoff {
namespace {

// Favours the large sizes, which are the interesting ones.
int PickSize(int most) { return std::max(Pick(0, most), Pick(0, most)); }

bool OneIn(int n) { return Pick(1, n) == n; }

template <class Values>
Values Shuffled(Values values) {
  for (int i = 1; i < std::ssize(values); ++i) std::swap(values[i], values[i - Pick(0, i)]);
  return values;
}

rc::Gen<Spec> From(std::function<Spec()> make) { return rc::gen::exec(std::move(make)); }

Graph Scrambled(Graph graph, bool directed) {
  std::vector<Vertex> image(graph.vertices());
  std::iota(image.begin(), image.end(), 0);
  image = Shuffled(image);
  for (Edge& edge : graph.edges) {
    edge = {image[edge.u], image[edge.v]};
    if (!directed && OneIn(2)) std::swap(edge.u, edge.v);
  }
  graph.edges = Shuffled(graph.edges);
  return graph;
}

// Each vertex's mate, or -1, in a matching that is nearly maximal. The vertices that it misses are
// left out, which makes holes of every parity, and leaves at least one perfect matching.
std::vector<Vertex> Plant(const Graph& graph) {
  std::vector<Vertex> mate(graph.vertices(), -1);
  for (const Edge& edge : OneIn(2) ? Shuffled(graph.edges) : graph.edges) {
    if (mate[edge.u] >= 0 || mate[edge.v] >= 0 || OneIn(12)) continue;
    mate[edge.u] = edge.v;
    mate[edge.v] = edge.u;
  }
  // Now and then two more vertices go, and perhaps the last matching with them.
  if (!mate.empty() && OneIn(6)) {
    for (int i = 0; i < 2; ++i) mate[Pick(0, graph.vertices() - 1)] = -1;
  }
  return mate;
}

Graph Planted(const Graph& graph) {
  const std::vector<Vertex> mate = Plant(graph);
  std::vector<Vertex> image;
  Vertex kept = 0;
  for (const Vertex v : mate) image.push_back(v < 0 ? -1 : kept++);
  Graph planted = Unconnected(kept);
  for (const auto [u, v] : graph.edges) {
    if (image[u] >= 0 && image[v] >= 0 && (mate[u] == v || !OneIn(10))) {
      planted.edges.push_back({image[u], image[v]});
    }
  }
  return Scrambled(planted, /*directed=*/false);
}

// Grows a quadrangulation or a triangulation by putting new vertices, or new faces, into faces.
Graph PlanarGraph(int most, int sides) {
  const int vertices = std::max(sides, PickSize(most));
  if (sides == 4 && OneIn(3)) {
    const int rows = Pick(2, 4);
    return GridGraph(rows, vertices / rows);
  }
  Graph graph;
  std::vector<Vertex> first(sides);
  std::iota(first.begin(), first.end(), 0);
  for (const Vertex v : first) graph.edges.push_back({v, (v + 1) % sides});
  std::vector<std::vector<Vertex>> faces = {first, first};
  Vertex next = sides;
  while (next < vertices) {
    std::swap(faces[Pick(0, std::ssize(faces) - 1)], faces.back());
    std::vector<Vertex> face = faces.back();
    faces.pop_back();
    std::rotate(face.begin(), face.begin() + Pick(0, sides - 1), face.end());
    if (sides == 3) {
      for (int i = 0; i < 3; ++i) {
        graph.edges.push_back({face[i], next});
        faces.push_back({face[i], face[(i + 1) % 3], next});
      }
      ++next;
    } else if (next + 4 > vertices || OneIn(3)) {
      graph.edges.insert(graph.edges.end(), {{face[0], next}, {face[2], next}});
      faces.push_back({face[0], face[1], face[2], next});
      faces.push_back({face[2], face[3], face[0], next++});
    } else {
      for (int i = 0; i < 4; ++i) {
        const int j = (i + 1) % 4;
        graph.edges.insert(graph.edges.end(), {{face[i], next + i}, {next + i, next + j}});
        faces.push_back({face[i], face[j], next + j, next + i});
      }
      faces.push_back({next, next + 1, next + 2, next + 3});
      next += 4;
    }
  }
  graph.labels = Unconnected(next).labels;
  return graph;
}

// Edges from smaller to larger numbers, among the pairs that are `allowed`.
Graph RandomGraph(int vertices, const std::function<bool(Vertex, Vertex)>& allowed) {
  Graph graph = Unconnected(vertices);
  const int rarity = Pick(2, 5);
  for (Vertex v = 0; v < vertices; ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (allowed(u, v) && OneIn(rarity)) graph.edges.push_back({u, v});
    }
  }
  return graph;
}

Graph RandomOrder(int most) {
  return RandomGraph(PickSize(most), [](Vertex, Vertex) { return true; });
}

// The ideals of a random poset, with their covers and sometimes other inclusions.
Graph RandomLattice() {
  const Graph poset = RandomOrder(6);
  std::vector<int> ideals;
  for (int set = 0; set < 1 << poset.vertices(); ++set) {
    const auto closed = [&](Edge e) { return (set >> e.u & 1) >= (set >> e.v & 1); };
    if (std::ranges::all_of(poset.edges, closed)) ideals.push_back(set);
  }
  const bool covers_only = !OneIn(3);
  Graph graph = Unconnected(std::ssize(ideals));
  for (Vertex v = 0; v < graph.vertices(); ++v) {
    for (Vertex u = 0; u < v; ++u) {
      const int added = ideals[v] - ideals[u];
      if ((ideals[u] & ~ideals[v]) != 0) continue;
      if ((added & (added - 1)) == 0 || (!covers_only && OneIn(4))) graph.edges.push_back({u, v});
    }
  }
  return Scrambled(graph, /*directed=*/true);
}

Spec RandomPaths() {
  Spec spec{.family = "paths", .sizes = {PickSize(5), PickSize(5)}};
  const std::string lowest = std::string(spec.sizes[0], 'E') + std::string(spec.sizes[1], 'N');
  std::string lower = Shuffled(lowest), upper = Shuffled(lowest);
  // Swapping the tails wherever the paths meet stops them crossing.
  const bool may_cross = OneIn(6);
  for (int t = 0, gap = 0; t < std::ssize(lowest) && !may_cross; ++t) {
    if (gap == 0 && lower[t] > upper[t]) {
      std::swap_ranges(lower.begin() + t, lower.end(), upper.begin() + t);
    }
    gap += (upper[t] == 'N') - (lower[t] == 'N');
  }
  if (!OneIn(3)) spec.lower = lower;
  if (!OneIn(3)) spec.upper = upper;
  return spec;
}

// Round a planted solution, with ties, cycles, and bounds that only follow from those of others.
Spec RandomInequalities() {
  Spec spec{.family = "heights", .graph = Unconnected(PickSize(5))};
  auto& bounds = spec.inequalities.bounds;
  std::vector<int> x;
  const auto link = [&](Vertex u, Vertex v) {
    spec.inequalities.differences.push_back({u, v, x[u] - x[v] + Pick(0, 2)});
  };
  for (Vertex v = 0; v < spec.graph.vertices(); ++v) {
    x.push_back(Pick(0, 8) - 4);
    bounds.push_back({x[v] - Pick(0, 2), x[v] + Pick(0, 1)});
    if (v == 0 || OneIn(2)) continue;
    const Vertex u = Pick(0, v - 1);
    link(v, u);
    if (OneIn(2)) bounds[v].highest.reset();
    if (OneIn(3)) continue;
    link(u, v);
    if (OneIn(2)) bounds[v].lowest.reset();
  }
  for (int more = x.empty() ? 0 : Pick(0, 3); more > 0; --more) {
    link(Pick(0, std::ssize(x) - 1), Pick(0, std::ssize(x) - 1));
  }
  if (!x.empty() && OneIn(8)) bounds.back().lowest = x.back() + 2;
  return spec;
}

Spec RandomSizes(const std::string& family) {
  Spec spec{.family = family};
  if (family == "box")
    spec.sizes = Shuffled<std::vector<int64_t>>({PickSize(2), PickSize(3), PickSize(4)});
  if (family == "boolean") spec.sizes = {PickSize(4)};
  if (family == "asm" || family == "permutation") spec.sizes = {PickSize(5)};
  if (family == "aztec") spec.sizes = {PickSize(3)};
  if (family == "rectangle")
    spec.sizes = Shuffled<std::vector<int64_t>>({PickSize(5), PickSize(6)});
  if (family == "dyck") spec.sizes = {PickSize(6)};
  if (family == "motzkin") spec.sizes = {PickSize(8)};
  if (family == "trinomial") spec.sizes = {PickSize(7), Pick(0, 6) - 3};
  if (family == "chains") {
    spec.sizes = Shuffled<std::vector<int64_t>>({Pick(1, 2), Pick(1, 2), Pick(1, 2), PickSize(3)});
    spec.sizes.resize(std::max(1, PickSize(4)));
  }
  if (spec.sizes.empty()) throw std::invalid_argument("there is no generator for " + family);
  return spec;
}

// It fits in the shape, and may end in zeros.
std::vector<int64_t> PartitionWithin(std::vector<int64_t> shape) {
  for (int64_t& part : shape) part = Pick(0, static_cast<int>(part));
  std::ranges::sort(shape, std::greater());
  return shape;
}

Spec RandomTableaux() {
  Spec spec{.family = "tableaux", .sizes = {PickSize(4)}};
  spec.shape = PartitionWithin(std::vector<int64_t>(PickSize(4), 3));
  if (OneIn(2)) spec.inner = PartitionWithin(*spec.shape);
  return spec;
}

bool IsBipartite(const Graph& graph) {
  std::vector<int> side(graph.vertices());
  for (int& root : side) {
    if (root != 0) continue;
    root = 1;
    for (bool spreading = true; std::exchange(spreading, false);) {
      for (const auto [u, v] : graph.edges) {
        if ((side[u] == 0) == (side[v] == 0)) continue;
        (side[u] == 0 ? side[u] : side[v]) = -(side[u] + side[v]);
        spreading = true;
      }
    }
  }
  return std::ranges::all_of(graph.edges, [&](Edge e) { return side[e.u] != side[e.v]; });
}

std::vector<mpq_class> Fractions(size_t count) {
  std::vector<mpq_class> fractions;
  while (fractions.size() < count) fractions.emplace_back(mpq_class(Pick(1, 4)) / Pick(1, 3));
  return fractions;
}

}  // namespace

rc::Gen<Spec> RegionSpec(int side) {
  return From([side] {
    const int rows = std::max(1, PickSize(side)), cols = std::max(1, PickSize(side));
    const std::vector<Vertex> mate = Plant(GridGraph(rows, cols));
    const bool restricted = OneIn(3);
    Spec spec{.family = "region", .region = {rows, cols}};
    for (Vertex v = 0; v < rows * cols; ++v) {
      const std::array<Vertex, 4> neighbours = {v - cols, v + cols, v - 1, v + 1};
      const int way = restricted && OneIn(4) ? Pick(0, 3) : -1;
      const int barred = way >= 0 && neighbours[way] != mate[v] ? Region::kUp << way : 0;
      spec.region.cells.push_back(mate[v] < 0 ? 0 : Region::kFree - barred);
    }
    return spec;
  });
}

rc::Gen<Spec> LozengesSpec(int side) {
  return From([side] {
    const std::vector<Triangle> all = Hexagon(PickSize(side), PickSize(side), PickSize(side));
    std::vector<Triangle> kept = all;
    // Whole lozenges go, or pairs of triangles that are far apart, which leave odd holes.
    for (int holes = all.empty() ? 0 : Pick(0, side); holes > 0; --holes) {
      const Triangle& a = all[Pick(0, std::ssize(all) - 1)];
      const Triangle& near = OneIn(2) ? all[Pick(0, std::ssize(all) - 1)] : a;
      const Triangle b = {near.n, near.j, 3 - a.type};
      if (!std::ranges::binary_search(kept, a) || !std::ranges::binary_search(kept, b)) continue;
      std::erase(kept, a);
      std::erase(kept, b);
    }
    const int n = Pick(0, 4), j = Pick(0, 4);
    for (Triangle& t : kept) t = {t.n - n, t.j - j, t.type};
    return Spec{.family = "lozenges", .triangles = kept};
  });
}

rc::Gen<Spec> BipartiteMatchingSpec(int vertices) {
  return From(
      [=] { return Spec{.family = "matching", .graph = Planted(PlanarGraph(vertices, 4))}; });
}

rc::Gen<Spec> PlanarMatchingSpec(int vertices) {
  return From(
      [=] { return Spec{.family = "matching", .graph = Planted(PlanarGraph(vertices, 3))}; });
}

rc::Gen<Spec> FactorSpec(int vertices) {
  return From([=] {
    Spec spec{.family = "matching",
              .graph = Scrambled(PlanarGraph(vertices, 4), /*directed=*/false)};
    spec.degrees.resize(spec.graph.vertices());
    for (const Edge& edge : spec.graph.edges) {
      const int present = OneIn(2);
      spec.degrees[edge.u] += present;
      spec.degrees[edge.v] += present;
    }
    for (int more = OneIn(6) ? 2 : 0; more > 0; --more) {
      ++spec.degrees[Pick(0, spec.graph.vertices() - 1)];
    }
    std::erase_if(spec.graph.edges, [](Edge) { return OneIn(30); });
    return spec;
  });
}

rc::Gen<Spec> PosetSpec(int elements) {
  return From([=] {
    return Spec{.family = "poset", .graph = Scrambled(RandomOrder(elements), /*directed=*/true)};
  });
}

rc::Gen<Spec> SkewBoxSpec() {
  return From([] {
    Spec spec = RandomSizes("box");
    spec.inner = PartitionWithin(std::vector(spec.sizes[0], spec.sizes[1]));
    return spec;
  });
}

rc::Gen<Spec> SymmetricSpec() {
  return From([] {
    const int side = PickSize(4), low = PickSize(3), tall = PickSize(4);
    const std::vector<Spec> classes = {
        {.family = "box", .sizes = {low, low, tall}, .symmetry = "spp"},
        {.family = "box", .sizes = {side, side, side}, .symmetry = "cspp"},
        {.family = "box", .sizes = {side, side, side}, .symmetry = "tspp"},
        {.family = "box", .sizes = {side, low, tall}, .symmetry = "scpp"},
        {.family = "box", .sizes = {side, side, tall}, .symmetry = "tcpp"},
        {.family = "box", .sizes = {side + 1, side + 1, tall}, .symmetry = "sscpp"},
        {.family = "box", .sizes = {2 * low, 2 * low, 2 * low}, .symmetry = "cstcpp"},
        {.family = "box", .sizes = {side, side, side}, .symmetry = "csscpp"},
        {.family = "box", .sizes = {2 * low, 2 * low, 2 * low}, .symmetry = "tsscpp"},
        {.family = "asm", .sizes = {side + low}, .symmetry = "vs"},
        {.family = "asm", .sizes = {2 * side + 1}, .symmetry = "vhs"},
        {.family = "asm", .sizes = {side + 2}, .symmetry = "ht"},
        {.family = "asm", .sizes = {side + 1}, .symmetry = "ds"},
        {.family = "asm", .sizes = {side + low}, .symmetry = "das"},
        {.family = "asm", .sizes = {2 * side + 1}, .symmetry = "ts"}};
    return classes[Pick(0, std::ssize(classes) - 1)];
  });
}

rc::Gen<Spec> AnySpec(const std::string& family) {
  return From([family] {
    if (family == "poset") return *PosetSpec(9);
    if (family == "region") return *RegionSpec(6);
    if (family == "lozenges") return *LozengesSpec(3);
    if (family == "tableaux") return RandomTableaux();
    if (family == "heights") return RandomInequalities();
    if (family == "paths") return RandomPaths();
    if (family == "lattice") return Spec{.family = family, .graph = RandomLattice()};
    if (family == "matching") {
      return *(OneIn(3)   ? FactorSpec(16)
               : OneIn(2) ? PlanarMatchingSpec(12)
                          : BipartiteMatchingSpec(20));
    }
    if (family != "independent") return RandomSizes(family);
    const Graph graph = RandomGraph(PickSize(9), [](Vertex u, Vertex v) { return u % 2 != v % 2; });
    return Spec{.family = family, .graph = Scrambled(graph, /*directed=*/false)};
  });
}

rc::Gen<Spec> WithWeights(rc::Gen<Spec> specs) {
  return From([specs] {
    Spec spec = *specs;
    Law& law = spec.law;
    const std::string& family = spec.family;
    const bool ranked = family == "matching" ? IsBipartite(spec.graph)
                                             : spec.symmetry != "scpp" && spec.symmetry != "csscpp";
    bool weighted = false;
    const auto often = [&] { return (!ranked || !OneIn(3)) && (weighted = true); };
    if ((family == "poset" || family == "independent" || family == "heights") && often()) {
      law.vertex_weights = Fractions(spec.graph.labels.size());
    }
    if (family == "independent" && often()) law.fugacity = Fractions(1)[0];
    if (family == "asm" && !spec.symmetry) {
      const std::vector<mpq_class> abcx = Fractions(4);
      if (often()) law.six_vertex = {abcx[0], abcx[1], abcx[2]};
      if (OneIn(2) && often()) law.x = abcx[3];
    }
    if (family == "matching" && often()) spec.graph.weights = Fractions(spec.graph.edges.size());
    if ((family == "aztec" || family == "rectangle" || family == "region") && often()) {
      const size_t rows = Pick(1, 3), cols = Pick(1, 3);
      law.periodic = {static_cast<int>(rows), static_cast<int>(cols), Fractions(rows * cols),
                      Fractions(rows * cols)};
    }
    if (ranked && (!weighted || OneIn(2))) {
      const int n = Pick(1, 3);
      law.q = OneIn(2) ? mpq_class(n + 1, n) : mpq_class(n, n + 1);
    }
    return spec;
  });
}

}  // namespace birkhoff
