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

// A large system is far beyond the caches, so wherever it can this goes through the nodes in order,
// and it reuses its two lists of arcs.
class Normaliser {
 public:
  static std::optional<HeightLattice> Run(HeightSystem system) {
    Heights &bottom = system.bottom, &top = system.top;
    const auto nodes = static_cast<Node>(bottom.size());
    HeightLattice lattice;
    Adjacency &ceilings = lattice.ceilings_, &floors = lattice.floors_;
    Group(nodes, ceilings, [&](const auto& add) {
      for (const Link& link : system.links) add(link.u, Neighbour{link.v, link.c});
    });
    system.links = std::vector<Link>();
    Reverse(ceilings, floors);

    // The lowest solution is the highest solution of the mirrored system.
    Negate(bottom);
    if (!Tighten(top, floors) || !Tighten(bottom, ceilings)) return std::nullopt;
    Negate(bottom);
    for (Node v = 0; v < nodes; ++v) {
      if (bottom[v] > top[v]) return std::nullopt;
      top[v] -= bottom[v];
    }

    // Measured from the bottom no slack is negative, so a zero-length cycle has only zero slacks.
    const Heights& span = top;
    ForEachArc(ceilings, [&](Node u, Neighbour& n) { n.slack += bottom[n.site] - bottom[u]; });
    lattice.bottom_ = std::move(bottom);
    NumberSites(Ties(ceilings, span), span, lattice);

    Group(lattice.sites(), floors, [&](const auto& add) {
      ForEachArc(ceilings, [&](Node u, const Neighbour& n) {
        const Site from = lattice.site_of_[u], to = lattice.site_of_[n.site];
        if (n.slack < span[u] && from != to) add(from, Neighbour{to, n.slack});
      });
    });
    std::swap(ceilings, floors);
    KeepTightest(ceilings);
    Reverse(ceilings, floors);
    for (std::vector<Neighbour>* arcs : {&ceilings.neighbours, &floors.neighbours}) {
      if (arcs->size() < arcs->capacity() / 2) arcs->shrink_to_fit();
    }
    return lattice;
  }

 private:
  using Adjacency = HeightLattice::Adjacency;

  static Node NodesOf(const Adjacency& arcs) { return static_cast<Node>(arcs.first.size() - 1); }

  template <class Visit>
  static void ForEachArc(Adjacency& arcs, const Visit& visit) {
    for (Node v = 0; v < NodesOf(arcs); ++v) {
      Watch::Tick();
      for (uint32_t arc = arcs.first[v], end = arcs.first[v + 1]; arc < end; ++arc) {
        visit(v, arcs.neighbours[arc]);
      }
    }
  }

  // Fills `groups` with the arcs that `list(add)` passes to `add(from, neighbour)`, in that order.
  template <class List>
  static void Group(Node nodes, Adjacency& groups, const List& list) {
    groups.first.assign(nodes + 2, 0);
    list([&](Node from, Neighbour) { ++groups.first[from + 2]; });
    std::partial_sum(groups.first.begin(), groups.first.end(), groups.first.begin());
    Watch::Check();
    groups.neighbours.resize(groups.first.back());
    list([&](Node from, Neighbour n) { groups.neighbours[groups.first[from + 1]++] = n; });
    groups.first.pop_back();
  }

  static void Reverse(Adjacency& arcs, Adjacency& reversed) {
    Group(NodesOf(arcs), reversed, [&](const auto& add) {
      ForEachArc(arcs, [&](Node v, const Neighbour& n) { add(n.site, Neighbour{v, n.slack}); });
    });
  }

