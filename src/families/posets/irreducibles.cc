#include "src/families/posets/irreducibles.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <numeric>
#include <string>

#include "src/base/error.h"
#include "src/model/diagrams.h"

namespace birkhoff {
namespace {

// More covers than this would need more elements than any input has.
constexpr int kMaxCovers = 31;

[[noreturn]] void Refuse(const std::string& witness) {
  throw InputError("this is not a distributive lattice: " + witness);
}

// The diagram as it is, or upside down.
struct Direction {
  const Groups& onward;
  Vertex Edge::*end;
  int step;  // in rank
  const char* above;
};

class Checker {
 public:
  Checker(MarkedDiagram& diagram, const Graph& graph)
      : diagram_(diagram),
        graph_(graph),
        upward_{diagram.up, &Edge::v, 1, "above"},
        downward_{diagram.down, &Edge::u, -1, "below"},
        parallel_(diagram.covers.size()) {
    std::iota(parallel_.begin(), parallel_.end(), 0);
  }

  void Run() {
    for (const Direction& direction : {upward_, downward_}) {
      routes_.assign(graph_.vertices(), {});
      for (Vertex v = 0; v < graph_.vertices(); ++v) JoinDiamonds(v, direction);
    }
    for (const Direction& direction : {upward_, downward_}) CheckNotParallel(direction);
  }

  // The same for covers that a sequence of diamonds makes parallel.
  int32_t ClassOf(int32_t cover) {
    while (parallel_[cover] != cover) cover = parallel_[cover] = parallel_[parallel_[cover]];
    return cover;
  }

 private:
  // The first ways found from `start` to an element two ranks away.
  struct Routes {
    Vertex start = -1;
    int first, second;   // places among the covers at the start; `second` may be -1
    int32_t last_cover;  // of the first
  };

  const std::string& Name(Vertex v) const { return graph_.labels[v]; }

  void JoinDiamonds(Vertex v, const Direction& direction) {
    const std::span<const int32_t> covers = direction.onward[v];
    const int count = static_cast<int>(covers.size());
    const auto end = [&](int32_t cover) { return diagram_.covers[cover].*direction.end; };
    const auto name = [&](int place) { return Name(end(covers[place])); };
    for (int i = 1; i < count; ++i) {
      if (i == 1) Explore(v, 0, direction);
      const uint32_t missing = ~Explore(v, i, direction) & ((1U << i) - 1);
      if (missing == 0) continue;
      Refuse(fmt::format("{} and {} are just {} {}, but no element of height {} is {} both",
                         name(std::countr_zero(missing)), name(i), direction.above, Name(v),
                         diagram_.ranks[v] + 2 * direction.step, direction.above));
    }
  }

  // Goes two steps from v, the first along its cover number i. Returns the set of earlier covers
  // that close a diamond with it.
  uint32_t Explore(Vertex v, int i, const Direction& direction) {
    const std::span<const int32_t> covers = direction.onward[v];
    const auto end = [&](int32_t cover) { return diagram_.covers[cover].*direction.end; };
    const auto name = [&](int place) { return Name(end(covers[place])); };
    uint32_t closed = 0;
    for (const int32_t last : direction.onward[end(covers[i])]) {
      Routes& routes = routes_[end(last)];
      if (routes.start != v) {
        routes = {v, i, -1, last};
        continue;
      }
      if (routes.second >= 0) {
        Refuse(fmt::format("{}, {} and {} all lie between {} and {}, as in the diamond M3",
                           name(routes.first), name(routes.second), name(i), Name(v),
                           Name(end(last))));
      }
      if (closed >> routes.first & 1) {
        Refuse(fmt::format("{} and {} have no {}: {} and another element are just {} both",
                           name(routes.first), name(i), direction.step > 0 ? "join" : "meet",
                           Name(end(last)), direction.above));
      }
      routes.second = i;
      closed |= 1U << routes.first;
      Unite(covers[routes.first], last);
      Unite(covers[i], routes.last_cover);
    }
    return closed;
  }

  void Unite(int32_t a, int32_t b) {
    a = ClassOf(a);
    b = ClassOf(b);
    parallel_[std::max(a, b)] = std::min(a, b);
  }

  void CheckNotParallel(const Direction& direction) {
    std::vector<std::pair<Vertex, Vertex>> last_seen(parallel_.size(), {-1, -1});
    for (Vertex v = 0; v < graph_.vertices(); ++v) {
      for (const int32_t cover : direction.onward[v]) {
        const Vertex end = diagram_.covers[cover].*direction.end;
        const auto before = std::exchange(last_seen[ClassOf(cover)], {v, end});
        if (before.first != v) continue;
        Refuse(
            fmt::format("a sequence of diamonds makes the covers between {0} and {1} and "
                        "between {0} and {2} parallel",
                        Name(v), Name(before.second), Name(end)));
      }
    }
  }

