#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <numeric>
#include <tuple>
#include <utility>

#include "src/base/error.h"
#include "src/base/watch.h"
#include "src/lattice/height_lattice.h"

namespace birkhoff {
namespace {

// The shortest-path tree of Tarjan's variant of Bellman-Ford, as a ring in preorder.
class PathTree {
 public:
  // Every node starts as a child of an extra root.
  explicit PathTree(Node nodes) : next_(nodes + 1), previous_(nodes + 1), depth_(nodes + 1, 1) {
    for (Node v = 0; v <= nodes; ++v) Join(v, v == nodes ? 0 : v + 1);
    depth_[nodes] = 0;
  }

  bool Holds(Node v) const { return depth_[v] >= 0; }

  // Hangs `v` below `parent` and drops its descendants, whose distances are now out of date.
  // Returns false if `parent` is among them, which closes a negative cycle.
  bool Move(Node v, Node parent) {
    if (v == parent) return false;
    if (Holds(v)) {
      Node after = next_[v];
      for (; depth_[after] > depth_[v]; after = next_[after]) {
        if (after == parent) return false;
        depth_[after] = -1;
      }
      Join(previous_[v], after);
    }
    depth_[v] = depth_[parent] + 1;
    Join(v, next_[parent]);
    Join(parent, v);
    return true;
  }

 private:
  void Join(Node a, Node b) {
    next_[a] = b;
    previous_[b] = a;
  }

  std::vector<Node> next_, previous_, depth_;
};

void Negate(Heights& heights) {
  for (Height& h : heights) h = -h;
}

}  // namespace

class Normaliser {
 public:
  static std::optional<HeightLattice> Run(HeightSystem system) {
    auto& [bottom, top, links] = system;
    const auto nodes = static_cast<Node>(bottom.size());
    // The lowest solution is the highest solution of the mirrored system.
    Negate(bottom);
    if (!Tighten<&Link::v, &Link::u>(top, links) || !Tighten<&Link::u, &Link::v>(bottom, links)) {
      return std::nullopt;
    }
    Negate(bottom);
    for (Node v = 0; v < nodes; ++v) {
      if (bottom[v] > top[v]) return std::nullopt;
      top[v] -= bottom[v];
    }

    // Measured from the bottom no slack is negative, so a zero-length cycle has only zero slacks.
    const Heights& span = top;
    for (Link& link : links) link.c += bottom[link.v] - bottom[link.u];
    std::erase_if(links, [&](const Link& link) { return link.c >= span[link.u]; });
    const std::vector<Node> tie = Ties(Group<&Link::u, &Link::v>(nodes, links));

    HeightLattice lattice;
    lattice.site_of_.assign(nodes, kFrozen);
    for (Node v = 0; v < nodes; ++v) {
      if (span[v] == 0) continue;
      Site& site = lattice.site_of_[tie[v]];
      if (site == kFrozen) {
        site = lattice.sites();
        lattice.spans_.push_back(span[v]);
      }
      lattice.site_of_[v] = site;
    }
    lattice.bottom_ = std::move(bottom);
    for (Link& link : links) link = {lattice.site_of_[link.u], lattice.site_of_[link.v], link.c};
    KeepTightest(lattice.sites(), links);
    lattice.ceilings_ = Group<&Link::u, &Link::v>(lattice.sites(), links);
    lattice.floors_ = Group<&Link::v, &Link::u>(lattice.sites(), links);
    return lattice;
  }

 private:
  using Adjacency = HeightLattice::Adjacency;

  // For each node, the `to` ends of the links that have it as their `from` end, in order.
  template <Node Link::*from, Node Link::*to>
  static Adjacency Group(Node nodes, const std::vector<Link>& links) {
    Adjacency groups{std::vector<uint32_t>(nodes + 2), std::vector<Neighbour>(links.size())};
    for (const Link& link : links) ++groups.first[link.*from + 2];
    std::partial_sum(groups.first.begin(), groups.first.end(), groups.first.begin());
    for (const Link& link : links) {
      Watch::Tick();
      groups.neighbours[groups.first[link.*from + 1]++] = {link.*to, link.c};
    }
    groups.first.pop_back();
    return groups;
  }