  // Tries to do the work of Tighten in a few passes, forwards and backwards, which is enough for a
  // region whose shortest paths seldom turn. Leaves `bound` alone if it fails.
  static bool TightenInPasses(Heights& bound, const Adjacency& arcs) {
    constexpr int kPasses = 8;
    constexpr size_t kFewArcs = 8;
    const Node nodes = NodesOf(arcs);
    Heights tight = bound;
    std::vector<uint8_t> stale(nodes, 1);
    bool too_low = false;
    const auto relax = [&](Node v, const auto& on_lowering) {
      stale[v] = 0;
      for (const Neighbour& n : arcs.Of(v)) {
        const Height reach = tight[v] + n.slack;
        if (reach >= tight[n.site]) continue;
        too_low |= reach < -kUnbounded;
        tight[n.site] = std::max(reach, -kUnbounded);
        stale[n.site] = 1;
        on_lowering(n.site);
      }
    };
    for (int pass = 0; pass < kPasses && !too_low; ++pass) {
      const bool forwards = pass % 2 == 0;
      for (Node i = 0; i < nodes; ++i) {
        Watch::Tick();
        const Node v = forwards ? i : nodes - 1 - i;
        if (stale[v] == 0) continue;
        // A path may take single steps against the pass, as it must to cross the rows aslant.
        relax(v, [&](Node u) {
          if ((u < v) == forwards && arcs.Of(u).size() <= kFewArcs) relax(u, [](Node) {});
        });
      }
      if (!too_low && std::ranges::find(stale, 1) == stale.end()) {
        bound = std::move(tight);
        return true;
      }
    }
    return false;
  }

  // Lowers `bound` until bound[n.site] <= bound[v] + n.slack for every arc n of every v. Returns
  // false if there is a negative cycle, or a bound falls below every height.
  static bool Tighten(Heights& bound, const Adjacency& arcs) {
    if (TightenInPasses(bound, arcs)) return true;
    const Node nodes = NodesOf(arcs);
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
  // Tied nodes have equal spans, which rules out most arcs.
  static std::vector<Node> Ties(const Adjacency& arcs, const Heights& span) {
    const Node nodes = NodesOf(arcs);
    std::vector<Node> tie(nodes, -1), place(nodes, -1), open, roots;
    std::vector<std::pair<Node, uint32_t>> path;
    const auto may_tie = [&](Node v, const Neighbour& n) {
      return span[n.site] == span[v] && n.slack == 0 && tie[n.site] < 0;
    };
    const auto enter = [&](Node v) {
      place[v] = static_cast<Node>(open.size());
      roots.push_back(place[v]);
      open.push_back(v);
      path.emplace_back(v, arcs.first[v]);
    };
    for (Node start = 0; start < nodes; ++start) {
      if (tie[start] >= 0) continue;
      const auto leads_on = [&](const Neighbour& n) { return may_tie(start, n); };
      if (span[start] == 0 || std::ranges::none_of(arcs.Of(start), leads_on)) {
        tie[start] = start;
        continue;
      }
      enter(start);
      while (!path.empty()) {
        Watch::Tick();
        const auto [v, arc] = path.back();
        if (arc < arcs.first[v + 1]) {
          ++path.back().second;
          if (!may_tie(v, arcs.neighbours[arc])) continue;
          const Node u = arcs.neighbours[arc].site;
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

  static void NumberSites(const std::vector<Node>& tie, const Heights& span,
                          HeightLattice& lattice) {
    lattice.site_of_.assign(span.size(), kFrozen);
    lattice.spans_.reserve(span.size() - std::ranges::count(span, 0));
    for (Node v = 0; v < std::ssize(span); ++v) {
      if (span[v] == 0) continue;
      Site& site = lattice.site_of_[tie[v]];
      if (site == kFrozen) {
        site = lattice.sites();
        lattice.spans_.push_back(span[v]);
      }
      lattice.site_of_[v] = site;
    }
  }

  // Sorts each site's arcs, and drops all but the tightest of parallel ones.
  static void KeepTightest(Adjacency& arcs) {
    uint32_t kept = 0;
    for (Site v = 0; v < NodesOf(arcs); ++v) {
      Watch::Tick();
      const auto begin = arcs.neighbours.begin() + std::exchange(arcs.first[v], kept);
      const auto end = arcs.neighbours.begin() + arcs.first[v + 1];
      std::sort(begin, end, [](Neighbour a, Neighbour b) {
        return std::tie(a.site, a.slack) < std::tie(b.site, b.slack);
      });
      Site last = kFrozen;
      for (const Neighbour n : std::span(begin, end)) {
        if (std::exchange(last, n.site) != n.site) arcs.neighbours[kept++] = n;
      }
    }
    arcs.first.back() = kept;
    arcs.neighbours.resize(kept);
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