  MarkedDiagram& diagram_;
  const Graph& graph_;
  Direction upward_, downward_;
  std::vector<int32_t> parallel_;  // a forest on the covers
  std::vector<Routes> routes_;
};

// Checks that the covers imply each relation that skips a rank, on a walk through the lattice that
// keeps the current ideal. The covers below an element add the maximal elements of its ideal.
void CheckImplied(const MarkedDiagram& diagram, const Graph& graph,
                  const std::vector<Edge>& skips) {
  const Groups ending_at(graph.vertices(), std::ssize(skips),
                         [&](int32_t i) { return skips[i].v; });
  std::vector<bool> in_ideal(diagram.irreducibles.size());
  // A cover is pushed to be climbed, and its complement to be undone.
  std::vector<int32_t> stack(diagram.up[diagram.bottom].begin(), diagram.up[diagram.bottom].end());
  while (!stack.empty()) {
    const int32_t cover = stack.back();
    stack.pop_back();
    if (cover < 0) {
      in_ideal[diagram.adds[~cover]] = false;
      continue;
    }
    const Vertex v = diagram.covers[cover].v;
    if (diagram.down[v][0] != cover) continue;
    in_ideal[diagram.adds[cover]] = true;
    stack.push_back(~cover);
    stack.insert(stack.end(), diagram.up[v].begin(), diagram.up[v].end());
    for (const int32_t skip : ending_at[v]) {
      const Vertex u = skips[skip].u;
      if (std::ranges::all_of(diagram.down[u],
                              [&](int32_t c) { return in_ideal[diagram.adds[c]]; })) {
        continue;
      }
      Refuse(fmt::format("{} < {} have heights {} and {}, but no chain has each height between",
                         graph.labels[u], graph.labels[v], diagram.ranks[u], diagram.ranks[v]));
    }
  }
}

}  // namespace

MarkedDiagram MarkCovers(const Graph& graph) {
  const Vertex size = graph.vertices();
  if (size == 0) Refuse("it has no element");
  const Poset poset = PosetOf(graph);
  const std::vector<int32_t>& ranks = poset.levels();
  const Groups by_rank(size, size, [&](Vertex v) { return ranks[v]; });
  if (by_rank[0].size() > 1) {
    Refuse(fmt::format("{} and {} are both minimal, so they have no meet",
                       graph.labels[by_rank[0][0]], graph.labels[by_rank[0][1]]));
  }
  std::vector<Edge> covers, skips;
  for (const auto& [a, b] : poset.relations()) {
    (ranks[b] == ranks[a] + 1 ? covers : skips).push_back({a, b});
  }
  Groups up(size, std::ssize(covers), [&](int32_t c) { return covers[c].u; });
  Groups down(size, std::ssize(covers), [&](int32_t c) { return covers[c].v; });
  MarkedDiagram diagram{ranks, by_rank[0][0], std::move(covers), std::move(up), std::move(down)};
  for (Vertex v = 0; v < size; ++v) {
    const size_t most = std::max(diagram.up[v].size(), diagram.down[v].size());
    if (most <= kMaxCovers) continue;
    Refuse(fmt::format("{0} has {1} covers on one side, which would generate 2^{1} elements",
                       graph.labels[v], most));
  }

  Checker checker(diagram, graph);
  checker.Run();
  std::vector<int32_t> place_of_class(diagram.covers.size());
  for (const Vertex v : by_rank.members()) {
    if (diagram.down[v].size() != 1) continue;
    place_of_class[checker.ClassOf(diagram.down[v][0])] = std::ssize(diagram.irreducibles);
    diagram.irreducibles.push_back(v);
  }
  for (int32_t c = 0; c < std::ssize(diagram.covers); ++c) {
    diagram.adds.push_back(place_of_class[checker.ClassOf(c)]);
  }
  CheckImplied(diagram, graph, skips);
  return diagram;
}

Poset OrderOfIrreducibles(const MarkedDiagram& diagram) {
  const auto size = static_cast<Poset::Element>(diagram.irreducibles.size());
  std::vector<Poset::Relation> relations;
  for (Poset::Element j = 0; j < size; ++j) {
    const Vertex beneath = diagram.covers[diagram.down[diagram.irreducibles[j]][0]].u;
    for (const int32_t cover : diagram.down[beneath])
      relations.emplace_back(diagram.adds[cover], j);
  }
  return {size, std::move(relations)};
}

}  // namespace birkhoff
