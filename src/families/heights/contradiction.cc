#include "src/families/heights/contradiction.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "src/base/watch.h"

namespace birkhoff {
namespace {

using Difference = Inequalities::Difference;

// Differences as arcs from v to u, the way in which they pass an upper bound on.
class Arcs {
 public:
  Arcs(Vertex vertices, std::vector<Difference> all) : all_(std::move(all)), first_(vertices + 1) {
    std::ranges::stable_sort(all_, {}, &Difference::v);
    for (const Difference& arc : all_) ++first_[arc.v + 1];
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
  }

  Vertex vertices() const { return static_cast<Vertex>(first_.size() - 1); }
  std::span<const Difference> From(Vertex v) const {
    return std::span(all_).subspan(first_[v], first_[v + 1] - first_[v]);
  }

  // Marks what can be reached from `start`, and lists each new vertex after those below it.
  void Explore(Vertex start, std::vector<bool>& seen, std::vector<Vertex>& finished) const {
    std::vector<std::pair<Vertex, size_t>> path;
    const auto enter = [&](Vertex v) {
      if (!seen[v]) path.emplace_back(v, 0);
      seen[v] = true;
    };
    for (enter(start); !path.empty(); Watch::Tick()) {
      const auto [v, next] = path.back();
      if (next == From(v).size()) {
        finished.push_back(v);
        path.pop_back();
      } else {
        ++path.back().second;
        enter(From(v)[next].u);
      }
    }
  }

 private:
  std::vector<Difference> all_;
  std::vector<size_t> first_;
};

// Each vertex has at most one arc into it. A cycle of them, or nothing.
std::vector<Difference> CycleAmong(const std::vector<const Difference*>& into) {
  std::vector<Vertex> walk_of(into.size(), -1);
  for (Vertex start = 0; start < std::ssize(into); ++start) {
    Vertex v = start;
    for (; walk_of[v] < 0 && into[v] != nullptr; v = into[v]->v) walk_of[v] = start;
    if (walk_of[v] != start) continue;
    std::vector<Difference> cycle = {*into[v]};
    while (cycle.back().v != v) cycle.push_back(*into[cycle.back().v]);
    return cycle;
  }
  return {};
}

// By Bellman and Ford: a cycle among the arcs that last lowered their ends is negative. Sweeping to
// and fro in the order of a depth-first search settles a long chain at once.
std::vector<Difference> NegativeCycle(const Arcs& arcs) {
  const Vertex vertices = arcs.vertices();
  std::vector<bool> seen(vertices), lowered(vertices, true);
  std::vector<Vertex> order;
  for (Vertex v = 0; v < vertices; ++v) arcs.Explore(v, seen, order);
  std::vector<int64_t> height(vertices);
  std::vector<const Difference*> into(vertices);
  for (bool moving = true; std::exchange(moving, false);) {
    std::ranges::reverse(order);
    for (const Vertex v : order) {
      Watch::Tick();
      if (!lowered[v]) continue;
      lowered[v] = false;
      for (const Difference& arc : arcs.From(v)) {
        if (height[arc.u] <= height[v] + arc.c) continue;
        height[arc.u] = height[v] + arc.c;
        into[arc.u] = &arc;
        lowered[arc.u] = moving = true;
      }
    }
    if (std::vector<Difference> cycle = CycleAmong(into); !cycle.empty()) return cycle;
  }
  return {};
}

// One more vertex than there are labels stands for the number 0.
std::string Spell(const Difference& d, const std::vector<std::string>& labels) {
  if (d.u == std::ssize(labels)) return fmt::format("{} <= {}", -d.c, labels[d.v]);
  if (d.v == std::ssize(labels)) return fmt::format("{} <= {}", labels[d.u], d.c);
  const std::string plain = fmt::format("{} <= {}", labels[d.u], labels[d.v]);
  return d.c == 0 ? plain : fmt::format("{} {} {}", plain, d.c < 0 ? '-' : '+', std::abs(d.c));
}

}  // namespace

std::optional<std::string> WhyUnbounded(const Spec& spec) {
  const auto& [bounds, differences] = spec.inequalities;
  const Vertex variables = spec.graph.vertices();
  for (const bool upper : {true, false}) {
    std::vector<Difference> passing = differences;
    for (Difference& d : passing) {
      if (!upper) std::swap(d.u, d.v);
    }
    const Arcs arcs(variables, std::move(passing));
    std::vector<bool> bounded(variables);
    std::vector<Vertex> reached;
    for (Vertex v = 0; v < variables; ++v) {
      if (upper ? bounds[v].highest : bounds[v].lowest) arcs.Explore(v, bounded, reached);
    }
    const int64_t loose = variables - std::ssize(reached);
    if (loose == 0) continue;
    const auto first = std::find(bounded.begin(), bounded.end(), false) - bounded.begin();
    return fmt::format("'{}' {} no {} bound", spec.graph.labels[first],
                       loose == 1 ? "has" : fmt::format("and {} more have", loose - 1),
                       upper ? "upper" : "lower");
  }
  return std::nullopt;
}

std::optional<std::string> Contradiction(const Spec& spec, bool with_bounds) {
  constexpr size_t kMostShown = 12;
  const Vertex zero = spec.graph.vertices();
  std::vector<Difference> all = spec.inequalities.differences;
  for (Vertex v = 0; v < zero && with_bounds; ++v) {
    const auto [lowest, highest] = spec.inequalities.bounds[v];
    if (lowest) all.push_back({zero, v, -*lowest});
    if (highest) all.push_back({v, zero, *highest});
  }
  std::vector<Difference> cycle = NegativeCycle(Arcs(zero + 1, std::move(all)));
  if (cycle.empty()) return std::nullopt;
  const auto earliest = [&](const Difference& d) { return d.u == zero ? -1 : d.u; };
  std::rotate(cycle.begin(), std::ranges::min_element(cycle, {}, earliest), cycle.end());
  std::string text;
  for (size_t i = 0; i < cycle.size(); ++i) {
    if (i < kMostShown || i + 1 == cycle.size()) {
      text += (i > 0 ? ", " : "") + Spell(cycle[i], spec.graph.labels);
    } else if (i == kMostShown) {
      text += fmt::format(", {} more", cycle.size() - kMostShown - 1);
    }
  }
  return text;
}

}  // namespace birkhoff