  // Lowers `bound` until bound[to] <= bound[from] + c along every link. Returns false if there is
  // a negative cycle, or a bound falls below every height.
  template <Node Link::*from, Node Link::*to>
  static bool Tighten(Heights& bound, const std::vector<Link>& links) {
    const auto holds = [&](const Link& link) {
      return bound[link.*to] <= bound[link.*from] + link.c;
    };
    if (std::ranges::all_of(links, holds)) return true;
    const auto nodes = static_cast<Node>(bound.size());
    const Adjacency arcs = Group<from, to>(nodes, links);
    PathTree tree(nodes);
    std::deque<Node> queue;
    std::vector<uint8_t> queued(nodes);
    const auto enqueue = [&](Node v) {
      if (!std::exchange(queued[v], 1)) queue.push_back(v);
    };
    // Nodes without a bound wait for a second round: nearly always they have one by then.
    for (const bool bounded : {true, false}) {
      for (Node v = 0; v < nodes; ++v) {
        if ((bound[v] < kUnbounded) == bounded) enqueue(v);
      }
      for (; !queue.empty(); queue.pop_front()) {
        Watch::Tick();
        const Node v = queue.front();
        queued[v] = 0;
        if (!tree.Holds(v)) continue;
        for (const Neighbour& n : arcs.Of(v)) {
          const int64_t reach = int64_t{bound[v]} + n.slack;
          if (reach >= bound[n.site]) continue;
          if (reach < -kUnbounded || !tree.Move(n.site, v)) return false;
          bound[n.site] = static_cast<Height>(reach);
          enqueue(n.site);
        }
      }
    }
    return true;
  }

  // A representative of each node's strong component along arcs of slack 0 (Gabow's algorithm).
  static std::vector<Node> Ties(const Adjacency& arcs) {
    const auto nodes = static_cast<Node>(arcs.first.size() - 1);
    std::vector<Node> tie(nodes, -1), place(nodes, -1), open, roots;
    std::vector<std::pair<Node, uint32_t>> path;
    const auto enter = [&](Node v) {
      place[v] = static_cast<Node>(open.size());
      roots.push_back(place[v]);
      open.push_back(v);
      path.emplace_back(v, arcs.first[v]);
    };
    for (Node start = 0; start < nodes; ++start) {
      if (place[start] < 0) enter(start);
      while (!path.empty()) {
        Watch::Tick();
        const auto [v, arc] = path.back();
        if (arc < arcs.first[v + 1]) {
          ++path.back().second;
          const auto [u, slack] = arcs.neighbours[arc];
          if (slack != 0 || tie[u] >= 0) continue;
          if (place[u] < 0) enter(u);
          while (roots.back() > place[u]) roots.pop_back();
          continue;
        }
        path.pop_back();
        if (roots.back() != place[v]) continue;
        roots.pop_back();
        for (; static_cast<Node>(open.size()) > place[v]; open.pop_back()) tie[open.back()] = v;
      }
    }
    return tie;
  }

  // Sorts the links, and drops loops and all but the tightest of parallel ones.
  static void KeepTightest(Site sites, std::vector<Link>& links) {
    Adjacency groups = Group<&Link::u, &Link::v>(sites, links);
    links.clear();
    for (Site u = 0; u < sites; ++u) {
      Watch::Tick();
      std::sort(groups.neighbours.begin() + groups.first[u],
                groups.neighbours.begin() + groups.first[u + 1], [](Neighbour a, Neighbour b) {
                  return std::tie(a.site, a.slack) < std::tie(b.site, b.slack);
                });
      Site last = u;
      for (const auto& [v, slack] : groups.Of(u)) {
        if (std::exchange(last, v) != v && v != u) links.push_back({u, v, slack});
      }
    }
  }
};

std::optional<HeightLattice> HeightLattice::Normalise(HeightSystem system) {
  const auto nodes = static_cast<int64_t>(system.bottom.size());
  if (nodes > kMaxNodes) {
    throw LimitError(fmt::format("{} heights are more than the limit of {}", nodes, kMaxNodes));
  }
  const auto in_range = [](Height h) { return -kUnbounded <= h && h <= kUnbounded; };
  const auto well_formed = [&](const Link& link) {
    return std::min(link.u, link.v) >= 0 && std::max(link.u, link.v) < nodes && in_range(link.c);
  };
  if (system.top.size() != system.bottom.size() || !std::ranges::all_of(system.bottom, in_range) ||
      !std::ranges::all_of(system.top, in_range) ||
      !std::ranges::all_of(system.links, well_formed)) {
    throw InputError("a height system has a bound or a link that is out of range");
  }
  return Normaliser::Run(std::move(system));
}

}  // namespace birkhoff
