// The one type behind every family: integer heights under bounds and difference constraints.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace birkhoff {

using Height = int32_t;

// A variable as a model states it.
using Node = int32_t;
using Heights = std::vector<Height>;  // by node

// A variable after normalisation: one node, or several that can only move together.
using Site = int32_t;
using State = std::vector<Height>;  // by site, measured from the bottom state

inline constexpr Site kFrozen = -1;

// The largest system that is accepted. Models check their sizes against it before they allocate.
inline constexpr int64_t kMaxNodes = int64_t{1} << 25;

// A bound of -kUnbounded or kUnbounded leaves it to the links to confine a node.
inline constexpr Height kUnbounded = 1 << 29;

// h[u] <= h[v] + c.
struct Link {
  Node u, v;
  Height c;
};

// The vectors h with bottom <= h <= top that satisfy every link.
struct HeightSystem {
  Heights bottom, top;
  std::vector<Link> links;
};

// One end of a link, seen from the site at the other.
struct Neighbour {
  Site site;
  Height slack;  // never negative
};

// A height system in normal form, which is what makes single-site moves connect it:
//  - every site runs from 0 to span(site) >= 1, and the all-0 and all-span states are valid;
//  - no cycle of links has slack 0;
//  - each ordered pair of sites has at most one link, and none is implied by the spans.
// It is the lattice of ideals of the poset whose elements are the pairs (site, 1 <= k <= span).
class HeightLattice {
 public:
  // Tightens the bounds, drops frozen nodes and merges nodes tied by a zero-length cycle. Sites are
  // numbered in the order of their first nodes. Returns nothing if the system has no solution.
  // Close to linear time in practice, with no recursion. Throws LimitError beyond kMaxNodes.
  static std::optional<HeightLattice> Normalise(HeightSystem system);

  Site sites() const { return static_cast<Site>(spans_.size()); }
  Height span(Site v) const { return spans_[v]; }

  // x[v] <= x[n.site] + n.slack for each n, sorted by site.
  std::span<const Neighbour> ceilings(Site v) const { return ceilings_.Of(v); }
  // x[v] >= x[n.site] - n.slack for each n, sorted by site.
  std::span<const Neighbour> floors(Site v) const { return floors_.Of(v); }

  State Bottom() const { return State(spans_.size(), 0); }
  const State& Top() const { return spans_; }
  bool Contains(const State& state) const;

  bool CanRaise(const State& x, Site v) const {
    bool free = x[v] < spans_[v];
    for (const Neighbour& n : ceilings(v)) free &= x[v] < x[n.site] + n.slack;
    return free;
  }
  bool CanLower(const State& x, Site v) const {
    bool free = x[v] > 0;
    for (const Neighbour& n : floors(v)) free &= x[v] > x[n.site] - n.slack;
    return free;
  }

  Node nodes() const { return static_cast<Node>(site_of_.size()); }
  Site site_of(Node node) const { return site_of_[node]; }  // or kFrozen
  Height bottom_of(Node node) const { return bottom_[node]; }
  Height HeightOf(const State& state, Node node) const {
    return bottom_[node] + (site_of_[node] == kFrozen ? 0 : state[site_of_[node]]);
  }

  // Between a state and the solution of the original system that it stands for.
  Heights Expand(const State& state) const;
  State Reduce(const Heights& heights) const;

 private:
  struct Adjacency {
    std::vector<uint32_t> first;
    std::vector<Neighbour> neighbours;

    std::span<const Neighbour> Of(Site v) const {
      return {neighbours.data() + first[v], neighbours.data() + first[v + 1]};
    }
  };
  friend class Normaliser;

  HeightLattice() = default;

  Heights bottom_;
  std::vector<Site> site_of_;
  State spans_;
  Adjacency ceilings_, floors_;
};

// The size of the state's ideal.
int64_t Rank(const State& state);

}  // namespace birkhoff
